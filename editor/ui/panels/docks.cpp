#include "editor/ui/panels/docks.h"

#include "editor/ui/inspector/inspector.h"
#include "editor/ui/menus/menus.h"
#include "editor/ui/panels/level_panels.h"
#include "editor/ui/panels/outliner.h"
#include "editor/ui/panels/surface_library.h"
#include "editor/ui/widgets/controls.h"

#include <QMainWindow>
#include <QUndoView>

namespace diorama {

namespace {

void addOutlinerActions(Workbench& workbench, QMenu* menu, QDockWidget* dock) {
    const auto inOutliner = [dock](void (Outliner::*run)()) {
        return [=] {
            dock->show();
            dock->raise();
            dock->activateWindow();
            (static_cast<Outliner*>(dock->widget())->*run)();
        };
    };
    QAction* rename = workbench.actions.add(
        menu, {"edit.rename", QObject::tr("Re&name"), "F2", "edit", hasSelection(workbench.document)},
        inOutliner(&Outliner::renameActive));
    QAction* find = workbench.actions.add(menu, {"window.find", QObject::tr("&Find Object"), "Ctrl+F", "search"},
                                          inOutliner(&Outliner::focusFilter));
    menu->insertActions(workbench.actions["edit.delete"], {find, rename});
}

} // namespace

QDockWidget* addDock(Workbench& workbench, QMenu* menu, const QString& id, const QString& title,
                     Qt::DockWidgetArea area) {
    auto* dock = new QDockWidget(title, &workbench.window);
    workbench.window.addDockWidget(area, dock);
    workbench.actions.add(menu, {id, literalCaption(title), {}, {}, {}, [dock] { return !dock->isHidden(); }}, [dock] {
        dock->setVisible(dock->visibleRegion().isEmpty());
        dock->raise();
        if (dock->isVisible() && dock->widget() && dock->widget()->focusProxy()) {
            dock->widget()->setFocus();
        }
    });
    QObject::connect(dock, &QDockWidget::visibilityChanged, &workbench.actions, &ActionRegistry::refresh,
                     Qt::QueuedConnection);
    // Qt would hand the keyboard to whichever button comes next.
    QObject::connect(dock, &QDockWidget::visibilityChanged, &workbench, [&workbench, dock] {
        if (dock->isHidden() && dock->isAncestorOf(workbench.window.focusWidget())) {
            emit workbench.focusReleased();
        }
    });
    return dock;
}

void addPanels(Workbench& workbench, QMenu* windowMenu, QMenu* editMenu, QMenu* toolsMenu) {
    const auto add = [&](const QString& name, const QString& title, QWidget* panel,
                         Qt::DockWidgetArea area = Qt::LeftDockWidgetArea) {
        QDockWidget* dock = addDock(workbench, windowMenu, "window." + name, title, area);
        dock->setObjectName(name);
        dock->setWidget(panel);
        return dock;
    };
    auto* undoView = new QUndoView(&workbench.document.history());
    undoView->setEmptyLabel(QObject::tr("Start"));
    undoView->setFocusPolicy(Qt::NoFocus);
    QDockWidget* outliner = add("outliner", QObject::tr("Outliner"), new Outliner(workbench));
    QDockWidget* layers = add("layers", QObject::tr("Layers"), makeLayersPanel(workbench));
    QDockWidget* steps = add("history", QObject::tr("Undo Steps"), undoView);
    QDockWidget* surfaces = add("surfaces", QObject::tr("Surfaces"), new SurfaceLibrary(workbench));
    QDockWidget* assets = add("assets", QObject::tr("Assets"), makeAssetBrowser(workbench));
    QDockWidget* inspector =
        add("inspector", QObject::tr("Inspector"), new Inspector(workbench), Qt::RightDockWidgetArea);
    QDockWidget* problems =
        add("problems", QObject::tr("Problems"), makeProblemsPanel(workbench), Qt::BottomDockWidgetArea);
    QDockWidget* timeline =
        add("timeline", QObject::tr("Timeline"), makeTimeline(workbench, toolsMenu), Qt::BottomDockWidgetArea);
    // A panel that comes out from behind another's tab gets no show event.
    QObject::connect(assets, &QDockWidget::visibilityChanged, &workbench, &Workbench::projectChanged);
    addOutlinerActions(workbench, editMenu, outliner);

    QMainWindow& window = workbench.window;
    for (const auto& [front, behind] :
         {std::pair(outliner, layers), {layers, steps}, {surfaces, assets}, {problems, timeline}}) {
        window.tabifyDockWidget(front, behind);
    }
    timeline->hide();
    problems->hide();
    outliner->raise();
    surfaces->raise();
    window.resizeDocks({problems}, {170}, Qt::Vertical);
    window.resizeDocks({outliner, inspector}, {245, 325}, Qt::Horizontal);
    window.resizeDocks({outliner, surfaces}, {400, 290}, Qt::Vertical);
}

} // namespace diorama
