#include "editor/operations/rooms/cutters.h"
#include "editor/operations/rooms/room_edits.h"
#include "editor/ui/menus/add_menu.h"
#include "editor/ui/menus/context_menu.h"
#include "editor/ui/menus/menus.h"

namespace diorama {

namespace {

/// A square room around a point, with walls as thick as the blockout tools make them.
Result<Operation> addSquareRoom(const AddMenu& add) {
    constexpr double halfSide = 3;
    return addDrawing(
        add.document,
        {.frame = Affine::translating(add.contextMenu.placeForNew()),
         .outline = {{-halfSide, -halfSide}, {halfSide, -halfSide}, {halfSide, halfSide}, {-halfSide, halfSide}},
         .wall = add.settings.wall,
         .name = QObject::tr("Room")});
}

void offerRoomAndCutter(const AddMenu& add) {
    add.offerAction({.id = "add.room", .text = QObject::tr("Room"), .icon = "room"},
                    [&add] { add.document.apply(addSquareRoom(add)); });
    add.offerAction({.id = "add.cutter", .text = QObject::tr("Cutter"), .icon = "cutter"},
                    [&add] { add.document.apply(addCutter(add.document, add.contextMenu.placeForNew())); });
}

[[maybe_unused]] const bool roomEntriesRegistered = registerAddEntries(AddGroup::Shapes, 10, offerRoomAndCutter);

} // namespace

void addCutterActions(QMenu* menu, ActionRegistry& actions, Document& document) {
    addRepeatableAction(menu, actions, document,
                        {.id = "blockout.makeCutter", .text = QObject::tr("Make C&utter"), .icon = "cutter"},
                        [](const Document& current) { return makeCutters(current, selectedForCutting(current)); });
    addRepeatableAction(menu, actions, document, {.id = "blockout.makeSolid", .text = QObject::tr("Ma&ke Solid")},
                        [](const Document& current) { return makeSolids(selectedForCutting(current)); });
}

} // namespace diorama
