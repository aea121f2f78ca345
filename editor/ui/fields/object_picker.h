#pragma once

#include "editor/ui/workbench.h"

class QToolButton;

namespace diorama {

/// Shows the name of the object that `current` gives, or "Mixed" for nothing. A click opens the scene's tree to choose
/// another; its root stands for none.
QToolButton* objectButton(Workbench& workbench, const std::function<std::optional<Id>()>& current,
                          const std::function<void(Id)>& choose);

} // namespace diorama
