#include "editor/ui/fields/outline_view.h"

#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/theme.h"
#include "editor/viewport/appearance.h"

#include <QApplication>
#include <QLineEdit>
#include <QScrollBar>

namespace diorama {

namespace {

constexpr int indent = 13;
constexpr int iconSize = 16;
constexpr int buttonPitch = 20;

bool hasChildren(const Spatial& spatial) {
    return spatial.id && spatial.asNode() && !spatial.asNode()->children().empty();
}

} // namespace

OutlineView::OutlineView(Document& document) : m_document(document) {
    setFrameShape(NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    const Document* source = &document;
    connect(source, &Document::sceneReset, this, [this] {
        m_rows.collapseAll();
        rebuild();
    });
    connect(source, &Document::sceneChanged, this, [this](const ChangeSet& changes) {
        const auto changesKey = [&](std::string_view key) {
            return std::ranges::any_of(changes.values, [&](const ChangeSet::ValueChange& change) {
                return change.property && change.property->key == key;
            });
        };
        if (changes.changesStructure() || (m_rows.isFiltered() && changesKey("name"))) {
            rebuild();
        } else if (std::ranges::any_of(changes.values, [](const auto& change) {
                       return !change.property || change.property->invalidates != Invalidation::Transform;
                   })) {
            viewport()->update();
        }
    });
    connect(source, &Document::hiddenChanged, viewport(), qOverload<>(&QWidget::update));
    rebuild();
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
        if (const Spatial* active = document().active(); active && text.isEmpty()) {
            reveal(*active);
        }
    });
    return filter;
}

void OutlineView::rebuild() {
    m_rows.rebuild(document().scene());
    resizeEvent(nullptr);
    viewport()->update();
}

void OutlineView::resizeEvent(QResizeEvent* /*event*/) {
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
    return {left, rowRect(row).top(), 14, rowHeight()};
}

QRect OutlineView::nameRect(int row) const {
    QRect area = rowRect(row);
    area.setLeft(arrowRect(row).right() + iconSize + 7);
    area.setRight(area.right() - buttonCount() * buttonPitch);
    return area;
}

void OutlineView::paintRow(QPainter& painter, int row) const {
    const Spatial& spatial = *m_rows.at(row);
    const QPalette colors = QApplication::palette();
    const QRect arrow = arrowRect(row);
    painter.fillRect(rowRect(row), backgroundOf(spatial));
    if (const Layer* layer = spatial.layerInForce()) {
        painter.fillRect(0, rowRect(row).top(), 3, rowHeight(), toQColor(Vec4(layer->color, 1)));
    }
    if (hasChildren(spatial)) {
        paintIcon(painter, m_rows.isExpanded(spatial) ? "down" : "right",
                  QRect(arrow.left(), arrow.center().y() - 6, 14, 14), colors.color(QPalette::PlaceholderText));
    }
    const bool faint =
        !ViewFilter{&document().hidden()}.shows(spatial) || (m_rows.isFiltered() && !m_rows.matches(spatial));
    const QColor ink =
        colors.color(faint ? QPalette::PlaceholderText : (spatial.fromPrefab ? QPalette::Link : QPalette::Text));
    paintIcon(painter, iconNameOf(spatial),
              QRect(arrow.right() + 2, arrow.center().y() - iconSize / 2 + 1, iconSize, iconSize), ink);
    painter.setPen(ink);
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
    if (m_rows.isFiltered() && m_rows.count() <= 1) {
        painter.setPen(QApplication::palette().color(QPalette::PlaceholderText));
        painter.drawText(rowRect(2), Qt::AlignCenter, tr("Nothing has that name"));
    }
}

void OutlineView::mousePressEvent(QMouseEvent* event) {
    const int row = rowAt(event->pos());
    if (const Spatial* spatial = m_rows.at(row);
        spatial && hasChildren(*spatial) && event->pos().x() <= arrowRect(row).right() + 2) {
        setExpanded(*spatial, !m_rows.isExpanded(*spatial));
    } else if (spatial) {
        pressRow(*spatial, buttonAt(event->pos()), *event);
    }
}

} // namespace diorama
