#include "editor/operations/selecting.h"
#include "editor/ui/menus/menus.h"

#include <QMenu>

namespace diorama {

void addSelectActions(QMenu* menu, ActionRegistry& actions, Document& document, ToolSettings& tools) {
    const auto selected = hasSelection(document);
    const auto selecting = [&document](std::vector<Id> (*choose)(const Document&)) {
        return [&document, choose] { document.select(choose(document)); };
    };
    actions.add(menu, {"select.all", QObject::tr("Select &All"), "Ctrl+A"}, selecting(allObjects));
    actions.add(menu, {"select.none", QObject::tr("Select &None"), "Esc; Ctrl+Shift+A"}, [&] {
        if (!actions.cancelledDrag()) {
            document.select(Selection());
        }
    });
    actions.add(menu, {"select.invert", QObject::tr("&Invert Selection"), "Ctrl+Shift+I"},
                selecting(unselectedObjects));
    menu->addSeparator();
    actions.add(menu, {"select.parent", QObject::tr("Select &Parent"), "P", {}, selected},
                selecting(parentsOfSelection));
    actions.add(menu, {"select.children", QObject::tr("Select &Children"), "Shift+P", {}, selected},
                selecting(childrenOfSelection));
    actions.add(menu, {"select.sameMesh", QObject::tr("Select Same &Mesh"), "Shift+M", {}, selected},
                selecting(objectsWithSameMesh));
    actions.add(menu, {"select.sameSurface", QObject::tr("Select Same &Surface"), "Shift+U", {}, selected},
                selecting(objectsWithSameSurface));
    menu->addSeparator();
    Containment& marquee = tools.marquee;
    actions.add(menu,
                {"select.enclosed",
                 QObject::tr("Marquee Takes Only What It &Encloses"),
                 {},
                 {},
                 {},
                 [&] { return marquee == Containment::Enclosed; }},
                [&] { marquee = marquee == Containment::Enclosed ? Containment::Touching : Containment::Enclosed; });
    menu->addSeparator();
    actions.add(menu, {"select.hide", QObject::tr("&Hide"), "H", "hidden", selected}, [&] { hideSelection(document); });
    actions.add(menu, {"select.isolate", QObject::tr("Is&olate"), "Shift+H; /", {}, selected},
                [&] { isolateSelection(document); });
    actions.add(
        menu,
        {"select.showAll", QObject::tr("Sho&w All"), "Alt+H", "visible", [&] { return !document.hidden().empty(); }},
        [&] { document.setHidden({}); });
    menu->addSeparator();
    actions.add(menu, {"select.lock", QObject::tr("&Lock"), "Ctrl+L", "locked", selected}, [&] {
        document.apply(
            Operation{QObject::tr("Lock"), setOnAll(document.selection().ids(), "locked", true), std::vector<Id>()});
    });
    actions.add(menu, {"select.unlockAll", QObject::tr("&Unlock All"), "Ctrl+Shift+L", "unlocked"}, [&] {
        std::vector<Id> locked;
        walk(document.scene().root(), [&](const Spatial& spatial) {
            if (spatial.locked) {
                locked.push_back(spatial.id);
            }
        });
        document.apply(Operation{QObject::tr("Unlock All"), setOnAll(locked, "locked", false)});
    });
}

} // namespace diorama
