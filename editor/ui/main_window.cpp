#include "editor/ui/main_window.h"

#include "editor/model/creation.h"
#include "editor/plugins/plugin_host.h"
#include "editor/ui/actions/menus.h"
#include "editor/ui/dialogs/command_palette.h"
#include "editor/ui/drops.h"
#include "editor/ui/export/export_dialog.h"
#include "editor/ui/inspector/inspector.h"
#include "editor/ui/panels/level_panels.h"
#include "editor/ui/panels/outliner.h"
#include "editor/ui/panels/surface_library.h"
#include "editor/ui/panes/pane_store.h"
#include "editor/ui/tool_bar.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/toast.h"
#include "engine/scene/prefab.h"

#include <QDockWidget>
#include <QLabel>
#include <QMenuBar>
#include <QMimeData>
#include <QSettings>
#include <QStatusBar>
#include <QTimer>
#include <QToolBar>
#include <QUndoStack>
#include <QUndoView>

namespace diorama {

namespace {

QMenu* makeContextMenu(Workbench& workbench, QMenu* add, QMenu* arrange) {
    auto* menu = new QMenu(&workbench.window);
    menu->addMenu(add);
    menu->addMenu(arrange);
    for (const QString group : {"edit.cut edit.copy edit.paste edit.duplicate edit.rename edit.delete",
                                "edit.group edit.ungroup prefab.make prefab.edit prefab.unpack",
                                "view.frame select.parent select.sameMesh select.sameSurface",
                                "select.hide select.isolate select.showAll select.lock"}) {
        menu->addSeparator();
        for (const QString& id : group.split(' ')) {
            menu->addAction(workbench.actions[id]);
        }
    }
    // Queued, because the chosen action runs after the menu has hidden.
    QObject::connect(
        menu, &QMenu::aboutToHide, &workbench, [&] { workbench.contextPlace.reset(); }, Qt::QueuedConnection);
    return menu;
}

} // namespace

MainWindow::MainWindow(Previews& previews)
    : m_workbench(*this, previews), m_panes(new PaneArea(m_workbench)), m_session(m_workbench, *m_panes) {
    applyPreferences();
    setAcceptDrops(true);
    setDockOptions(AllowNestedDocks | AllowTabbedDocks);
    setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    setCentralWidget(m_panes);
    addMenus();
    addStatusBar();

    Document* document = &m_workbench.document;
    ActionRegistry* actions = &m_workbench.actions;
    connect(actions, &ActionRegistry::aboutToRun, this, [this, document] {
        m_workbench.actionEndedGesture = document->cancelGesture();
        m_workbench.commitTyping();
    });
    connect(document, &Document::selectionChanged, actions, &ActionRegistry::refresh);
    connect(document, &Document::hiddenChanged, actions, &ActionRegistry::refresh);
    connect(&m_workbench, &Workbench::settled, actions, &ActionRegistry::refresh);
    connect(&m_workbench, &Workbench::toolsChanged, actions, &ActionRegistry::refresh);
    connect(m_panes, &PaneArea::currentChanged, actions, &ActionRegistry::refresh);
    connect(&m_workbench, &Workbench::preferencesChanged, this, &MainWindow::applyPreferences);
    connect(document, &Document::fileChanged, this, &MainWindow::refreshTitle);
    connect(&document->history(), &QUndoStack::cleanChanged, this, &MainWindow::refreshTitle);
    auto* toast = new Toast(m_panes);
    connect(document, &Document::refused, toast, [toast](const QString& reason) { toast->announce(reason, true); });
    connect(document, &Document::noted, toast, [toast](const QString& note) { toast->announce(note, false); });

    const QSettings settings;
    if (!restoreGeometry(settings.value("window/geometry").toByteArray())) {
        resize((screen()->availableSize() * 0.9).boundedTo({1600, 940}));
        setWindowState(Qt::WindowMaximized);
    }
    m_firstState = saveState();
    restorePaneLayout(*m_panes);
    restoreState(settings.value("window/state").toByteArray());
    m_session.startNew();
    refreshTitle();
    for (const std::string& trouble : loadedPlugins().troubles()) {
        QTimer::singleShot(0, document, [=] { emit document->refused(toQString(trouble)); });
    }
}

MainWindow::~MainWindow() {
    // Panes and panels use the workbench to their end, and as children they would outlive it.
    m_workbench.disconnect();
    m_workbench.document.history().disconnect(this);
    delete findChild<ExportDialog*>();
    qDeleteAll(findChildren<QDockWidget*>());
    delete m_panes;
}

void MainWindow::addMenus() {
    QMenuBar* bar = menuBar();
    addFileActions(bar->addMenu(tr("&File")), m_workbench, m_session, *m_panes);
    addEditActions(bar->addMenu(tr("&Edit")), m_workbench, *m_panes);
    addSelectActions(bar->addMenu(tr("&Select")), m_workbench);
    QMenu* add = bar->addMenu(tr("A&dd"));
    addCreateActions(add, m_workbench, *m_panes);
    QMenu* arrange = bar->addMenu(tr("A&rrange"));
    addArrangeActions(arrange, m_workbench);
    addBlockoutActions(bar->addMenu(tr("&Blockout")), m_workbench);
    addPrefabActions(bar->addMenu(tr("Pref&ab")), m_workbench);
    QMenu* tools = bar->addMenu(tr("&Tools"));
    tools->setObjectName("toolsMenu");
    addToolActions(tools, m_workbench, *m_panes);
    tools->addSeparator();
    addPlayerActions(tools, m_workbench, *m_panes);
    addViewActions(bar->addMenu(tr("&View")), m_workbench, *m_panes);
    QMenu* plugins = bar->addMenu(tr("Plu&gins"));
    addPanels(bar->addMenu(tr("&Window")));
    addPluginActions(plugins, m_workbench, *m_panes);
    addHelpActions(bar->addMenu(tr("Hel&p")), m_workbench, m_session);
    m_workbench.contextMenu = makeContextMenu(m_workbench, add, arrange);
    addToolBar(makeToolBar(m_workbench, add));
}

void MainWindow::addPanels(QMenu* menu) {
    ActionRegistry& actions = m_workbench.actions;
    const auto addDock = [&](const QString& name, const QString& title, QWidget* panel, Qt::DockWidgetArea area) {
        auto* dock = new QDockWidget(title, this);
        dock->setObjectName(name);
        dock->setWidget(panel);
        addDockWidget(area, dock);
        actions.add(menu, {"window." + name, title, {}, {}, {}, [dock] { return !dock->isHidden(); }}, [dock] {
            dock->setHidden(!dock->isHidden());
            dock->raise();
        });
        connect(dock, &QDockWidget::visibilityChanged, &actions, &ActionRegistry::refresh, Qt::QueuedConnection);
        return dock;
    };
    auto* outliner = new Outliner(m_workbench);
    auto* history = new QUndoView(&m_workbench.document.history());
    history->setEmptyLabel(tr("Start"));
    history->setFocusPolicy(Qt::NoFocus);
    QDockWidget* outlinerDock = addDock("outliner", tr("Outliner"), outliner, Qt::LeftDockWidgetArea);
    QDockWidget* surfacesDock =
        addDock("surfaces", tr("Surfaces"), new SurfaceLibrary(m_workbench), Qt::LeftDockWidgetArea);
    QDockWidget* historyDock = addDock("history", tr("Undo Steps"), history, Qt::LeftDockWidgetArea);
    QDockWidget* inspectorDock =
        addDock("inspector", tr("Inspector"), new Inspector(m_workbench), Qt::RightDockWidgetArea);
    QDockWidget* layersDock = addDock("layers", tr("Layers"), makeLayersPanel(m_workbench), Qt::LeftDockWidgetArea);
    QDockWidget* assetsDock = addDock("assets", tr("Assets"), makeAssetBrowser(m_workbench), Qt::LeftDockWidgetArea);
    // A panel that comes out from behind another's tab gets no show event.
    connect(assetsDock, &QDockWidget::visibilityChanged, &m_workbench, &Workbench::projectChanged);
    QDockWidget* problemsDock =
        addDock("problems", tr("Problems"), makeProblemsPanel(m_workbench), Qt::BottomDockWidgetArea);
    QDockWidget* timelineDock =
        addDock("timeline", tr("Timeline"), makeTimeline(m_workbench, findChild<QMenu*>("toolsMenu")),
                Qt::BottomDockWidgetArea);
    tabifyDockWidget(problemsDock, timelineDock);
    timelineDock->hide();
    problemsDock->hide();
    tabifyDockWidget(outlinerDock, layersDock);
    tabifyDockWidget(layersDock, historyDock);
    tabifyDockWidget(surfacesDock, assetsDock);
    outlinerDock->raise();
    resizeDocks({problemsDock}, {170}, Qt::Vertical);
    surfacesDock->raise();
    resizeDocks({outlinerDock, inspectorDock}, {245, 325}, Qt::Horizontal);
    resizeDocks({outlinerDock, surfacesDock}, {400, 290}, Qt::Vertical);
    actions.add(menu, {"window.reset", tr("&Reset Panels")}, [this] { restoreState(m_firstState); });

    menu->addSeparator();
    const auto inOutliner = [=](void (Outliner::*run)()) {
        return [=] {
            outlinerDock->show();
            outlinerDock->raise();
            outlinerDock->activateWindow();
            (outliner->*run)();
        };
    };
    actions.add(menu, {"edit.rename", tr("Re&name"), "F2", "edit", hasSelection(m_workbench.document)},
                inOutliner(&Outliner::renameActive));
    actions.add(menu, {"window.find", tr("&Find Object"), "Ctrl+F"}, inOutliner(&Outliner::focusFilter));
    actions.add(menu, {"window.palette", tr("&Command Palette…"), "Ctrl+Shift+P", "search"},
                [this] { new CommandPalette(m_workbench); });
}

void MainWindow::addStatusBar() {
    QLabel* hint = elidedLabel();
    hint->setObjectName("hint");
    QLabel* counts = plainLabel();
    statusBar()->addWidget(hint, 1);
    QLabel* alarm = plainLabel(tr("Crash recovery is not working. Save often."));
    alarm->setObjectName("alarm");
    statusBar()->addPermanentWidget(alarm);
    alarm->hide();
    connect(&m_session.autosave(), &Autosave::troubleChanged, alarm, [this, alarm](const QString& trouble) {
        alarm->setVisible(!trouble.isEmpty());
        alarm->setToolTip(literalTooltip(trouble));
        if (!trouble.isEmpty()) {
            emit m_workbench.document.refused(alarm->text() + '\n' + trouble);
        }
    });
    QLabel* editing = plainLabel();
    setStyleFlag(editing, "overridden", true);
    QPushButton* finish = textButton(tr("Finish"), tr("Save the prefab, and update every instance"),
                                     [this] { m_workbench.actions["prefab.finish"]->trigger(); });
    statusBar()->addPermanentWidget(editing);
    statusBar()->addPermanentWidget(finish);
    connect(&m_workbench, &Workbench::settled, editing, [this, editing, finish] {
        const Prefab* open = openPrefabOf(m_workbench.document.scene());
        editing->setText(open ? tr("Editing the prefab %1").arg(fromPath(Path(open->file).filename())) : QString());
        editing->setVisible(open != nullptr);
        finish->setVisible(open != nullptr);
    });
    statusBar()->addPermanentWidget(counts);
    statusBar()->setSizeGripEnabled(false);
    connect(&m_workbench, &Workbench::hintChanged, hint, &QLabel::setText);
    const auto refresh = [this, hint, counts] {
        const Document& document = m_workbench.document;
        const QString text =
            tr("%L1 of %L2 selected").arg(document.selection().ids().size()).arg(document.scene().spatialCount());
        counts->setText(document.hidden().empty() ? text
                                                  : tr("%L1 hidden  ·  %2").arg(document.hidden().size()).arg(text));
        hint->setText(m_panes->viewport().controller().hint());
    };
    connect(&m_workbench, &Workbench::settled, this, refresh);
    connect(&m_workbench.document, &Document::hiddenChanged, counts, refresh);
}

void MainWindow::applyPreferences() {
    if (const Theme theme = m_workbench.preferences.theme; std::exchange(m_theme, theme) != theme) {
        applyTheme(theme);
    }
}

void MainWindow::refreshTitle() {
    // Qt reads [*] as the place for its mark, and a doubled one as the text itself.
    setWindowTitle(tr("%1[*] — Diorama").arg(m_session.title().replace("[*]", "[*][*]")));
    setWindowModified(m_workbench.document.isModified());
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(m_session.mayClose());
    if (event->isAccepted()) {
        QSettings settings;
        settings.setValue("window/geometry", saveGeometry());
        settings.setValue("window/state", saveState());
        savePaneLayout(*m_panes);
        m_workbench.preferences.save();
        m_session.autosave().discard();
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!Drop(*event->mimeData()).files.empty()) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->setDropAction(Qt::CopyAction);
    event->accept();
    emit m_workbench.filesDropped(Drop(*event->mimeData()).files, std::nullopt);
}

} // namespace diorama
