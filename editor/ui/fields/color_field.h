#pragma once

#include "editor/ui/fields/binding.h"

#include <QWidget>

namespace diorama {

/// Makes a swatch that opens a picker. The panes follow the picker live, and each drag in it is one undo step.
QWidget* makeColorField(const BindingPtr& binding);

} // namespace diorama
