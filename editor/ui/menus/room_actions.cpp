#include "editor/operations/rooms/room_edits.h"
#include "editor/operations/rooms/stairs.h"
#include "editor/ui/menus/menus.h"

namespace diorama {

void addRoomActions(QMenu* menu, ActionRegistry& actions, Document& document) {
    addRepeatableAction(menu, actions, document, {"blockout.roof", QObject::tr("Add Roof"), "Ctrl+Alt+R", "roof"},
                        addRoofs);
    addRepeatableAction(menu, actions, document, {"blockout.fitStairs", QObject::tr("Fit Stairs Between Floors")},
                        fitSelectedStairs);
}

} // namespace diorama
