#pragma once

#include "editor/ui/fields/binding.h"
#include "engine/platform/files.h"

namespace diorama {

std::optional<Path> askForImage(Workbench& workbench);

/// For a link, a list of links, an image, and a texture layer that may be absent. Null for any other property.
QWidget* makeReferenceEditor(const BindingPtr& binding);

} // namespace diorama
