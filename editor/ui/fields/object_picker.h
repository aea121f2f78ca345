#pragma once

#include "editor/ui/state/open_level.h"

class QToolButton;

namespace diorama {

/// Makes a button that names the object which `current` gives, or says "Mixed" if that is unset. A click opens the
/// level's tree to choose another, in which the root stands for no object.
QToolButton* objectButton(OpenLevel& level, const std::function<std::optional<Id>()>& current,
                          const std::function<void(Id)>& choose);

} // namespace diorama
