#pragma once

#include "editor/document/document.h"
#include "editor/document/outline_rows.h"

#include <QAbstractScrollArea>
#include <QMouseEvent>
#include <QPaintEvent>
#include <QPainter>
#include <QResizeEvent>

class QLineEdit;

namespace diorama {

/// Shows the scene's tree, with buttons at the right of each row. Subclasses say what the buttons and rows do.
///
/// It paints straight from the scene. QTreeView lays out every row of an expanded node after each change, which costs
/// too much when that node has 100,000 children.
class OutlineView : public QAbstractScrollArea {
    Q_OBJECT

public:
    explicit OutlineView(Document& document);

    /// Makes a field that filters this view.
    QLineEdit* makeFilter();
    [[nodiscard]] const OutlineRows& rows() const { return m_rows; }
    /// The rectangle is in the viewport's coordinates, as all positions here are.
    [[nodiscard]] QRect rowRect(int row) const;
    /// Buttons count from the right.
    [[nodiscard]] QRect buttonRect(int row, int button) const;
    /// Expands an object's ancestors, and scrolls to its row.
    void reveal(const Spatial& spatial);

protected:
    [[nodiscard]] virtual int buttonCount() const = 0;
    virtual void paintButton(QPainter& painter, const Spatial& spatial, int button, const QRect& rect) const = 0;
    virtual void pressRow(const Spatial& spatial, std::optional<int> button, const QMouseEvent& event) = 0;
    [[nodiscard]] virtual QColor backgroundOf(const Spatial& /*spatial*/) const { return Qt::transparent; }

    [[nodiscard]] Document& document() const { return m_document; }
    [[nodiscard]] int rowHeight() const { return fontMetrics().height() + 6; }
    [[nodiscard]] int rowAt(const QPoint& position) const;
    [[nodiscard]] std::optional<int> buttonAt(const QPoint& position) const;
    [[nodiscard]] QRect nameRect(int row) const;
    void setExpanded(const Spatial& spatial, bool expanded);

    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void followChanges(const ChangeSet& changes);
    void rebuild();
    void updateScrollRange();
    [[nodiscard]] QPalette::ColorRole textRoleOf(const Spatial& spatial) const;
    void paintRow(QPainter& painter, int row) const;
    [[nodiscard]] QRect arrowRect(int row) const;

    Document& m_document;
    OutlineRows m_rows;
};

} // namespace diorama
