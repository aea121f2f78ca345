#include "editor/operations/creation.h"
#include "editor/plugins/plugin_host.h"
#include "editor/plugins/plugin_tool.h"
#include "editor/plugins/scene_level.h"
#include "editor/tools/stamp_tool.h"
#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/dialogs/message_boxes.h"
#include "editor/ui/menus/context_menu.h"
#include "editor/ui/menus/menus.h"
#include "editor/ui/panels/docks.h"
#include "editor/ui/widgets/controls.h"

#include <QCheckBox>
#include <QDockWidget>
#include <QElapsedTimer>
#include <QLabel>
#include <QMenu>
#include <QProgressDialog>

namespace diorama {

namespace {

/// A plugin may work for this long before it gets a Stop button.
constexpr int stopButtonDelayMilliseconds = 400;
/// From then on, the window handles its events at this interval.
constexpr int stopButtonPollMilliseconds = 150;

/// Lets the designer stop a plugin's edit. The edit runs on the interface thread, so the dialog opens, and takes
/// clicks, only inside shouldStop().
class PluginStopDialog {
public:
    PluginStopDialog(QWidget* parent, QString title) : m_parent(parent), m_title(std::move(title)) { m_clock.start(); }

    bool shouldStop() {
        const int interval = m_dialog ? stopButtonPollMilliseconds : stopButtonDelayMilliseconds;
        if (m_clock.elapsed() > interval) {
            if (!m_dialog) {
                open();
            }
            QCoreApplication::processEvents();
            m_clock.restart();
        }
        return m_dialog && m_dialog->wasCanceled();
    }

    void close() { m_dialog.reset(); }

private:
    void open() {
        m_dialog.emplace(QObject::tr("Working…"), QObject::tr("Stop"), 0, 0, m_parent);
        m_dialog->setWindowModality(Qt::ApplicationModal);
        m_dialog->setWindowTitle(m_title);
        m_dialog->show();
    }

    QWidget* m_parent;
    QString m_title;
    QElapsedTimer m_clock;
    std::optional<QProgressDialog> m_dialog;
};

/// The editor as the plugins of one window see it. It belongs to the registry, and so lives as long as their actions.
class WindowEditor final : public QObject, public plugin::Editor {
public:
    WindowEditor(ActionRegistry& actions, Document& document, const StampTool& stamp, Messages& messages)
        : QObject(&actions), m_actions(actions), m_document(document), m_stamp(stamp), m_messages(messages) {}

    QString edit(const QString& text, const std::function<void(plugin::Level&)>& change) override {
        Gesture gesture(m_document, text);
        SceneLevel level(m_document, gesture);
        PluginStopDialog dialog(window(), text);
        level.stopWanted = [&dialog] { return dialog.shouldStop(); };
        const Result<> done = guarded([&] { change(level); });
        dialog.close();

        // A gesture that is not committed rolls back what the plugin did before it failed.
        if (!done) {
            return toQString(done.error().message);
        }

        gesture.commit();
        if (const Warnings warnings = level.takeWarnings(); !warnings.empty()) {
            m_messages.note(toQString(warnings.front()));
        }
        return {};
    }

    [[nodiscard]] QWidget* window() const override { return &m_actions.window(); }

    [[nodiscard]] QString chosenAsset() const override {
        const PrefabHandle& piece = m_stamp.piece;
        return piece ? fromPath(piece->file) : QString();
    }

    void trigger(const QString& id) override {
        for (const ActionRegistry::Entry& entry : m_actions.entries()) {
            if (entry.spec.id == id) {
                entry.action->trigger();
            }
        }
    }

    /// Runs a plugin's code, and shows what it throws as an error.
    void run(const QString& what, const std::function<void()>& code) const {
        if (const Result<> done = guarded(code); !done) {
            showError(window(), QObject::tr("%1 failed.").arg(what), done.error());
        }
    }

private:
    const ActionRegistry& m_actions;
    Document& m_document;
    const StampTool& m_stamp;
    Messages& m_messages;
};

void addPluginRows(FormDialog& dialog, const PluginInfo& info) {
    auto* enabled = new QCheckBox(literalCaption(info.name));
    enabled->setChecked(isPluginEnabled(info.id));
    enabled->setToolTip(literalTooltip(info.file));
    QObject::connect(enabled, &QCheckBox::toggled, enabled, [id = info.id](bool on) { setPluginEnabled(id, on); });

    const bool wasSkipped = !info.trouble.isEmpty();
    QLabel* note = noteLabel(wasSkipped ? QObject::tr("Skipped: %1").arg(info.trouble) : info.description);
    setStyleFlag(note, "error", wasSkipped);
    note->setContentsMargins(20, 0, 0, 6);

    dialog.addWide(enabled);
    dialog.addWide(note);
}

void managePlugins(QWidget* parent, const Plugins& plugins) {
    FormDialog dialog(parent, QObject::tr("Plugins"));
    for (const PluginInfo& info : plugins.found) {
        addPluginRows(dialog, info);
    }
    dialog.addWide(noteLabel(
        QObject::tr("Changes take effect at the next start. Your own plugins go in %1.").arg(userPluginFolder())));

    dialog.setMinimumWidth(480);
    dialog.exec();
}

void addPluginPanel(QMenu* menu, ActionRegistry& actions, WindowEditor* editor, const plugin::Panel& panel) {
    QDockWidget* dock = addDock(actions, menu, panel.id, panel.title, Qt::BottomDockWidgetArea);
    dock->setObjectName(panel.id);
    if (auto* neighbour = actions.window().findChild<QDockWidget*>("problems")) {
        actions.window().tabifyDockWidget(neighbour, dock);
    }
    dock->hide();

    // The plugin makes its widget when the dock first shows.
    QObject::connect(dock, &QDockWidget::visibilityChanged, dock, [dock, editor, panel](bool visible) {
        if (visible && !dock->widget()) {
            editor->run(panel.title, [&] { dock->setWidget(panel.make(*editor)); });
        }
    });
}

} // namespace

void addPluginActions(QMenu* menu, ActionRegistry& actions, const Plugins& plugins, Document& document,
                      Toolbox& toolbox, const ContextMenu& contextMenu, Messages& messages) {
    const PluginParts& parts = plugins.parts;
    auto* editor = new WindowEditor(actions, document, toolbox.get<StampTool>(), messages);

    // Plugins that name the same submenu share it. An empty title stands for the menu itself.
    QMap<QString, QMenu*> submenus{{QString(), menu}};
    const auto submenu = [&](const QString& title) {
        if (!submenus.contains(title)) {
            submenus[title] = menu->addMenu(literalCaption(title));
        }
        return submenus[title];
    };

    for (const plugin::Action& action : parts.actions) {
        actions.add(submenu(action.menu), {action.id, literalCaption(action.text)},
                    [editor, action] { editor->run(action.text, [&] { action.run(*editor); }); });
    }
    for (const plugin::PaneTool& described : parts.tools) {
        Tool& tool = toolbox.add(makePluginTool(described, literalCaption(described.text)));
        addToolAction(submenu(described.menu), actions, toolbox, tool);
    }
    for (const Type* type : parts.nodeTypes) {
        actions.add(submenu(QObject::tr("Add")),
                    {"add." + toQString(type->name), literalCaption(translated(type->label))},
                    [&, type] { document.apply(addObject(document, newObject(*type), contextMenu.placeForNew())); });
    }

    menu->addSeparator();
    for (const plugin::Panel& panel : parts.panels) {
        addPluginPanel(menu, actions, editor, panel);
    }

    menu->addSeparator();
    actions.add(menu, {"plugins.manage", QObject::tr("&Manage Plugins…")},
                [&] { managePlugins(&actions.window(), plugins); });
}

} // namespace diorama
