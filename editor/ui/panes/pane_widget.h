#pragma once

#include "editor/ui/panes/viewport.h"

#include <QMenu>
#include <QToolButton>
#include <QWidget>

namespace diorama {

QString directionName(ViewDirection direction);
QString displayModeName(DisplayMode mode);

/// Every pane's header opens these same menus. Their actions work on the current pane.
struct PaneMenus {
    QMenu* view = nullptr;
    QMenu* display = nullptr;
    QMenu* section = nullptr;
};

/// One whole pane: a header with its menus, and the viewport, on which the section bar and the storey strip lie.
class PaneWidget final : public QWidget {
    Q_OBJECT

public:
    /// It takes `viewport` as its child. Without `maximise`, it has no button for that.
    PaneWidget(Viewport* viewport, const PaneMenus& menus, const std::function<void()>& maximise);

    [[nodiscard]] Viewport& viewport() const { return *m_viewport; }
    /// Names what it shows, such as "Top" or a camera's name.
    [[nodiscard]] QString title() const;
    void setCurrent(bool current);
    void setMaximised(bool maximised);

private:
    void refreshHeader();

    Viewport* m_viewport;
    QWidget* m_header;
    QToolButton* m_viewButton;
    QToolButton* m_displayButton;
    QToolButton* m_maximiseButton = nullptr;
};

} // namespace diorama
