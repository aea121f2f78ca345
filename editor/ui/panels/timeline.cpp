#include "editor/ui/fields/live.h"
#include "editor/ui/panels/key_sheet.h"
#include "editor/ui/panels/level_panels.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/focus.h"
#include "editor/ui/widgets/number_field.h"
#include "editor/ui/widgets/theme.h"

#include <QCheckBox>
#include <QComboBox>
#include <QElapsedTimer>
#include <QLabel>
#include <QMenu>
#include <QTimer>
#include <QToolButton>
#include <QVBoxLayout>

namespace diorama {

namespace {

/// The timeline shows at least this many seconds, and plays as many if the clip has no length of its own.
constexpr double usualLength = 5;
/// The sheet is this many times as long as the clip, which leaves room past the last key for the next one.
constexpr double sheetLengthFactor = 1.2;

/// The controls that play the level's animation, over its KeySheet. The level is in keying mode while this shows.
class Timeline final : public QWidget {
public:
    Timeline(OpenLevel& level, ActionRegistry& registry, QMenu* menu)
        : m_level(level), m_document(level.document()), m_loop(new QCheckBox(QObject::tr("Loop"))) {
        m_frames.setInterval(15);
        connect(&m_frames, &QTimer::timeout, this, &Timeline::advance);
        connect(&m_document, &Document::aboutToReset, &m_frames, &QTimer::stop);

        const ActionSpec playSpec{.id = "time.play",
                                  .text = QObject::tr("P&lay Animation"),
                                  .shortcuts = "Shift+Space",
                                  .icon = "play",
                                  .checked = [this] { return m_frames.isActive(); }};
        auto* play = new QToolButton;
        play->setDefaultAction(registry.add(menu, playSpec, [this] { togglePlaying(); }));

        m_loop->setChecked(true);
        m_loop->setFocusPolicy(Qt::TabFocus);

        m_time =
            NumberField::holding(0, {.min = 0, .max = 1e6, .unit = "s"}, [this](double seconds) { goTo(seconds); });
        m_time->setAccessibleName(QObject::tr("Time"));
        m_time->setFixedWidth(80);
        connect(m_time, &NumberField::done, this, [this] { returnFocusToPane(*this); });

        m_clipBox = comboBox();
        m_clipBox->setAccessibleName(QObject::tr("Clip"));
        m_clipBox->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        connect(m_clipBox, &QComboBox::activated, this,
                [this] { m_document.setPlayhead({0, m_clipBox->currentData().toString().toStdString()}); });

        m_sheet = new KeySheet(level);

        QToolButton* toStart = iconButton("rewind", QObject::tr("Back to the start"), [this] { goTo(0); });
        QHBoxLayout* top = rowOf({toStart, play, m_time, m_loop, nullptr, m_clipBox});
        top->setContentsMargins(4, 3, 4, 0);
        QVBoxLayout* column = columnIn(this, 3);
        column->addLayout(top);
        column->addWidget(m_sheet, 1);

        keepCurrent(level, this, [this] { refresh(); });
    }

protected:
    void showEvent(QShowEvent* /*event*/) override { m_level.setKeying(true); }
    void hideEvent(QHideEvent* /*event*/) override { m_level.setKeying(false); }

private:
    void refresh() {
        const Playhead& playhead = m_document.playhead();
        m_time->setValue(playhead.time);

        // The sheet keeps its scale during a drag, so that the keys do not slide away under the pointer.
        const bool isDragging = m_document.isInGesture() || QGuiApplication::mouseButtons() != Qt::NoButton;
        if (!isDragging) {
            m_sheet->setLength(std::ceil(std::max({usualLength, sheetLengthFactor * length(), playhead.time})));
        }

        listClips();
        m_clipBox->setCurrentIndex(std::max(m_clipBox->findData(toQString(playhead.clip)), 0));
        m_clipBox->setHidden(m_clips.empty());
    }

    void listClips() {
        std::vector<std::string> names = clipsOf(m_document.scene());
        if (names == m_clips && m_clipBox->count() > 0) {
            return;
        }

        m_clips = std::move(names);
        m_clipBox->clear();
        m_clipBox->addItem(QObject::tr("First clips"), QString(""));
        for (const std::string& name : m_clips) {
            m_clipBox->addItem(toQString(name), toQString(name));
        }
    }

    /// Returns how many seconds the chosen clip plays for.
    [[nodiscard]] double length() const {
        const double duration = durationOf(m_document.scene(), m_document.playhead().clip);
        return duration > 0 ? duration : usualLength;
    }

    void goTo(double seconds) { m_document.setPlayhead({seconds, m_document.playhead().clip}); }

    void togglePlaying() {
        if (m_frames.isActive()) {
            m_frames.stop();
            return;
        }

        // From the end of the clip, playing starts over.
        const double time = m_document.playhead().time;
        goTo(time >= length() ? 0 : time);
        m_clock.start();
        m_frames.start();
    }

    void advance() {
        const double time = m_document.playhead().time + static_cast<double>(m_clock.restart()) / 1000;

        // A dialog may be reading the scene on another thread.
        if (QApplication::activeModalWidget()) {
            return;
        }

        if (m_loop->isChecked()) {
            goTo(std::fmod(time, length()));
            return;
        }
        if (time >= length()) {
            m_frames.stop();
        }
        goTo(std::min(time, length()));
    }

    OpenLevel& m_level;
    Document& m_document;
    QCheckBox* m_loop;
    NumberField* m_time = nullptr;
    QComboBox* m_clipBox = nullptr;
    KeySheet* m_sheet = nullptr;
    std::vector<std::string> m_clips;
    /// It runs while the animation plays.
    QTimer m_frames;
    QElapsedTimer m_clock;
};

} // namespace

QWidget* makeTimeline(OpenLevel& level, ActionRegistry& registry, QMenu* menu) {
    return new Timeline(level, registry, menu);
}

} // namespace diorama
