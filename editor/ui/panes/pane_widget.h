#pragma once

#include "editor/ui/panes/viewport.h"

#include <QMenu>
#include <QToolButton>
#include <QWidget>

namespace diorama {

QString directionName(ViewDirection direction);
QString displayModeName(DisplayMode mode);

/// The menus that every pane's header opens. Their actions work on the current pane.
struct PaneMenus {
    QMenu* view = nullptr;
    QMenu* display = nullptr;
    QMenu* section = nullptr;
};

/// A viewport under its header.
class PaneWidget final : public QWidget {
    Q_OBJECT

public:
    /// It takes `viewport` as its child. Without `maximise`, it has no button for that.
    PaneWidget(Viewport* viewport, const PaneMenus& menus, const std::function<void()>& maximise);

    [[nodiscard]] Viewport& viewport() const { return *m_viewport; }
    /// What it shows, such as "Top" or a camera's name.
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
