#pragma once

#include "editor/ui/fields/binding.h"

#include <QWidget>

namespace diorama {

/// The control for a property's kind, or null for a kind that needs a panel of its own.
QWidget* makeEditor(const BindingPtr& binding);

/// One field for each component of a vector or a colour.
QWidget* makeComponentFields(const BindingPtr& binding);

} // namespace diorama
