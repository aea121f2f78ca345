#pragma once

#include "editor/ui/files/file_session.h"
#include "editor/ui/panes/pane_area.h"
#include "editor/ui/workbench.h"

#include <QCloseEvent>
#include <QDragEnterEvent>
#include <QDropEvent>
#include <QMainWindow>
#include <QMenu>

namespace diorama {

/// Puts the panes, panels and menus together. What they do is their own business.
class MainWindow final : public QMainWindow {
    Q_OBJECT

public:
    /// Starts with a new scene.
    explicit MainWindow(Previews& previews);
    ~MainWindow() override;

    [[nodiscard]] Workbench& workbench() { return m_workbench; }
    [[nodiscard]] PaneArea& panes() const { return *m_panes; }
    [[nodiscard]] FileSession& session() { return m_session; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addMenus();
    void applyPreferences();
    void refreshTitle();

    Workbench m_workbench;
    PaneArea* m_panes;
    FileSession m_session;
    std::optional<Theme> m_theme;
    QByteArray m_firstState;
};

} // namespace diorama
