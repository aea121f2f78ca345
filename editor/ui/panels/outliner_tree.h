#pragma once

#include "editor/ui/actions/action_registry.h"
#include "editor/ui/fields/outline_view.h"
#include "editor/ui/state/open_level.h"

#include <QContextMenuEvent>
#include <QDragEnterEvent>
#include <QDragMoveEvent>
#include <QDropEvent>
#include <QEvent>
#include <QKeyEvent>
#include <QMouseEvent>
#include <QPaintEvent>
#include <QPainter>
#include <QTimer>

namespace diorama {

/// The tree in which objects are selected, renamed, shown, locked and dragged to other places.
class OutlinerTree final : public OutlineView {
    Q_OBJECT

public:
    enum Button : std::uint8_t { Visible, Locked, States };

    OutlinerTree(OpenLevel& level, const ActionRegistry& registry, QMenu& contextMenu);

    void renameActive();

protected:
    [[nodiscard]] int buttonCount() const override { return 3; }
    void paintButton(QPainter& painter, const Spatial& spatial, int button, const QRect& rect) const override;
    void pressRow(const Spatial& spatial, std::optional<int> button, const QMouseEvent& event) override;
    [[nodiscard]] QColor backgroundOf(const Spatial& spatial) const override;

    bool event(QEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dragMoveEvent(QDragMoveEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    /// Where the dragged rows would land, and the line or frame that shows it.
    struct Landing {
        const Node* parent = nullptr;
        /// It is null if they land after the last child.
        const Spatial* before = nullptr;
        QRect mark;
    };

    [[nodiscard]] Landing landingAt(const QPoint& position) const;
    [[nodiscard]] QString tooltipAt(const QPoint& position) const;
    void toggle(const Spatial& spatial, Button button);
    void selectRangeTo(const Spatial& spatial);
    /// Selects the row above or below the active one. With `extend`, it selects the range up to that row.
    void stepSelection(int step, bool extend);
    void scrollNearEdges();
    void endDrag();

    OpenLevel& m_level;
    const ActionRegistry& m_registry;
    QMenu& m_contextMenu;
    /// The object at which a range of selected rows starts.
    Id m_anchor;
    int m_hoveredRow = -1;
    /// Where the button went down on a selected row.
    std::optional<QPoint> m_press;
    /// Where the pointer is, while rows are being dragged.
    std::optional<QPoint> m_dragged;
    QTimer m_autoScroll;
};

} // namespace diorama
