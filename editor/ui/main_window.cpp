#include "editor/ui/main_window.h"

#include "editor/ui/bars/status_bar.h"
#include "editor/ui/bars/tool_bar.h"
#include "editor/ui/bars/tool_options_bar.h"
#include "editor/ui/dialogs/command_palette.h"
#include "editor/ui/drops/drops.h"
#include "editor/ui/export/export_dialog.h"
#include "editor/ui/export/level_exporter.h"
#include "editor/ui/inspector/inspector.h"
#include "editor/ui/menus/menus.h"
#include "editor/ui/panels/asset_browser.h"
#include "editor/ui/panels/docks.h"
#include "editor/ui/panels/level_panels.h"
#include "editor/ui/panels/outliner.h"
#include "editor/ui/panels/surface_library.h"
#include "editor/ui/panes/pane_store.h"
#include "editor/ui/widgets/focus.h"
#include "editor/ui/widgets/toast.h"

#include <QDockWidget>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QTimer>
#include <QToolBar>
#include <QUndoStack>
#include <QUndoView>

namespace diorama {

MainWindow::MainWindow(Application& application)
    : m_application(application), m_level(m_messages), m_actions(*this, m_level.document()),
      m_panes(new PaneArea(*this, m_level, application.preferences(), m_toolbox, application.previews().context(),
                           m_actions.movementKeys(), m_messages)),
      m_contextMenu(new ContextMenu(*this, *m_panes)),
      m_session(m_level, m_actions, application.preferences().tools, m_toolbox.get<StampTool>(), *m_panes, m_messages) {
    setAcceptDrops(true);
    setDockOptions(AllowNestedDocks | AllowTabbedDocks);
    setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    setCentralWidget(m_panes);

    application.preferences().loadOptionsOf(m_toolbox);
    addMenus();
    fillStatusBar(statusBar(), m_level, m_actions, *m_panes, m_session.autosave(), m_messages);

    connectActions();
    connectMessages();
    connect(m_panes, &PaneArea::filesDropped, &m_session, &FileSession::takeDroppedFiles);
    connect(&m_level.document(), &Document::fileChanged, this, &MainWindow::refreshTitle);
    connect(&m_level.document().history(), &QUndoStack::cleanChanged, this, &MainWindow::refreshTitle);

    restoreLayout();
    m_session.startNew();
    refreshTitle();

    // The plugins' troubles are reported once the window shows.
    for (const std::string& trouble : application.plugins().troubles()) {
        QTimer::singleShot(0, &m_messages, [this, trouble] { m_messages.refuse(toQString(trouble)); });
    }
}

MainWindow::~MainWindow() {
    // The panes and panels use this window's members, and Qt would delete them only after those are gone.
    m_level.disconnect();
    m_level.document().history().disconnect(this);
    delete findChild<ExportDialog*>();
    qDeleteAll(findChildren<QDockWidget*>());
    delete m_panes;
}

void MainWindow::addMenus() {
    Document& document = m_level.document();
    Preferences& preferences = m_application.preferences();
    QMenuBar* bar = menuBar();

    fillFileMenu(bar->addMenu(tr("&File")));
    QMenu* edit = bar->addMenu(tr("&Edit"));
    addEditActions(edit, m_actions, document, preferences, *m_panes, m_messages);
    addSelectActions(bar->addMenu(tr("&Select")), m_actions, document, preferences.tools);

    QMenu* add = bar->addMenu(tr("A&dd"));
    addCreateActions(add, m_actions, m_level, preferences.tools, *m_panes, *m_contextMenu);
    QMenu* arrange = bar->addMenu(tr("A&rrange"));
    addArrangeActions(arrange, m_actions, document, preferences.tools);
    QMenu* blockout = bar->addMenu(tr("&Blockout"));
    addBlockoutActions(blockout, m_actions, document, preferences.tools, m_toolbox);
    addElementActions(blockout, m_actions, document, *m_panes);
    addTextureActions(bar->addMenu(tr("Te&xture")), m_actions, document, preferences.tools, m_toolbox);
    addPrefabActions(bar->addMenu(tr("&Prefab")), m_actions, m_level, preferences.tools, m_toolbox);

    QMenu* tools = bar->addMenu(tr("&Tools"));
    addToolActions(tools, m_actions, document, preferences, m_toolbox, *m_panes);
    addWorkPlaneActions(tools->addMenu(tr("Wor&k Plane")), m_actions, document, *m_panes, m_messages);
    tools->addSeparator();
    addPlayerActions(tools, m_actions, m_level, *m_panes, m_messages);
    addViewActions(bar->addMenu(tr("&View")), m_actions, *m_panes, m_messages);

    // The plugins' panels are docked beside the editor's own, so their menu is filled after the Window menu.
    QMenu* pluginsMenu = bar->addMenu(tr("Plu&gins"));
    QMenu* windowMenu = bar->addMenu(tr("&Window"));
    addPanels(windowMenu, edit, tools);
    fillWindowMenu(windowMenu);
    addPluginActions(pluginsMenu, m_actions, m_application.plugins(), document, m_toolbox, *m_contextMenu, m_messages);
    addHelpActions(bar->addMenu(tr("He&lp")), m_actions, m_session, m_application.previews().context().deviceInfo());

    m_contextMenu->fill(m_actions, add, arrange);
    addToolBar(makeToolBar(m_actions, preferences, m_toolbox, add));
    addToolBarBreak();
    addToolBar(new ToolOptionsBar(m_toolbox, preferences.tools, m_actions));
}

void MainWindow::fillFileMenu(QMenu* menu) {
    addFileActions(menu, m_actions, m_level, m_session, m_messages);

    Document& document = m_level.document();
    Preferences& preferences = m_application.preferences();
    auto* levels = new LevelExporter(*this, document, preferences, m_messages);
    auto* pictures = new ExportDialog(*this, m_level, *m_panes, m_application.previews(), preferences, m_messages);
    addExportActions(menu, m_actions, document, *levels, *pictures);

    menu->addSeparator();
    m_actions.add(menu, {"file.quit", tr("&Quit"), "Ctrl+Q"}, [this] { close(); });
}

void MainWindow::fillWindowMenu(QMenu* menu) {
    m_actions.add(menu, {"window.reset", tr("&Reset Panels")}, [this] { restoreState(m_defaultDockLayout); });
    menu->addSeparator();
    m_actions.add(menu, {"window.palette", tr("&Command Palette…"), "Ctrl+Shift+P", "search"},
                  [this] { new CommandPalette(m_actions, m_level.document()); });
}

void MainWindow::addPanels(QMenu* windowMenu, QMenu* editMenu, QMenu* toolsMenu) {
    Document& document = m_level.document();
    Previews& previews = m_application.previews();
    const auto add = [&](const QString& name, const QString& title, QWidget* panel,
                         Qt::DockWidgetArea area = Qt::LeftDockWidgetArea) {
        QDockWidget* dock = addDock(m_actions, windowMenu, "window." + name, title, area);
        dock->setObjectName(name);
        dock->setWidget(panel);
        return dock;
    };

    auto* undoView = new QUndoView(&document.history());
    undoView->setEmptyLabel(tr("Start"));
    undoView->setFocusPolicy(Qt::NoFocus);
    auto* assetBrowser = new AssetBrowser(m_level, previews, m_actions, m_toolbox.get<StampTool>(), m_messages);

    QDockWidget* outliner = add("outliner", tr("Outliner"), new Outliner(m_level, m_actions, *m_contextMenu));
    QDockWidget* layers = add("layers", tr("Layers"), makeLayersPanel(m_level));
    QDockWidget* steps = add("history", tr("Undo Steps"), undoView);
    QDockWidget* surfaces = add("surfaces", tr("Surfaces"), new SurfaceLibrary(m_level, previews, m_messages));
    QDockWidget* assets = add("assets", tr("Assets"), assetBrowser);
    QDockWidget* inspector = add("inspector", tr("Inspector"), new Inspector(m_level, previews, m_actions, m_messages),
                                 Qt::RightDockWidgetArea);
    QDockWidget* problems =
        add("problems", tr("Problems"), makeProblemsPanel(document, m_actions, m_messages), Qt::BottomDockWidgetArea);
    QDockWidget* timeline =
        add("timeline", tr("Timeline"), makeTimeline(m_level, m_actions, toolsMenu), Qt::BottomDockWidgetArea);
    addOutlinerActions(editMenu, m_actions, document, outliner);

    // A panel that comes out from behind another's tab gets no show event.
    connect(assets, &QDockWidget::visibilityChanged, assetBrowser, &AssetBrowser::rescan);

    tabifyDockWidget(outliner, layers);
    tabifyDockWidget(layers, steps);
    tabifyDockWidget(surfaces, assets);
    tabifyDockWidget(problems, timeline);

    timeline->hide();
    problems->hide();
    outliner->raise();
    surfaces->raise();

    resizeDocks({problems}, {170}, Qt::Vertical);
    resizeDocks({outliner, inspector}, {245, 325}, Qt::Horizontal);
    resizeDocks({outliner, surfaces}, {400, 290}, Qt::Vertical);
}

void MainWindow::connectActions() {
    // Each of these can change which actions are enabled or checked.
    const Document& document = m_level.document();
    connect(&document, &Document::selectionChanged, &m_actions, &ActionRegistry::refresh);
    connect(&document, &Document::hiddenChanged, &m_actions, &ActionRegistry::refresh);
    connect(&m_level, &OpenLevel::settled, &m_actions, &ActionRegistry::refresh);
    connect(&m_toolbox, &Toolbox::currentChanged, &m_actions, &ActionRegistry::refresh);
    connect(&m_toolbox, &Toolbox::optionsChanged, &m_actions, &ActionRegistry::refresh);
    connect(m_panes, &PaneArea::currentChanged, &m_actions, &ActionRegistry::refresh);

    // An action may have moved the current pane's camera, or begun a drag in it.
    connect(&m_actions, &ActionRegistry::ran, m_panes, [this] { m_panes->viewport().inputHandled(); });
}

void MainWindow::connectMessages() {
    const Document& document = m_level.document();
    connect(&document, &Document::refused, &m_messages, qOverload<const QString&>(&Messages::refuse));
    connect(&document, &Document::noted, &m_messages, &Messages::note);

    auto* toast = new Toast(m_panes);
    connect(&m_messages, &Messages::refused, toast, [toast](const QString& reason) { toast->announce(reason, true); });
    connect(&m_messages, &Messages::noted, toast, [toast](const QString& note) { toast->announce(note, false); });
}

void MainWindow::restoreLayout() {
    const QSettings settings;
    if (!restoreGeometry(settings.value("window/geometry").toByteArray())) {
        resize((screen()->availableSize() * 0.9).boundedTo({1600, 940}));
        setWindowState(Qt::WindowMaximized);
    }

    m_defaultDockLayout = saveState();
    restorePaneLayout(*m_panes);
    restoreState(settings.value("window/state").toByteArray());

    // A layout that was saved without the tool options would put them in the toolbar's row.
    if (auto* options = findChild<QToolBar*>("toolOptions"); !toolBarBreak(options)) {
        insertToolBarBreak(options);
    }
}

void MainWindow::refreshTitle() {
    // Qt reads [*] as the place for its mark, and a doubled one as the text itself.
    setWindowTitle(tr("%1[*] — Diorama").arg(m_session.title().replace("[*]", "[*][*]")));
    setWindowModified(m_level.document().isModified());
}

void MainWindow::customEvent(QEvent* event) {
    if (event->type() == focusReturnEvent()) {
        // What was chosen elsewhere, such as a piece to stamp, may have changed the pane's hint.
        m_panes->viewport().setFocus();
        m_panes->viewport().inputHandled();
    }
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(m_session.mayClose());
    if (!event->isAccepted()) {
        return;
    }

    QSettings settings;
    settings.setValue("window/geometry", saveGeometry());
    settings.setValue("window/state", saveState());
    savePaneLayout(*m_panes);
    m_application.preferences().save();
    m_application.preferences().saveOptionsOf(m_toolbox);

    m_session.autosave().discard();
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
    m_session.takeDroppedFiles(Drop(*event->mimeData()).files, std::nullopt);
}

} // namespace diorama
