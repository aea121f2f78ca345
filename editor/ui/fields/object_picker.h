#pragma once

#include "editor/ui/state/open_level.h"

class QToolButton;

namespace diorama {

/// Shows the name of the object that `current` gives, or "Mixed" for nothing. A click opens the scene's tree to choose
/// another; its root stands for none.
QToolButton* objectButton(OpenLevel& level, const std::function<std::optional<Id>()>& current,
                          const std::function<void(Id)>& choose);

} // namespace diorama
