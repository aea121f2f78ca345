#pragma once

#include "engine/scene/command.h"

namespace diorama {

/// Returns the edits that turn `scene` into `target`, touching only what differs. Keys that no property describes are
/// not changed on objects that stay.
Command commandToBecome(const Scene& scene, const Scene& target);

} // namespace diorama
