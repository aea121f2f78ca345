#include "editor/ui/fields/outline_view.h"

#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/theme.h"
#include "editor/viewport/appearance.h"

#include <QApplication>
#include <QLineEdit>
#include <QScrollBar>

namespace diorama {

namespace {

// These sizes are in logical pixels.
constexpr int indent = 13;
constexpr int iconSize = 16;
constexpr int expandArrowSize = 14;
constexpr int layerStripeWidth = 3;
/// This is the distance from one button of a row to the next.
constexpr int buttonPitch = 20;

/// The root, which has no id, is always expanded, and so has no arrow.
bool isExpandable(const Spatial& spatial) {
    return spatial.id && spatial.asNode() && !spatial.asNode()->children().empty();
}

bool isRenaming(const ChangeSet::ValueChange& change) {
    return change.property && change.property->key == "name";
}

/// A row shows nothing of where its object is, so dragging objects in a pane repaints no rows.
bool mayShowInOutline(const ChangeSet::ValueChange& change) {
    return !change.property || change.property->invalidates != Invalidation::Transform;
}

} // namespace

OutlineView::OutlineView(Document& document) : m_document(document) {
    setFrameShape(NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);

    connect(&document, &Document::sceneReset, this, [this] {
        m_rows.collapseAll();
        rebuild();
    });
    connect(&document, &Document::sceneChanged, this, &OutlineView::followChanges);
    connect(&document, &Document::hiddenChanged, viewport(), qOverload<>(&QWidget::update));
    rebuild();
}

void OutlineView::followChanges(const ChangeSet& changes) {
    if (changes.changesStructure() || (m_rows.isFiltered() && std::ranges::any_of(changes.values, isRenaming))) {
        rebuild();
    } else if (std::ranges::any_of(changes.values, mayShowInOutline)) {
        viewport()->update();
    }
}

QLineEdit* OutlineView::makeFilter() {
    auto* filter = new QLineEdit;
    filter->setPlaceholderText(tr("Filter by name"));
    filter->setAccessibleName(tr("Filter"));
    filter->setClearButtonEnabled(true);
    filter->addAction(themedIcon("search"), QLineEdit::LeadingPosition);

    connect(filter, &QLineEdit::textChanged, this, [this](const QString& text) {
        m_rows.setFilter(text);
        rebuild();

        // Once the filter is cleared, the object that was found with it stays in sight.
        if (const Spatial* active = document().active(); active && text.isEmpty()) {
            reveal(*active);
        }
    });
    return filter;
}

void OutlineView::rebuild() {
    m_rows.rebuild(document().scene());
    updateScrollRange();
    viewport()->update();
}

void OutlineView::resizeEvent(QResizeEvent* /*event*/) {
    updateScrollRange();
}

void OutlineView::updateScrollRange() {
    // The scroll bar counts rows.
    const int shown = std::max(viewport()->height() / rowHeight(), 1);
    verticalScrollBar()->setPageStep(shown);
    verticalScrollBar()->setRange(0, std::max(m_rows.count() - shown, 0));
}

void OutlineView::setExpanded(const Spatial& spatial, bool expanded) {
    m_rows.setExpanded(spatial.id, expanded);
    rebuild();
}

void OutlineView::reveal(const Spatial& spatial) {
    if (m_rows.reveal(spatial)) {
        rebuild();
    }

    // It scrolls no further than it must for the row to show.
    if (const int row = m_rows.rowOf(spatial); row >= 0) {
        QScrollBar* bar = verticalScrollBar();
        bar->setValue(std::clamp(bar->value(), row - bar->pageStep() + 1, row));
    }
}

QRect OutlineView::rowRect(int row) const {
    return {0, (row - verticalScrollBar()->value()) * rowHeight(), viewport()->width(), rowHeight()};
}

int OutlineView::rowAt(const QPoint& position) const {
    return verticalScrollBar()->value() + std::max(position.y(), 0) / rowHeight();
}

QRect OutlineView::buttonRect(int row, int button) const {
    const QRect area = rowRect(row);
    return {area.right() - (button + 1) * buttonPitch + 1, area.center().y() - iconSize / 2 + 1, iconSize, iconSize};
}

std::optional<int> OutlineView::buttonAt(const QPoint& position) const {
    const int button = (viewport()->width() - 2 - position.x()) / buttonPitch;
    return button < buttonCount() ? std::optional(button) : std::nullopt;
}

QRect OutlineView::arrowRect(int row) const {
    // Deep rows stop moving right, so that some of the name always shows.
    const int left = std::min((m_rows.at(row)->depth() - 1) * indent + 2, viewport()->width() / 2);
    return {left, rowRect(row).top(), expandArrowSize, rowHeight()};
}

QRect OutlineView::nameRect(int row) const {
    QRect area = rowRect(row);
    area.setLeft(arrowRect(row).right() + iconSize + 7);
    area.setRight(area.right() - buttonCount() * buttonPitch);
    return area;
}

QPalette::ColorRole OutlineView::textRoleOf(const Spatial& spatial) const {
    const bool isHiddenInPanes = !ViewFilter{&document().hidden()}.shows(spatial);
    const bool isOnlyAncestorOfMatch = m_rows.isFiltered() && !m_rows.matches(spatial);
    if (isHiddenInPanes || isOnlyAncestorOfMatch) {
        return QPalette::PlaceholderText;
    }
    return spatial.fromPrefab ? QPalette::Link : QPalette::Text;
}

void OutlineView::paintRow(QPainter& painter, int row) const {
    const Spatial& spatial = *m_rows.at(row);
    const QPalette colors = QApplication::palette();

    painter.fillRect(rowRect(row), backgroundOf(spatial));
    if (const Layer* layer = spatial.layerInForce()) {
        painter.fillRect(0, rowRect(row).top(), layerStripeWidth, rowHeight(), toQColor(Vec4(layer->color, 1)));
    }

    const QRect arrow = arrowRect(row);
    if (isExpandable(spatial)) {
        const QRect square(arrow.left(), arrow.center().y() - expandArrowSize / 2 + 1, expandArrowSize,
                           expandArrowSize);
        paintIcon(painter, m_rows.isExpanded(spatial) ? "down" : "right", square,
                  colors.color(QPalette::PlaceholderText));
    }

    const QColor textColor = colors.color(textRoleOf(spatial));
    const QRect icon(arrow.right() + 2, arrow.center().y() - iconSize / 2 + 1, iconSize, iconSize);
    paintIcon(painter, iconNameOf(spatial), icon, textColor);
    painter.setPen(textColor);
    painter.drawText(nameRect(row), Qt::AlignVCenter | Qt::TextSingleLine,
                     fontMetrics().elidedText(displayName(spatial), Qt::ElideMiddle, nameRect(row).width()));

    for (int button = 0; button < buttonCount(); ++button) {
        paintButton(painter, spatial, button, buttonRect(row, button));
    }
}

void OutlineView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(viewport());
    const int end = std::min(rowAt(viewport()->rect().bottomLeft()) + 1, m_rows.count());
    for (int row = verticalScrollBar()->value(); row < end; ++row) {
        paintRow(painter, row);
    }

    // The root's row is there even if nothing matches.
    if (m_rows.isFiltered() && m_rows.count() <= 1) {
        painter.setPen(QApplication::palette().color(QPalette::PlaceholderText));
        painter.drawText(rowRect(2), Qt::AlignCenter, tr("Nothing has that name"));
    }
}

void OutlineView::mousePressEvent(QMouseEvent* event) {
    const int row = rowAt(event->pos());
    const Spatial* spatial = m_rows.at(row);
    if (!spatial) {
        return;
    }

    // The indent before the arrow counts as part of it.
    if (isExpandable(*spatial) && event->pos().x() <= arrowRect(row).right() + 2) {
        setExpanded(*spatial, !m_rows.isExpanded(*spatial));
    } else {
        pressRow(*spatial, buttonAt(event->pos()), *event);
    }
}

} // namespace diorama
