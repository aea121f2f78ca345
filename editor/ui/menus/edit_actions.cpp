#include "editor/document/orphans.h"
#include "editor/operations/copying.h"
#include "editor/operations/elements/edge_edits.h"
#include "editor/operations/hierarchy.h"
#include "editor/tools/transform/transform_drag.h"
#include "editor/ui/dialogs/preferences_dialog.h"
#include "editor/ui/dialogs/shortcut_editor.h"
#include "editor/ui/menus/menus.h"
#include "editor/ui/panes/pane_area.h"
#include "editor/ui/widgets/controls.h"
#include "engine/format/scene_file.h"

#include <QAction>
#include <QClipboard>
#include <QGuiApplication>
#include <QMenu>
#include <QMimeData>
#include <QUndoStack>

namespace diorama {

namespace {

constexpr const char* clipboardMimeType = "application/x-diorama-scene";

/// The clipboard holds a whole scene file, so another running editor needs nothing else.
void copySelection(const Document& document) {
    auto* data = new QMimeData;
    data->setData(clipboardMimeType, QByteArray::fromStdString(sceneToText(extractSelection(document))));
    QGuiApplication::clipboard()->setMimeData(data);
}

Result<Operation> pasteFromClipboard(const Document& document) {
    const QMimeData* data = QGuiApplication::clipboard()->mimeData();
    if (!data || !data->hasFormat(clipboardMimeType)) {
        return refusal(QObject::tr("There are no objects on the clipboard."));
    }

    Warnings warnings;
    const Result<Scene> scene = parseScene(data->data(clipboardMimeType).toStdString(), "/", warnings);
    DIORAMA_TRY(scene, "the clipboard");

    Operation operation = insertScenes(document.scene(), std::array{Insertion{&*scene}}, QObject::tr("Paste"));
    if (!warnings.empty()) {
        operation.note = toQString(warnings.front());
    }
    return operation;
}

void removeUnused(Document& document, Messages& messages) {
    Command command = removeUnusedResources(document.scene());
    const std::size_t count = command.size();
    document.apply(Operation{QObject::tr("Remove Unused"), std::move(command)});

    if (count == 0) {
        messages.note(QObject::tr("Everything is in use."));
    } else {
        messages.note(QObject::tr("Unused items removed: %1").arg(count));
    }
}

void addHistoryActions(QMenu* menu, ActionRegistry& actions, Document& document) {
    const QUndoStack* history = &document.history();

    // Any action cancels a drag in progress first. If Undo or Redo did that, it does nothing more.
    const auto canUndo = [&document, history] { return history->canUndo() || document.isInGesture(); };
    QAction* undo = actions.add(menu, {"edit.undo", QObject::tr("&Undo"), "Ctrl+Z", "undo", canUndo}, [&] {
        if (!actions.cancelledDrag()) {
            document.undo();
        }
    });
    const auto canRedo = [history] { return history->canRedo(); };
    QAction* redo =
        actions.add(menu, {"edit.redo", QObject::tr("&Redo"), "Ctrl+Shift+Z; Ctrl+Y", "redo", canRedo}, [&] {
            if (!actions.cancelledDrag()) {
                document.redo();
            }
        });

    // These two follow the history at once, since a key may be pressed before the registry's next refresh.
    QObject::connect(history, &QUndoStack::canUndoChanged, undo, &QAction::setEnabled);
    QObject::connect(history, &QUndoStack::canRedoChanged, redo, &QAction::setEnabled);
    QObject::connect(history, &QUndoStack::undoTextChanged, undo, [undo](const QString& text) {
        undo->setText(QObject::tr("&Undo %1").arg(literalCaption(text)).trimmed());
    });
    QObject::connect(history, &QUndoStack::redoTextChanged, redo, [redo](const QString& text) {
        redo->setText(QObject::tr("&Redo %1").arg(literalCaption(text)).trimmed());
    });

    const auto canRepeat = [&document] { return document.canRepeat(); };
    actions.add(
        menu, {.id = "edit.repeat", .text = QObject::tr("Repeat &Last"), .shortcuts = "Shift+R", .enabled = canRepeat},
        [&] { document.repeatLast(); });
}

void addCopyingActions(QMenu* menu, ActionRegistry& actions, Document& document, PaneArea& panes) {
    const auto selected = hasSelection(document);
    actions.add(menu, {.id = "edit.cut", .text = QObject::tr("Cu&t"), .shortcuts = "Ctrl+X", .enabled = selected}, [&] {
        copySelection(document);
        document.apply(deleteSelection(document));
    });
    actions.add(menu, {.id = "edit.copy", .text = QObject::tr("&Copy"), .shortcuts = "Ctrl+C", .enabled = selected},
                [&] { copySelection(document); });
    actions.add(menu, {"edit.paste", QObject::tr("&Paste"), "Ctrl+V"},
                [&] { document.apply(pasteFromClipboard(document)); });

    addRepeatableAction(menu, actions, document, {"edit.duplicate", QObject::tr("&Duplicate"), "Ctrl+D", "duplicate"},
                        [](const Document& current) { return duplicateSelection(current); });
    actions.add(menu,
                {.id = "edit.duplicateAndMove",
                 .text = QObject::tr("Duplicate and &Move"),
                 .shortcuts = "Shift+D",
                 .enabled = selected},
                [&panes] {
                    panes.viewport().setFocus();
                    panes.viewport().controller().begin(transformWithPointer(TransformKind::Move, true));
                });
}

} // namespace

void addRepeatableAction(QMenu* menu, ActionRegistry& actions, Document& document, ActionSpec spec,
                         const RepeatableOperation& operation) {
    spec.enabled = hasSelection(document);
    actions.add(menu, std::move(spec), [&document, operation] { document.perform(operation); });
}

void addEditActions(QMenu* menu, ActionRegistry& actions, Document& document, Preferences& preferences, PaneArea& panes,
                    Messages& messages) {
    const auto selected = hasSelection(document);
    addHistoryActions(menu, actions, document);

    menu->addSeparator();
    addCopyingActions(menu, actions, document, panes);
    actions.add(menu, {"edit.delete", QObject::tr("D&elete"), "Del; Backspace", "delete", selected}, [&] {
        const bool hasElements = !document.selection().elements().empty();
        document.apply(hasElements ? deleteElements(document) : deleteSelection(document));
    });

    menu->addSeparator();
    actions.add(menu, {"edit.group", QObject::tr("&Group"), "Ctrl+G", "node", selected},
                [&] { document.apply(groupSelection(document, preferences.tools.gridStep)); });
    actions.add(
        menu, {.id = "edit.ungroup", .text = QObject::tr("U&ngroup"), .shortcuts = "Ctrl+Shift+G", .enabled = selected},
        [&] { document.apply(ungroupSelection(document)); });
    actions.add(menu, {"edit.removeUnused", QObject::tr("Remove Unused Surfaces and States")},
                [&] { removeUnused(document, messages); });

    menu->addSeparator();
    actions.add(menu, {"edit.shortcuts", QObject::tr("&Keyboard Shortcuts…")},
                [&] { ShortcutEditor(&actions.window(), actions).exec(); });
    actions.add(menu, {"edit.preferences", QObject::tr("Pre&ferences…"), "Ctrl+,", "settings"},
                [&] { editPreferences(&actions.window(), preferences); });
}

} // namespace diorama
