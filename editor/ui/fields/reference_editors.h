#pragma once

#include "editor/ui/fields/binding.h"
#include "engine/platform/files.h"

#include <QWidget>

namespace diorama {

std::optional<Path> askForImage(QWidget* parent);

/// Makes the control for a link, a list of links, an image, or a texture layer that may be absent. It returns null for
/// any other property.
QWidget* makeReferenceEditor(const BindingPtr& binding);

} // namespace diorama
