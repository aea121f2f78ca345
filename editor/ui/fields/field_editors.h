#pragma once

#include "editor/ui/fields/binding.h"

#include <QWidget>

namespace diorama {

/// Makes the control for a property's kind. It returns null for a kind that needs a panel of its own.
QWidget* makeEditor(const BindingPtr& binding);

/// Makes one field for each component of a vector or a colour.
QWidget* makeComponentFields(const BindingPtr& binding);

} // namespace diorama
