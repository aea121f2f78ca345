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

/// What is shown, and played, when nothing has a length of its own.
constexpr double usualLength = 5;

class Timeline final : public QWidget {
public:
    Timeline(OpenLevel& level, ActionRegistry& registry, QMenu* menu)
        : m_level(level), m_document(level.document()), m_loop(new QCheckBox(QObject::tr("Loop"))) {
        m_frames.setInterval(15);
        connect(&m_frames, &QTimer::timeout, this, &Timeline::advance);
        connect(&m_document, &Document::aboutToReset, &m_frames, &QTimer::stop);
        auto* play = new QToolButton;
        play->setDefaultAction(registry.add(menu,
                                            {"time.play",
                                             QObject::tr("P&lay Animation"),
                                             "Shift+Space",
                                             "play",
                                             {},
                                             [this] { return m_frames.isActive(); }},
                                            [this] { togglePlaying(); }));
        m_loop->setChecked(true);
        m_loop->setFocusPolicy(Qt::TabFocus);

        NumberField* time =
            NumberField::holding(0, {.min = 0, .max = 1e6, .unit = "s"}, [this](double seconds) { goTo(seconds); });
        time->setAccessibleName(QObject::tr("Time"));
        time->setFixedWidth(80);
        connect(time, &NumberField::done, this, [this] { returnFocusToPane(*this); });
        QComboBox* clips = comboBox();
        clips->setAccessibleName(QObject::tr("Clip"));
        clips->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        connect(clips, &QComboBox::activated, this,
                [this, clips] { m_document.setPlayhead({0, clips->currentData().toString().toStdString()}); });
        auto* sheet = new KeySheet(level);

        QHBoxLayout* top = rowOf({iconButton("rewind", QObject::tr("Back to the start"), [this] { goTo(0); }), play,
                                  time, m_loop, nullptr, clips});
        top->setContentsMargins(4, 3, 4, 0);
        QVBoxLayout* column = columnIn(this, 3);
        column->addLayout(top);
        column->addWidget(sheet, 1);
        keepCurrent(level, this, [=, this] {
            const Playhead& playhead = m_document.playhead();
            time->setValue(playhead.time);
            // There is room past the last key for the next one.
            if (!m_document.isInGesture() && QGuiApplication::mouseButtons() == Qt::NoButton) {
                sheet->setLength(std::ceil(std::max({usualLength, 1.2 * length(), playhead.time})));
            }
            if (std::vector<std::string> names = clipsOf(m_document.scene()); names != m_clips || clips->count() == 0) {
                m_clips = std::move(names);
                clips->clear();
                clips->addItem(QObject::tr("First clips"), QString(""));
                for (const std::string& name : m_clips) {
                    clips->addItem(toQString(name), toQString(name));
                }
            }
            clips->setCurrentIndex(std::max(clips->findData(toQString(playhead.clip)), 0));
            clips->setHidden(m_clips.empty());
        });
    }

protected:
    void showEvent(QShowEvent* /*event*/) override { m_level.setKeying(true); }
    void hideEvent(QHideEvent* /*event*/) override { m_level.setKeying(false); }

private:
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
        goTo(m_document.playhead().time >= length() ? 0 : m_document.playhead().time);
        m_clock.start();
        m_frames.start();
    }

    void advance() {
        const double time = m_document.playhead().time + static_cast<double>(m_clock.restart()) / 1000;
        // A dialog may be reading the scene on another thread.
        if (QApplication::activeModalWidget()) {
            return;
        }
        if (time >= length() && !m_loop->isChecked()) {
            m_frames.stop();
        }
        goTo(m_loop->isChecked() ? std::fmod(time, length()) : std::min(time, length()));
    }

    OpenLevel& m_level;
    Document& m_document;
    QCheckBox* m_loop;
    std::vector<std::string> m_clips;
    QTimer m_frames;
    QElapsedTimer m_clock;
};

} // namespace

QWidget* makeTimeline(OpenLevel& level, ActionRegistry& registry, QMenu* menu) {
    return new Timeline(level, registry, menu);
}

} // namespace diorama
