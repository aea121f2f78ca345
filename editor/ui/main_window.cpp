#include "editor/ui/main_window.h"

#include "editor/plugins/plugin_host.h"
#include "editor/ui/bars/status_bar.h"
#include "editor/ui/bars/tool_bar.h"
#include "editor/ui/dialogs/command_palette.h"
#include "editor/ui/drops/drops.h"
#include "editor/ui/export/export_dialog.h"
#include "editor/ui/menus/menus.h"
#include "editor/ui/panels/docks.h"
#include "editor/ui/panes/pane_store.h"
#include "editor/ui/widgets/toast.h"

#include <QDockWidget>
#include <QMenuBar>
#include <QMimeData>
#include <QSettings>
#include <QTimer>
#include <QToolBar>
#include <QUndoStack>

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
    addStatusBar(m_workbench, *m_panes, m_session.autosave());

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
    QMenu* edit = bar->addMenu(tr("&Edit"));
    addEditActions(edit, m_workbench, *m_panes);
    addSelectActions(bar->addMenu(tr("&Select")), m_workbench);
    QMenu* add = bar->addMenu(tr("A&dd"));
    addCreateActions(add, m_workbench, *m_panes);
    QMenu* arrange = bar->addMenu(tr("A&rrange"));
    addArrangeActions(arrange, m_workbench);
    addBlockoutActions(bar->addMenu(tr("&Blockout")), m_workbench);
    addPrefabActions(bar->addMenu(tr("&Prefab")), m_workbench);
    QMenu* tools = bar->addMenu(tr("&Tools"));
    addToolActions(tools, m_workbench, *m_panes);
    tools->addSeparator();
    addPlayerActions(tools, m_workbench, *m_panes);
    addViewActions(bar->addMenu(tr("&View")), m_workbench, *m_panes);
    QMenu* plugins = bar->addMenu(tr("Plu&gins"));
    QMenu* window = bar->addMenu(tr("&Window"));
    addPanels(m_workbench, window, edit, tools);
    m_workbench.actions.add(window, {"window.reset", tr("&Reset Panels")}, [this] { restoreState(m_firstState); });
    window->addSeparator();
    m_workbench.actions.add(window, {"window.palette", tr("&Command Palette…"), "Ctrl+Shift+P", "search"},
                            [this] { new CommandPalette(m_workbench); });
    addPluginActions(plugins, m_workbench, *m_panes);
    addHelpActions(bar->addMenu(tr("He&lp")), m_workbench, m_session);
    m_workbench.contextMenu = makeContextMenu(m_workbench, add, arrange);
    addToolBar(makeToolBar(m_workbench, add));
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
