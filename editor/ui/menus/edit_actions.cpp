#include "editor/document/orphans.h"
#include "editor/operations/copying.h"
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

constexpr const char* sceneFormat = "application/x-diorama-scene";

/// The clipboard holds a whole scene file, so another running editor needs nothing else.
void copySelection(const Document& document) {
    auto* data = new QMimeData;
    data->setData(sceneFormat, QByteArray::fromStdString(sceneToText(extractSelection(document))));
    QGuiApplication::clipboard()->setMimeData(data);
}

Result<Operation> paste(const Document& document) {
    const QMimeData* data = QGuiApplication::clipboard()->mimeData();
    if (!data || !data->hasFormat(sceneFormat)) {
        return refusal(QObject::tr("There are no objects on the clipboard."));
    }
    Warnings warnings;
    const Result<Scene> scene = parseScene(data->data(sceneFormat).toStdString(), "/", warnings);
    DIORAMA_TRY(scene, "the clipboard");
    Operation operation = insertScenes(document.scene(), std::array{Insertion{&*scene}}, QObject::tr("Paste"));
    if (!warnings.empty()) {
        operation.note = toQString(warnings.front());
    }
    return operation;
}

void addHistoryActions(QMenu* menu, ActionRegistry& actions, Document& document) {
    const QUndoStack* history = &document.history();
    // They also end a drag, and one that they have just ended is all that they undo.
    const auto unlessDragEnded = [&actions, &document](void (Document::*step)()) {
        return [&actions, &document, step] {
            if (!actions.cancelledDrag()) {
                (document.*step)();
            }
        };
    };
    const auto canUndo = [&document, history] { return history->canUndo() || document.isInGesture(); };
    const auto canRedo = [history] { return history->canRedo(); };
    QAction* undo = actions.add(menu, {"edit.undo", QObject::tr("&Undo"), "Ctrl+Z", "undo", canUndo},
                                unlessDragEnded(&Document::undo));
    QAction* redo = actions.add(menu, {"edit.redo", QObject::tr("&Redo"), "Ctrl+Shift+Z; Ctrl+Y", "redo", canRedo},
                                unlessDragEnded(&Document::redo));
    // At once, for a key that was pressed before the panels caught up.
    QObject::connect(history, &QUndoStack::canUndoChanged, undo, &QAction::setEnabled);
    QObject::connect(history, &QUndoStack::canRedoChanged, redo, &QAction::setEnabled);
    QObject::connect(history, &QUndoStack::undoTextChanged, undo, [undo](const QString& text) {
        undo->setText(QObject::tr("&Undo %1").arg(literalCaption(text)).trimmed());
    });
    QObject::connect(history, &QUndoStack::redoTextChanged, redo, [redo](const QString& text) {
        redo->setText(QObject::tr("&Redo %1").arg(literalCaption(text)).trimmed());
    });
    actions.add(menu, {"edit.repeat", QObject::tr("Repeat &Last"), "Shift+R", {}, [&] { return document.canRepeat(); }},
                [&] { document.repeatLast(); });
}

} // namespace

void addEditActions(QMenu* menu, ActionRegistry& actions, Document& document, Preferences& preferences, PaneArea& panes,
                    Messages& messages) {
    const auto selected = hasSelection(document);
    const auto duplicate = [](const Document& current) { return duplicateSelection(current); };
    addHistoryActions(menu, actions, document);
    menu->addSeparator();
    actions.add(menu, {"edit.cut", QObject::tr("Cu&t"), "Ctrl+X", {}, selected}, [&] {
        copySelection(document);
        document.apply(deleteSelection(document));
    });
    actions.add(menu, {"edit.copy", QObject::tr("&Copy"), "Ctrl+C", {}, selected}, [&] { copySelection(document); });
    actions.add(menu, {"edit.paste", QObject::tr("&Paste"), "Ctrl+V"}, [&] { document.apply(paste(document)); });
    actions.add(menu, {"edit.duplicate", QObject::tr("&Duplicate"), "Ctrl+D", "duplicate", selected},
                [&document, duplicate] { document.perform(duplicate); });
    actions.add(menu, {"edit.duplicateAndMove", QObject::tr("Duplicate and &Move"), "Shift+D", {}, selected}, [&panes] {
        panes.viewport().setFocus();
        panes.viewport().controller().begin(transformWithPointer(TransformKind::Move, true));
    });
    actions.add(menu, {"edit.delete", QObject::tr("D&elete"), "Del; Backspace", "delete", selected},
                [&] { document.apply(deleteSelection(document)); });
    menu->addSeparator();
    actions.add(menu, {"edit.group", QObject::tr("&Group"), "Ctrl+G", "node", selected},
                [&] { document.apply(groupSelection(document, preferences.tools.gridStep)); });
    actions.add(menu, {"edit.ungroup", QObject::tr("U&ngroup"), "Ctrl+Shift+G", {}, selected},
                [&] { document.apply(ungroupSelection(document)); });
    actions.add(menu, {"edit.removeUnused", QObject::tr("Remove Unused Surfaces and States")}, [&] {
        Command command = removeUnusedResources(document.scene());
        const QString note = command.empty() ? QObject::tr("Everything is in use.")
                                             : QObject::tr("Unused items removed: %1").arg(command.size());
        document.apply(Operation{QObject::tr("Remove Unused"), std::move(command)});
        messages.note(note);
    });
    menu->addSeparator();
    actions.add(menu, {"edit.shortcuts", QObject::tr("&Keyboard Shortcuts…")},
                [&] { ShortcutEditor(&actions.window(), actions).exec(); });
    actions.add(menu, {"edit.preferences", QObject::tr("Pre&ferences…"), "Ctrl+,", "settings"},
                [&] { editPreferences(&actions.window(), preferences); });
}

} // namespace diorama
