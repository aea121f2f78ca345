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
constexpr int margin = 12;
/// Scrubbing and dragging go by this many seconds.
constexpr double timeStep = 0.05;

double sceneTime(const Controller& controller, double own) {
    return controller.speed == 0 ? 0 : (own - controller.phase) / controller.speed;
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
    m_rows.clear();
    for (const Object* object : document.scene().animated()) {
        const auto* above = dynamic_cast<const Spatial*>(object);
        while (above && !document.selection().contains(above->id)) {
            above = above->parent();
        }
        for (std::size_t i = 0; (above || document.selection().isEmpty()) && i < object->controllers.size(); ++i) {
            if (!object->controllers[i].times.empty() && isActive(object->controllers[i], document.playhead().clip)) {
                m_rows.push_back({object->id, i});
            }
        }
    }
    resizeEvent(nullptr);
    viewport()->update();
}

void KeySheet::setLength(double seconds) {
    m_length = seconds;
    viewport()->update();
}

const Controller* KeySheet::controllerOf(const Row& row) const {
    const Object* object = m_level.scene().find(row.object);
    return object && row.controller < object->controllers.size() ? &object->controllers[row.controller] : nullptr;
}

QPoint KeySheet::pointAt(int row, double time) const {
    const double x = namesWidth + std::clamp(time / m_length, -1.0, 2.0) * (viewport()->width() - namesWidth - margin);
    return {static_cast<int>(std::round(x)),
            (row < 0 ? 0 : row + 1 - verticalScrollBar()->value()) * rowHeight() + rowHeight() / 2};
}

double KeySheet::timeAt(int x) const {
    return snapped(
        std::clamp((x - namesWidth) * m_length / std::max(viewport()->width() - namesWidth - margin, 1), 0.0, m_length),
        timeStep);
}

void KeySheet::resizeEvent(QResizeEvent* /*event*/) {
    verticalScrollBar()->setRange(
        0, std::max(static_cast<int>(m_rows.size()) + 1 - viewport()->height() / rowHeight(), 0));
}

void KeySheet::paintRuler(QPainter& painter) const {
    const QPalette colors = QApplication::palette();
    painter.fillRect(0, 0, viewport()->width(), rowHeight(), colors.alternateBase());
    double step = 0.25;
    while (step < m_length && pointAt(-1, step).x() - namesWidth < 50) {
        step *= 2;
    }
    for (int i = 0; i * step <= m_length; ++i) {
        const int x = pointAt(-1, i * step).x();
        painter.setPen(colors.color(QPalette::Mid));
        painter.drawLine(x, 0, x, viewport()->height());
        painter.setPen(colors.color(QPalette::PlaceholderText));
        painter.drawText(QRect(x + 4, 0, 50, rowHeight()), Qt::AlignVCenter, formatNumber(i * step));
    }
}

void KeySheet::paintRow(QPainter& painter, int index) const {
    const Row& row = m_rows[index];
    const Controller* keys = controllerOf(row);
    if (!keys) {
        return;
    }
    const QPalette colors = QApplication::palette();
    const Object& owner = *m_level.scene().find(row.object);
    const QRect names(8, pointAt(index, 0).y() - rowHeight() / 2, namesWidth - 8 - margin, rowHeight());
    painter.setPen(colors.color(QPalette::Text));
    painter.drawText(names, Qt::AlignVCenter,
                     fontMetrics().elidedText(displayName(owner) + ": " + controllerName(owner, *keys), Qt::ElideMiddle,
                                              names.width()));
    painter.setPen(colors.color(QPalette::Base));
    for (const double own : keys->times) {
        if (const QPoint at = pointAt(index, sceneTime(*keys, own)); at.x() >= namesWidth) {
            painter.setBrush(m_chosen == std::pair(row, own) ? QColor(255, 158, 38) : colors.color(QPalette::Text));
            painter.drawPolygon(
                QPolygon({at + QPoint(0, -6), at + QPoint(6, 0), at + QPoint(0, 6), at + QPoint(-6, 0)}));
        }
    }
}

void KeySheet::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(viewport());
    paintRuler(painter);
    painter.setRenderHint(QPainter::Antialiasing);
    const int first = verticalScrollBar()->value();
    for (int index = first; index < std::ssize(m_rows) && index <= first + viewport()->height() / rowHeight();
         ++index) {
        paintRow(painter, index);
    }
    if (m_rows.empty()) {
        painter.setPen(QApplication::palette().color(QPalette::PlaceholderText));
        painter.drawText(QRect(8, rowHeight() + 4, namesWidth - 16, 3 * rowHeight()), Qt::TextWordWrap,
                         tr("Click a diamond in the inspector to set a key."));
    }
    const int x = pointAt(-1, m_level.document().playhead().time).x();
    painter.setPen(QPen(QApplication::palette().color(QPalette::Link), 2));
    painter.drawLine(x, 0, x, viewport()->height());
}

void KeySheet::mousePressEvent(QMouseEvent* event) {
    m_chosen.reset();
    const int index = event->pos().y() / rowHeight() - 1 + verticalScrollBar()->value();
    const Controller* keys =
        event->pos().y() >= rowHeight() && index < std::ssize(m_rows) ? controllerOf(m_rows[index]) : nullptr;
    int nearest = 7;
    for (std::size_t key = 0; keys && key < keys->times.size(); ++key) {
        if (const int gap = std::abs(pointAt(index, sceneTime(*keys, keys->times[key])).x() - event->pos().x());
            gap < nearest) {
            nearest = gap;
            m_chosen = {m_rows[index], keys->times[key]};
            m_dragged = {*keys, key};
        }
    }
    m_level.document().setPlayhead(
        {m_chosen ? sceneTime(*keys, m_chosen->second) : timeAt(event->pos().x()), m_level.document().playhead().clip});
    viewport()->update();
}

void KeySheet::mouseMoveEvent(QMouseEvent* event) {
    Document& document = m_level.document();
    const double time = timeAt(event->pos().x());
    if (m_dragged && controllerOf(m_chosen->first) &&
        (m_gesture || std::abs(event->pos().x() - pointAt(-1, document.playhead().time).x()) > 6)) {
        Controller moved = m_dragged->first;
        moveKey(moved, m_dragged->second, m_chosen->second = time * moved.speed + moved.phase);
        if (!m_gesture) {
            m_gesture.emplace(document, tr("Move Key"));
        }
        m_gesture->update(
            commandOf(editControllers(*document.scene().find(m_chosen->first.object),
                                      [&](std::vector<Controller>& all) { all[m_chosen->first.controller] = moved; })));
    }
    if (!m_dragged || m_gesture) {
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
    // Here, Delete is never about the selected objects.
    const int key = event->type() == QEvent::ShortcutOverride ? static_cast<QKeyEvent*>(event)->key() : 0;
    if (key == Qt::Key_Delete || key == Qt::Key_Backspace) {
        event->accept();
        return true;
    }
    return QAbstractScrollArea::event(event);
}

void KeySheet::keyPressEvent(QKeyEvent* event) {
    const Controller* keys = m_chosen && (event->key() == Qt::Key_Delete || event->key() == Qt::Key_Backspace)
                                 ? controllerOf(m_chosen->first)
                                 : nullptr;
    if (const std::optional<std::size_t> key = keys ? keyAt(*keys, m_chosen->second) : std::nullopt) {
        Document& document = m_level.document();
        document.apply(
            Operation{tr("Delete Key"), commandOf(editControllers(*document.scene().find(m_chosen->first.object),
                                                                  [&](std::vector<Controller>& all) {
                                                                      removeKey(all[m_chosen->first.controller], *key);
                                                                  }))});
        m_chosen.reset();
        m_dragged.reset();
    } else {
        QAbstractScrollArea::keyPressEvent(event);
    }
}

} // namespace diorama
