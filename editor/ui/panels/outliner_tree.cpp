#include "editor/ui/panels/outliner_tree.h"

#include "editor/operations/hierarchy.h"
#include "editor/operations/selecting.h"
#include "editor/ui/drops/drops.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/theme.h"

#include <QAbstractScrollArea>
#include <QApplication>
#include <QHelpEvent>
#include <QLineEdit>
#include <QMimeData>
#include <QScrollBar>
#include <QToolTip>

namespace diorama {

namespace {

QStringList statesSetOn(const Spatial& spatial) {
    QStringList names;
    for (std::size_t kind = 0; spatial.states && kind < stateKindCount; ++kind) {
        if (spatial.states->byKind[kind].state()) {
            names << translated(stateType(kind).label);
        }
    }
    return names;
}

/// Edits a name in place. Esc drops the change, and Enter or a click elsewhere keeps it.
class NameEditor final : public QLineEdit {
public:
    NameEditor(QAbstractScrollArea& view, Document& document, const Spatial& spatial)
        : QLineEdit(toQString(spatial.name), view.viewport()) {
        connect(this, &QLineEdit::returnPressed, &view, qOverload<>(&QWidget::setFocus));
        connect(qApp, &QApplication::focusChanged, this, [this, &document, id = spatial.id](const QWidget* old) {
            if (old == this && !isHidden()) {
                hide();
                deleteLater();
                if (isModified()) {
                    document.apply(
                        Operation{QObject::tr("Rename"), commandOf(SetValue{id, "name", text().toStdString()})});
                }
            }
        });
        selectAll();
    }

protected:
    bool event(QEvent* event) override {
        const bool isKey = event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress;
        if (!isKey || static_cast<QKeyEvent*>(event)->key() != Qt::Key_Escape) {
            return QLineEdit::event(event);
        }
        event->accept();
        if (event->type() == QEvent::KeyPress) {
            setModified(false);
            emit returnPressed();
        }
        return true;
    }
};

} // namespace

OutlinerTree::OutlinerTree(OpenLevel& level, const ActionRegistry& registry, QMenu& contextMenu)
    : OutlineView(level.document()), m_level(level), m_registry(registry), m_contextMenu(contextMenu) {
    setAccessibleName(tr("Outliner"));
    setAcceptDrops(true);
    viewport()->setMouseTracking(true);
    connect(&document(), &Document::selectionChanged, this, [this] {
        if (const Spatial* active = document().active()) {
            reveal(*active);
        }
        viewport()->update();
    });
    m_autoScroll.setInterval(60);
    connect(&m_autoScroll, &QTimer::timeout, this, [this] {
        const int y = m_dragged.value_or(viewport()->rect().center()).y();
        const int direction =
            static_cast<int>(y > viewport()->height() - rowHeight() / 2) - static_cast<int>(y < rowHeight() / 2);
        verticalScrollBar()->setValue(verticalScrollBar()->value() + direction);
    });
}

QColor OutlinerTree::backgroundOf(const Spatial& spatial) const {
    const Selection& selection = document().selection();
    QColor color = QApplication::palette().color(QPalette::Highlight);
    if (selection.contains(spatial.id)) {
        color.setAlphaF(spatial.id == selection.active() ? 1 : 0.6F);
        return color;
    }
    return rows().at(m_hoveredRow) == &spatial ? QApplication::palette().color(QPalette::AlternateBase)
                                               : Qt::transparent;
}

void OutlinerTree::paintButton(QPainter& painter, const Spatial& spatial, int button, const QRect& rect) const {
    const QPalette colors = QApplication::palette();
    const bool hovered = rows().at(m_hoveredRow) == &spatial;
    const auto paint = [&](std::string_view icon, bool notable) {
        paintIcon(painter, icon, rect, colors.color(notable ? QPalette::Text : QPalette::PlaceholderText));
    };
    if (button == States && !statesSetOn(spatial).isEmpty()) {
        paintIcon(painter, "states", rect.adjusted(1, 1, -1, -1), colors.color(QPalette::Link));
    } else if (button == Visible && spatial.id) {
        paint(spatial.visible ? "visible" : "hidden", !spatial.visible);
    } else if (button == Locked && spatial.id && (spatial.locked || hovered)) {
        paint(spatial.locked ? "locked" : "unlocked", spatial.locked);
    }
}

QString OutlinerTree::tooltipAt(const QPoint& position) const {
    const Spatial* spatial = rows().at(rowAt(position));
    if (!spatial) {
        return {};
    }
    const std::optional<int> button = buttonAt(position);
    if (const QStringList states = statesSetOn(*spatial); button == States && !states.isEmpty()) {
        return tr("Sets %1").arg(states.join(", "));
    }
    if (spatial->id && button == Visible) {
        return tr("Show or leave out. This is saved with the level.");
    }
    return spatial->id && button == Locked ? tr("Lock against picking and moving")
                                           : literalTooltip(displayName(*spatial));
}

void OutlinerTree::toggle(const Spatial& spatial, Button button) {
    const Selection& selection = document().selection();
    const std::vector<Id> targets = selection.contains(spatial.id) ? selection.ids() : std::vector{spatial.id};
    if (button == Visible) {
        document().apply(Operation{spatial.visible ? tr("Make Invisible") : tr("Make Visible"),
                                   setOnAll(targets, "visible", !spatial.visible)});
    } else {
        document().apply(
            Operation{spatial.locked ? tr("Unlock") : tr("Lock"), setOnAll(targets, "locked", !spatial.locked)});
    }
}

void OutlinerTree::selectRangeTo(const Spatial& spatial) {
    const Spatial* anchor =
        document().selection().contains(m_anchor) ? document().scene().find<Spatial>(m_anchor) : document().active();
    const int last = rows().rowOf(spatial);
    int row = anchor && rows().rowOf(*anchor) >= 0 ? rows().rowOf(*anchor) : last;
    std::vector<Id> ids{rows().at(row)->id};
    m_anchor = ids.front();
    while (row != last) {
        row += row < last ? 1 : -1;
        ids.push_back(rows().at(row)->id);
    }
    document().select(ids);
}

void OutlinerTree::pressRow(const Spatial& spatial, std::optional<int> button, const QMouseEvent& event) {
    const bool left = event.button() == Qt::LeftButton;
    if (left && spatial.id && (button == Visible || button == Locked)) {
        toggle(spatial, static_cast<Button>(*button));
    } else if (left && event.modifiers().testFlag(Qt::ShiftModifier)) {
        selectRangeTo(spatial);
    } else if (left && event.modifiers().testFlag(Qt::ControlModifier)) {
        document().select({m_anchor = spatial.id}, SelectMode::Toggle);
    } else {
        // A selected row keeps the others selected until the release, in case they are all about to be dragged.
        m_anchor = spatial.id;
        m_press = left && spatial.id ? std::optional(event.pos()) : std::nullopt;
        if (!document().selection().contains(spatial.id)) {
            document().select({spatial.id}, SelectMode::Replace);
        }
    }
}

void OutlinerTree::mousePressEvent(QMouseEvent* event) {
    endDrag();
    if (!rows().at(rowAt(event->pos()))) {
        document().select(Selection());
    }
    OutlineView::mousePressEvent(event);
}

void OutlinerTree::mouseMoveEvent(QMouseEvent* event) {
    if (m_press && (m_dragged || (event->pos() - *m_press).manhattanLength() >= QApplication::startDragDistance())) {
        m_dragged = event->pos();
        if (!m_autoScroll.isActive()) {
            m_autoScroll.start();
        }
    }
    if (const int row = m_dragged ? -1 : rowAt(event->pos()); std::exchange(m_hoveredRow, row) != row || m_dragged) {
        viewport()->update();
    }
}

void OutlinerTree::mouseReleaseEvent(QMouseEvent* event) {
    if (m_dragged) {
        const Landing landing = landingAt(event->pos());
        if (viewport()->rect().contains(event->pos()) &&
            document().apply(reparentSelection(document(), *landing.parent, landing.before))) {
            setExpanded(*landing.parent, true);
        }
    } else if (m_press) {
        document().select({m_anchor}, SelectMode::Replace);
    }
    endDrag();
    m_level.chooseSurface({});
}

void OutlinerTree::endDrag() {
    m_press.reset();
    m_dragged.reset();
    m_autoScroll.stop();
    viewport()->update();
}

OutlinerTree::Landing OutlinerTree::landingAt(const QPoint& position) const {
    const int row = rowAt(position);
    const Spatial* target = rows().at(row);
    const auto lineAbove = [&](int below, int left) {
        return QRect(left, rowRect(below).top() - 1, viewport()->width() - left - 4, 1);
    };
    if (!target) {
        return {&document().scene().root(), nullptr, lineAbove(rows().count(), 16)};
    }
    const double height = static_cast<double>(position.y() - rowRect(row).top()) / rowHeight();
    const Node* node = target->asNode();
    const bool open = node && rows().isExpanded(*node) && !node->children().empty();
    if (node && (!node->id || (height > 0.25 && (height < 0.75 || open)))) {
        return {node, nullptr, rowRect(row).adjusted(1, 0, -2, -1)};
    }
    const Node& parent = *target->parent();
    const std::size_t index = parent.indexOf(*target) + (height < 0.5 ? 0 : 1);
    return {&parent, index < parent.children().size() ? parent.children()[index] : nullptr,
            lineAbove(height < 0.5 ? row : row + 1, nameRect(row).left() - 20)};
}

void OutlinerTree::paintEvent(QPaintEvent* event) {
    OutlineView::paintEvent(event);
    if (m_dragged) {
        QPainter painter(viewport());
        painter.setPen(QApplication::palette().color(QPalette::Link));
        painter.drawRect(landingAt(*m_dragged).mark);
    }
}

void OutlinerTree::mouseDoubleClickEvent(QMouseEvent* event) {
    const int row = rowAt(event->pos());
    const Spatial* spatial = rows().at(row);
    if (!spatial || spatial != document().active() || buttonAt(event->pos()) ||
        event->pos().x() < nameRect(row).left() - 20) {
        mousePressEvent(event);
    } else if (nameRect(row).contains(event->pos())) {
        renameActive();
    } else {
        m_registry["view.frame"]->trigger();
    }
}

void OutlinerTree::renameActive() {
    if (const Spatial* active = document().active()) {
        reveal(*active);
        if (const int row = rows().rowOf(*active); row >= 0) {
            auto* editor = new NameEditor(*this, document(), *active);
            editor->setGeometry(nameRect(row).adjusted(-4, 0, 56, 0));
            editor->show();
            editor->setFocus();
        }
    }
}

void OutlinerTree::keyPressEvent(QKeyEvent* event) {
    const Spatial* active = document().active();
    const int key = event->key();
    if (key == Qt::Key_Escape) {
        endDrag();
    } else if (key == Qt::Key_Up || key == Qt::Key_Down) {
        const int row = std::max((active ? rows().rowOf(*active) : 0) + (key == Qt::Key_Up ? -1 : 1), 1);
        if (const Spatial* next = rows().at(row); next && event->modifiers().testFlag(Qt::ShiftModifier)) {
            selectRangeTo(*next);
        } else if (next) {
            document().select({m_anchor = next->id}, SelectMode::Replace);
        }
    } else if (active && key == Qt::Key_Left && !(active->asNode() && rows().isExpanded(*active))) {
        document().select(parentsOfSelection(document()));
    } else if (active && active->asNode() && (key == Qt::Key_Left || key == Qt::Key_Right)) {
        setExpanded(*active, key == Qt::Key_Right);
    } else {
        OutlineView::keyPressEvent(event);
    }
}

bool OutlinerTree::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride && m_dragged) {
        event->accept();
        return true;
    }
    return OutlineView::event(event);
}

bool OutlinerTree::viewportEvent(QEvent* event) {
    if (event->type() == QEvent::ToolTip) {
        const auto* help = static_cast<QHelpEvent*>(event);
        QToolTip::showText(help->globalPos(), tooltipAt(help->pos()), this);
        return true;
    }
    if (event->type() == QEvent::Leave) {
        m_hoveredRow = -1;
        viewport()->update();
    }
    return OutlineView::viewportEvent(event);
}

void OutlinerTree::contextMenuEvent(QContextMenuEvent* event) {
    m_contextMenu.popup(event->globalPos());
}

void OutlinerTree::dragEnterEvent(QDragEnterEvent* event) {
    event->setDropAction(Qt::CopyAction);
    event->setAccepted(Drop(*event->mimeData()).dresses());
}

void OutlinerTree::dragMoveEvent(QDragMoveEvent* event) {
    m_hoveredRow = rowAt(event->position().toPoint());
    viewport()->update();
    event->setDropAction(Qt::CopyAction);
    event->setAccepted(m_hoveredRow > 0 && rows().at(m_hoveredRow));
}

void OutlinerTree::dropEvent(QDropEvent* event) {
    if (const Spatial* target = rows().at(rowAt(event->position().toPoint()))) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
        assignDroppedSurface(document(), Drop(*event->mimeData()),
                             geometriesBelow(document().selection().contains(target->id) ? document().selectedTops()
                                                                                         : std::vector{target}));
    }
}

} // namespace diorama
