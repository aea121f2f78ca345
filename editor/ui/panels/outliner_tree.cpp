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

/// The pixels that a row's icon takes, to the left of its name.
constexpr int outlinerIconWidth = 20;

/// Returns the names of the render states that a spatial sets itself, as opposed to those that it inherits.
QStringList statesSetOn(const Spatial& spatial) {
    if (!spatial.states) {
        return {};
    }

    QStringList names;
    for (std::size_t kind = 0; kind < stateKindCount; ++kind) {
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
        // However the edit ends, the field loses the keyboard, and that is when the name is applied.
        connect(this, &QLineEdit::returnPressed, &view, qOverload<>(&QWidget::setFocus));
        connect(qApp, &QApplication::focusChanged, this, [this, &document, id = spatial.id](const QWidget* old) {
            if (old != this || isHidden()) {
                return;
            }

            hide();
            deleteLater();
            if (isModified()) {
                document.apply(Operation{QObject::tr("Rename"), commandOf(SetValue{id, "name", text().toStdString()})});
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

        // Esc is kept from the window's shortcuts, and ends the edit as though nothing had been typed.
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
    connect(&m_autoScroll, &QTimer::timeout, this, &OutlinerTree::scrollNearEdges);
}

void OutlinerTree::scrollNearEdges() {
    const int y = m_dragged.value_or(viewport()->rect().center()).y();
    int step = 0;
    if (y > viewport()->height() - rowHeight() / 2) {
        ++step;
    }
    if (y < rowHeight() / 2) {
        --step;
    }
    verticalScrollBar()->setValue(verticalScrollBar()->value() + step);
}

QColor OutlinerTree::backgroundOf(const Spatial& spatial) const {
    const Selection& selection = document().selection();
    if (selection.contains(spatial.id)) {
        QColor color = QApplication::palette().color(QPalette::Highlight);
        color.setAlphaF(spatial.id == selection.active() ? 1 : 0.6F);
        return color;
    }
    if (rows().at(m_hoveredRow) == &spatial) {
        return QApplication::palette().color(QPalette::AlternateBase);
    }
    return Qt::transparent;
}

void OutlinerTree::paintButton(QPainter& painter, const Spatial& spatial, int button, const QRect& rect) const {
    const QPalette colors = QApplication::palette();
    const bool hovered = rows().at(m_hoveredRow) == &spatial;
    const auto paint = [&](std::string_view icon, bool notable) {
        paintIcon(painter, icon, rect, colors.color(notable ? QPalette::Text : QPalette::PlaceholderText));
    };

    // The root has no id, and can be neither hidden nor locked.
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
    if (spatial->id && button == Locked) {
        return tr("Lock against picking and moving");
    }
    return literalTooltip(displayName(*spatial));
}

void OutlinerTree::toggle(const Spatial& spatial, Button button) {
    // The button of a selected row acts on the whole selection.
    const Selection& selection = document().selection();
    const std::vector<Id> targets = selection.contains(spatial.id) ? selection.ids() : std::vector{spatial.id};

    if (button == Visible) {
        const QString text = spatial.visible ? tr("Make Invisible") : tr("Make Visible");
        document().apply(Operation{text, setOnAll(targets, "visible", !spatial.visible)});
    } else {
        const QString text = spatial.locked ? tr("Unlock") : tr("Lock");
        document().apply(Operation{text, setOnAll(targets, "locked", !spatial.locked)});
    }
}

void OutlinerTree::selectRangeTo(const Spatial& spatial) {
    const Spatial* anchor = document().active();
    if (document().selection().contains(m_anchor)) {
        anchor = document().scene().find<Spatial>(m_anchor);
    }

    // If the anchor is not shown, the range is the one row.
    const int last = rows().rowOf(spatial);
    const int anchorRow = anchor ? rows().rowOf(*anchor) : -1;
    const int first = anchorRow >= 0 ? anchorRow : last;

    // The rows are listed from the anchor on, so that `spatial` comes last and is the active object.
    const int step = first < last ? 1 : -1;
    std::vector<Id> ids;
    for (int row = first; row != last + step; row += step) {
        ids.push_back(rows().at(row)->id);
    }
    m_anchor = ids.front();
    document().select(ids);
}

void OutlinerTree::pressRow(const Spatial& spatial, std::optional<int> button, const QMouseEvent& event) {
    const bool left = event.button() == Qt::LeftButton;
    if (left && spatial.id && (button == Visible || button == Locked)) {
        toggle(spatial, static_cast<Button>(*button));
        return;
    }
    if (left && event.modifiers().testFlag(Qt::ShiftModifier)) {
        selectRangeTo(spatial);
        return;
    }

    m_anchor = spatial.id;
    if (left && event.modifiers().testFlag(Qt::ControlModifier)) {
        document().select({spatial.id}, SelectMode::Toggle);
        return;
    }

    m_press.reset();
    if (left && spatial.id) {
        m_press = event.pos();
    }

    // A selected row keeps the others selected until the release, in case they are all about to be dragged.
    if (!document().selection().contains(spatial.id)) {
        document().select({spatial.id}, SelectMode::Replace);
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
    const bool hasLeftPress =
        m_press && (event->pos() - *m_press).manhattanLength() >= QApplication::startDragDistance();
    if (m_dragged || hasLeftPress) {
        m_dragged = event->pos();
        if (!m_autoScroll.isActive()) {
            m_autoScroll.start();
        }
    }

    // During a drag, the mark of the landing shows in place of the hovered row.
    const int hoveredRow = m_dragged ? -1 : rowAt(event->pos());
    if (hoveredRow != m_hoveredRow || m_dragged) {
        m_hoveredRow = hoveredRow;
        viewport()->update();
    }
}

void OutlinerTree::mouseReleaseEvent(QMouseEvent* event) {
    if (m_dragged) {
        const Landing landing = landingAt(event->pos());
        const bool isInside = viewport()->rect().contains(event->pos());
        if (isInside && document().apply(reparentSelection(document(), *landing.parent, landing.before))) {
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
    const auto lineAbove = [&](int below, int left) {
        return QRect(left, rowRect(below).top() - 1, viewport()->width() - left - 4, 1);
    };

    // Below the last row, they land at the end of the level.
    const int row = rowAt(position);
    const Spatial* target = rows().at(row);
    if (!target) {
        return {&document().scene().root(), nullptr, lineAbove(rows().count(), 16)};
    }

    // On the middle of a group's row, they land inside it. So they do lower down if its children show there.
    const double fractionDown = static_cast<double>(position.y() - rowRect(row).top()) / rowHeight();
    if (const Node* node = target->asNode()) {
        const bool isRoot = !node->id;
        const bool showsChildren = rows().isExpanded(*node) && !node->children().empty();
        if (isRoot || (fractionDown > 0.25 && (fractionDown < 0.75 || showsChildren))) {
            return {node, nullptr, rowRect(row).adjusted(1, 0, -2, -1)};
        }
    }

    // Anywhere else, they land before or after the target, as its siblings.
    const Node& parent = *target->parent();
    const int offset = fractionDown < 0.5 ? 0 : 1;
    const std::size_t index = parent.indexOf(*target) + offset;
    const Spatial* before = index < parent.children().size() ? parent.children()[index] : nullptr;
    return {&parent, before, lineAbove(row + offset, nameRect(row).left() - outlinerIconWidth)};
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
    const bool isActiveRow = spatial && spatial == document().active();
    const bool isOnIconOrName =
        isActiveRow && !buttonAt(event->pos()) && event->pos().x() >= nameRect(row).left() - outlinerIconWidth;

    if (!isOnIconOrName) {
        mousePressEvent(event);
    } else if (nameRect(row).contains(event->pos())) {
        renameActive();
    } else {
        m_registry["view.frame"]->trigger();
    }
}

void OutlinerTree::renameActive() {
    const Spatial* active = document().active();
    if (!active) {
        return;
    }

    // The filter may hide it even after it is revealed.
    reveal(*active);
    const int row = rows().rowOf(*active);
    if (row < 0) {
        return;
    }

    auto* editor = new NameEditor(*this, document(), *active);
    editor->setGeometry(nameRect(row).adjusted(-4, 0, 56, 0));
    editor->show();
    editor->setFocus();
}

void OutlinerTree::stepSelection(int step, bool extend) {
    // Row 0 is the root, which the arrow keys do not reach.
    const Spatial* active = document().active();
    const int activeRow = active ? rows().rowOf(*active) : 0;
    const Spatial* next = rows().at(std::max(activeRow + step, 1));
    if (!next) {
        return;
    }

    if (extend) {
        selectRangeTo(*next);
    } else {
        m_anchor = next->id;
        document().select({next->id}, SelectMode::Replace);
    }
}

void OutlinerTree::keyPressEvent(QKeyEvent* event) {
    const Spatial* active = document().active();
    const bool isGroup = active && active->asNode();
    const bool isExpandedGroup = isGroup && rows().isExpanded(*active);

    const int key = event->key();
    if (key == Qt::Key_Escape) {
        endDrag();
    } else if (key == Qt::Key_Up || key == Qt::Key_Down) {
        stepSelection(key == Qt::Key_Up ? -1 : 1, event->modifiers().testFlag(Qt::ShiftModifier));
    } else if (active && key == Qt::Key_Left && !isExpandedGroup) {
        document().select(parentsOfSelection(document()));
    } else if (isGroup && (key == Qt::Key_Left || key == Qt::Key_Right)) {
        setExpanded(*active, key == Qt::Key_Right);
    } else {
        OutlineView::keyPressEvent(event);
    }
}

bool OutlinerTree::event(QEvent* event) {
    // While rows are dragged, no shortcut runs, so Esc comes here and cancels the drag.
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
    event->setAccepted(Drop(*event->mimeData()).hasSurfaceOrImages());
}

void OutlinerTree::dragMoveEvent(QDragMoveEvent* event) {
    m_hoveredRow = rowAt(event->position().toPoint());
    viewport()->update();

    // Every row but the root's takes a surface.
    event->setDropAction(Qt::CopyAction);
    event->setAccepted(m_hoveredRow > 0 && rows().at(m_hoveredRow));
}

void OutlinerTree::dropEvent(QDropEvent* event) {
    const Spatial* target = rows().at(rowAt(event->position().toPoint()));
    if (!target) {
        return;
    }
    event->setDropAction(Qt::CopyAction);
    event->accept();

    // A drop on a selected row goes onto the whole selection.
    std::vector<const Spatial*> tops{target};
    if (document().selection().contains(target->id)) {
        tops = document().selectedTops();
    }
    assignDroppedSurface(m_level, Drop(*event->mimeData()), geometriesMeantBy(tops));
}

} // namespace diorama
