#include "editor/operations/selecting.h"
#include "editor/ui/menus/menus.h"

#include <QMenu>

namespace diorama {

namespace {

void lockSelection(Document& document) {
    // What is locked is deselected in the same step.
    document.apply(Operation{.text = QObject::tr("Lock"),
                             .command = setOnAll(document.selection().ids(), "locked", true),
                             .select = std::vector<Id>()});
}

void unlockEverything(Document& document) {
    std::vector<Id> locked;
    walk(document.scene().root(), [&](const Spatial& spatial) {
        if (spatial.locked) {
            locked.push_back(spatial.id);
        }
    });
    document.apply(Operation{QObject::tr("Unlock All"), setOnAll(locked, "locked", false)});
}

/// Adds the actions that select objects by how they are related to the selected ones.
void addRelatedSelectionActions(QMenu* menu, ActionRegistry& actions, Document& document) {
    const auto add = [&](ActionSpec spec, std::vector<Id> (*relatedObjects)(const Document&)) {
        spec.enabled = hasSelection(document);
        actions.add(menu, std::move(spec), [&document, relatedObjects] { document.select(relatedObjects(document)); });
    };
    add({"select.parent", QObject::tr("Select &Parent"), "P"}, parentsOfSelection);
    add({"select.children", QObject::tr("Select &Children"), "Shift+P"}, childrenOfSelection);
    add({"select.sameMesh", QObject::tr("Select Same &Mesh"), "Shift+M"}, objectsWithSameMesh);
    add({"select.sameSurface", QObject::tr("Select Same &Surface"), "Shift+U"}, objectsWithSameSurface);
}

void addMarqueeAction(QMenu* menu, ActionRegistry& actions, ToolSettings& tools) {
    const auto mustEnclose = [&tools] { return tools.marquee == Containment::Enclosed; };
    actions.add(
        menu,
        {.id = "select.enclosed", .text = QObject::tr("Marquee Takes Only What It &Encloses"), .checked = mustEnclose},
        [&tools, mustEnclose] { tools.marquee = mustEnclose() ? Containment::Touching : Containment::Enclosed; });
}

} // namespace

void addSelectActions(QMenu* menu, ActionRegistry& actions, Document& document, ToolSettings& tools) {
    const auto selected = hasSelection(document);
    const auto hasHidden = [&document] { return !document.hidden().empty(); };

    actions.add(menu, {"select.all", QObject::tr("Select &All"), "Ctrl+A"},
                [&] { document.select(allObjects(document)); });
    actions.add(menu, {"select.none", QObject::tr("Select &None"), "Esc; Ctrl+Shift+A"}, [&] {
        // An Esc that has cancelled a drag leaves the selection as it is.
        if (actions.cancelledDrag()) {
            return;
        }

        // Faces, edges and vertices go first, and their objects the next time.
        const Selection& selection = document.selection();
        document.select(selection.elements().empty() ? Selection() : Selection(selection.ids()));
    });
    actions.add(menu, {"select.invert", QObject::tr("&Invert Selection"), "Ctrl+Shift+I"},
                [&] { document.select(unselectedObjects(document)); });

    menu->addSeparator();
    addRelatedSelectionActions(menu, actions, document);

    menu->addSeparator();
    addMarqueeAction(menu, actions, tools);

    menu->addSeparator();
    actions.add(menu, {"select.hide", QObject::tr("&Hide"), "H", "hidden", selected}, [&] { hideSelection(document); });
    actions.add(
        menu, {.id = "select.isolate", .text = QObject::tr("Is&olate"), .shortcuts = "Shift+H; /", .enabled = selected},
        [&] { isolateSelection(document); });
    actions.add(menu, {"select.showAll", QObject::tr("Sho&w All"), "Alt+H", "visible", hasHidden},
                [&] { document.setHidden({}); });

    menu->addSeparator();
    actions.add(menu, {"select.lock", QObject::tr("&Lock"), "Ctrl+L", "locked", selected},
                [&] { lockSelection(document); });
    actions.add(menu, {"select.unlockAll", QObject::tr("&Unlock All"), "Ctrl+Shift+L", "unlocked"},
                [&] { unlockEverything(document); });
}

} // namespace diorama
