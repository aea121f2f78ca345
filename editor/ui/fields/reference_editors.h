#pragma once

#include "editor/ui/fields/binding.h"
#include "engine/platform/files.h"

#include <QWidget>

namespace diorama {

std::optional<Path> askForImage(QWidget* parent);

/// For a link, a list of links, an image, and a texture layer that may be absent. Null for any other property.
QWidget* makeReferenceEditor(const BindingPtr& binding);

} // namespace diorama
