#include "editor/ui/panels/key_sheet.h"

#include "editor/document/number_text.h"
#include "editor/operations/animation_edits.h"
#include "editor/operations/placement.h"
#include "editor/ui/fields/live.h"
#include "engine/animation/keys.h"

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>
#include <QScrollBar>

namespace diorama {

namespace {

constexpr int namesWidth = 190;
constexpr int keySheetMargin = 12;
/// Scrubbing and dragging snap to this many seconds.
constexpr double timeStep = 0.05;
/// A key is a diamond that reaches this many pixels from its centre. A press within that distance grabs it.
constexpr int keyRadius = 6;
/// The ruler's ticks are at least this many pixels apart, which leaves room for their numbers.
constexpr int minTickSpacing = 50;
constexpr QColor chosenKeyColor(255, 158, 38);

/// Converts a controller's own time to the level's.
double sceneTime(const Controller& controller, double ownTime) {
    return controller.speed == 0 ? 0 : (ownTime - controller.phase) / controller.speed;
}

bool isAtOrBelowSelection(const Object& object, const Selection& selection) {
    for (const auto* above = dynamic_cast<const Spatial*>(&object); above; above = above->parent()) {
        if (selection.contains(above->id)) {
            return true;
        }
    }
    return false;
}

bool deletesKeys(const QKeyEvent& event) {
    return event.key() == Qt::Key_Delete || event.key() == Qt::Key_Backspace;
}

} // namespace

KeySheet::KeySheet(OpenLevel& level) : m_level(level) {
    setAccessibleName(tr("Keys"));
    setFrameShape(NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    keepCurrent(level, this, [this] { listRows(); });
}

void KeySheet::listRows() {
    const Document& document = m_level.document();
    const Selection& selection = document.selection();

    m_rows.clear();
    for (const Object* object : document.scene().animated()) {
        if (!selection.isEmpty() && !isAtOrBelowSelection(*object, selection)) {
            continue;
        }
        for (std::size_t i = 0; i < object->controllers.size(); ++i) {
            const Controller& controller = object->controllers[i];
            if (!controller.times.empty() && isActive(controller, document.playhead().clip)) {
                m_rows.push_back({object->id, i});
            }
        }
    }

    // The range of the scroll bar depends on the number of rows.
    resizeEvent(nullptr);
    viewport()->update();
}

void KeySheet::setLength(double seconds) {
    m_length = seconds;
    viewport()->update();
}

const Controller* KeySheet::controllerOf(const Row& row) const {
    const Object* object = m_level.scene().find(row.object);
    if (!object || row.controller >= object->controllers.size()) {
        return nullptr;
    }
    return &object->controllers[row.controller];
}

int KeySheet::trackWidth() const {
    return viewport()->width() - namesWidth - keySheetMargin;
}

int KeySheet::xOfTime(double time) const {
    // The limits lie off the sheet, and keep a distant time from overflowing an int.
    const double fraction = std::clamp(time / m_length, -1.0, 2.0);
    return static_cast<int>(std::round(namesWidth + fraction * trackWidth()));
}

QPoint KeySheet::pointAt(int row, double time) const {
    // The ruler takes the first line, and does not scroll.
    const int line = row < 0 ? 0 : row + 1 - verticalScrollBar()->value();
    return {xOfTime(time), line * rowHeight() + rowHeight() / 2};
}

double KeySheet::timeAt(int x) const {
    const double time = (x - namesWidth) * m_length / std::max(trackWidth(), 1);
    return snapped(std::clamp(time, 0.0, m_length), timeStep);
}

void KeySheet::resizeEvent(QResizeEvent* /*event*/) {
    const int linesWithRuler = static_cast<int>(m_rows.size()) + 1;
    const int visibleLines = viewport()->height() / rowHeight();
    verticalScrollBar()->setRange(0, std::max(linesWithRuler - visibleLines, 0));
}

void KeySheet::paintRuler(QPainter& painter) const {
    const QPalette colors = QApplication::palette();
    painter.fillRect(0, 0, viewport()->width(), rowHeight(), colors.alternateBase());

    double step = 0.25;
    while (step < m_length && xOfTime(step) - namesWidth < minTickSpacing) {
        step *= 2;
    }

    for (int i = 0; i * step <= m_length; ++i) {
        const int x = xOfTime(i * step);
        painter.setPen(colors.color(QPalette::Mid));
        painter.drawLine(x, 0, x, viewport()->height());
        painter.setPen(colors.color(QPalette::PlaceholderText));
        painter.drawText(QRect(x + 4, 0, minTickSpacing, rowHeight()), Qt::AlignVCenter, formatNumber(i * step));
    }
}

void KeySheet::paintRow(QPainter& painter, int index) const {
    const Row& row = m_rows[index];
    const Controller* controller = controllerOf(row);
    if (!controller) {
        return;
    }

    const QPalette colors = QApplication::palette();
    const Object& owner = *m_level.scene().find(row.object);
    const QString name = displayName(owner) + ": " + controllerName(owner, *controller);
    const QRect nameRect(8, pointAt(index, 0).y() - rowHeight() / 2, namesWidth - 8 - keySheetMargin, rowHeight());
    painter.setPen(colors.color(QPalette::Text));
    painter.drawText(nameRect, Qt::AlignVCenter, fontMetrics().elidedText(name, Qt::ElideMiddle, nameRect.width()));

    painter.setPen(colors.color(QPalette::Base));
    for (const double ownTime : controller->times) {
        const QPoint centre = pointAt(index, sceneTime(*controller, ownTime));
        if (centre.x() < namesWidth) {
            continue;
        }

        const bool isChosen = m_chosen == ChosenKey{row, ownTime};
        const QPoint across(keyRadius, 0);
        const QPoint down(0, keyRadius);
        painter.setBrush(isChosen ? chosenKeyColor : colors.color(QPalette::Text));
        painter.drawPolygon(QPolygon({centre - down, centre + across, centre + down, centre - across}));
    }
}

void KeySheet::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(viewport());
    paintRuler(painter);

    painter.setRenderHint(QPainter::Antialiasing);
    const int firstVisible = verticalScrollBar()->value();
    const int lastVisible = firstVisible + viewport()->height() / rowHeight();
    for (int index = firstVisible; index < std::ssize(m_rows) && index <= lastVisible; ++index) {
        paintRow(painter, index);
    }
    if (m_rows.empty()) {
        painter.setPen(QApplication::palette().color(QPalette::PlaceholderText));
        painter.drawText(QRect(8, rowHeight() + 4, namesWidth - 16, 3 * rowHeight()), Qt::TextWordWrap,
                         tr("Click a diamond in the inspector to set a key."));
    }

    const int playheadX = xOfTime(m_level.document().playhead().time);
    painter.setPen(QPen(QApplication::palette().color(QPalette::Link), 2));
    painter.drawLine(playheadX, 0, playheadX, viewport()->height());
}

void KeySheet::grabKeyNear(int rowIndex, int x) {
    const Row& row = m_rows[rowIndex];
    const Controller* controller = controllerOf(row);
    if (!controller) {
        return;
    }

    int nearest = keyRadius + 1;
    for (std::size_t key = 0; key < controller->times.size(); ++key) {
        const double ownTime = controller->times[key];
        const int distance = std::abs(xOfTime(sceneTime(*controller, ownTime)) - x);
        if (distance < nearest) {
            nearest = distance;
            m_chosen = ChosenKey{row, ownTime};
            m_dragged = DraggedKey{*controller, key};
        }
    }
}

void KeySheet::mousePressEvent(QMouseEvent* event) {
    // A second button must not change which key is chosen while that key is being dragged.
    if (m_dragged) {
        return;
    }

    const QPoint position = event->pos();
    const bool isOnRuler = position.y() < rowHeight();
    const int rowIndex = position.y() / rowHeight() - 1 + verticalScrollBar()->value();
    m_chosen.reset();
    if (!isOnRuler && rowIndex < std::ssize(m_rows)) {
        grabKeyNear(rowIndex, position.x());
    }

    // The playhead goes to the key that was pressed, or else to the pointer.
    double time = timeAt(position.x());
    if (m_chosen) {
        time = sceneTime(*controllerOf(m_chosen->row), m_chosen->time);
    }
    Document& document = m_level.document();
    document.setPlayhead({time, document.playhead().clip});
    viewport()->update();
}

void KeySheet::moveDraggedKey(double time) {
    Controller moved = m_dragged->original;
    m_chosen->time = time * moved.speed + moved.phase;
    moveKey(moved, m_dragged->index, m_chosen->time);

    Document& document = m_level.document();
    if (!m_gesture) {
        m_gesture.emplace(document, tr("Move Key"));
    }
    const Row row = m_chosen->row;
    const auto replace = [&](std::vector<Controller>& controllers) { controllers[row.controller] = moved; };
    m_gesture->update(commandOf(editControllers(*document.scene().find(row.object), replace)));
}

void KeySheet::mouseMoveEvent(QMouseEvent* event) {
    Document& document = m_level.document();
    const int x = event->pos().x();
    const double time = timeAt(x);

    // The press put the playhead on the key, so this tells a drag from a click.
    const bool hasLeftKey = std::abs(x - xOfTime(document.playhead().time)) > keyRadius;
    if (m_dragged && controllerOf(m_chosen->row) && (m_gesture || hasLeftKey)) {
        moveDraggedKey(time);
    }

    const bool isScrubbing = !m_dragged;
    if (isScrubbing || m_gesture) {
        document.setPlayhead({time, document.playhead().clip});
    }
}

void KeySheet::mouseReleaseEvent(QMouseEvent* /*event*/) {
    if (m_gesture) {
        m_gesture->commit();
    }
    m_gesture.reset();
    m_dragged.reset();
}

bool KeySheet::event(QEvent* event) {
    // While the sheet has the keyboard, Delete must not reach the action that deletes the selected objects.
    if (event->type() == QEvent::ShortcutOverride && deletesKeys(*static_cast<QKeyEvent*>(event))) {
        event->accept();
        return true;
    }
    return QAbstractScrollArea::event(event);
}

bool KeySheet::deleteChosenKey() {
    const Controller* controller = m_chosen ? controllerOf(m_chosen->row) : nullptr;
    if (!controller) {
        return false;
    }
    const std::optional<std::size_t> key = keyAt(*controller, m_chosen->time);
    if (!key) {
        return false;
    }

    Document& document = m_level.document();
    const Row row = m_chosen->row;
    const auto dropKey = [&](std::vector<Controller>& controllers) { removeKey(controllers[row.controller], *key); };
    document.apply(
        Operation{tr("Delete Key"), commandOf(editControllers(*document.scene().find(row.object), dropKey))});

    m_chosen.reset();
    m_dragged.reset();
    return true;
}

void KeySheet::keyPressEvent(QKeyEvent* event) {
    if (deletesKeys(*event) && deleteChosenKey()) {
        return;
    }
    QAbstractScrollArea::keyPressEvent(event);
}

} // namespace diorama
