#include "editor/operations/reference_edits.h"
#include "editor/ui/fields/reference_editors.h"
#include "editor/ui/menus/add_menu.h"
#include "editor/ui/menus/context_menu.h"
#include "editor/viewport/reference_images.h"

namespace diorama {

namespace {

void askForReferenceImage(const AddMenu& add) {
    // The place is taken first, since the context menu forgets it when the dialog opens.
    const Transform world = referencePlacementAt(add.panes.viewport().paneContext(), add.contextMenu.placeForNew());
    if (const std::optional<Path> file = askForImage(&add.actions.window())) {
        add.document.apply(addReferenceImage(add.document, *file, world));
    }
}

void offerReferenceImage(const AddMenu& add) {
    add.offerAction({.id = "add.referenceImage", .text = QObject::tr("Reference Image…"), .icon = "image"},
                    [&add] { askForReferenceImage(add); });
}

[[maybe_unused]] const bool referenceEntryRegistered = registerAddEntries(AddGroup::Markers, 10, offerReferenceImage);

} // namespace

} // namespace diorama
