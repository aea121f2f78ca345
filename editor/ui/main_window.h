#pragma once

#include "editor/document/messages.h"
#include "editor/ui/actions/action_registry.h"
#include "editor/ui/application.h"
#include "editor/ui/files/file_session.h"
#include "editor/ui/menus/context_menu.h"
#include "editor/ui/panes/pane_area.h"
#include "editor/ui/state/open_level.h"

#include <QCloseEvent>
#include <QDragEnterEvent>
#include <QDropEvent>
#include <QMainWindow>
#include <QMenu>

namespace diorama {

/// One window of the editor. It owns the open level, the tools, the actions, the messages and the context menu, and
/// puts the panes, panels and menus together. Each of those is given the parts that it uses, and none knows this class.
class MainWindow final : public QMainWindow {
    Q_OBJECT

public:
    /// The window starts with a new level.
    explicit MainWindow(Application& application);
    ~MainWindow() override;

    [[nodiscard]] OpenLevel& level() { return m_level; }
    [[nodiscard]] Messages& messages() { return m_messages; }
    [[nodiscard]] Toolbox& toolbox() { return m_toolbox; }
    [[nodiscard]] ActionRegistry& actionRegistry() { return m_actions; }
    [[nodiscard]] ContextMenu& contextMenu() const { return *m_contextMenu; }
    [[nodiscard]] PaneArea& panes() const { return *m_panes; }
    [[nodiscard]] FileSession& session() { return m_session; }

protected:
    void customEvent(QEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addMenus();
    void fillFileMenu(QMenu* menu);
    void fillWindowMenu(QMenu* menu);
    /// Adds the editor's own panels in their first layout, and their commands to these menus.
    void addPanels(QMenu* windowMenu, QMenu* editMenu, QMenu* toolsMenu);
    void connectActions();
    void connectMessages();
    void restoreLayout();
    void refreshTitle();

    Application& m_application;
    Messages m_messages;
    OpenLevel m_level;
    Toolbox m_toolbox;
    ActionRegistry m_actions;
    PaneArea* m_panes;
    ContextMenu* m_contextMenu;
    FileSession m_session;
    /// The layout of the docks that Reset Panels goes back to.
    QByteArray m_defaultDockLayout;
};

} // namespace diorama
