#pragma once

#include "editor/document/operation.h"
#include "engine/animation/animate.h"

namespace diorama {

/// Returns the index of the active controller whose keys drive a property path, or a path that it lies within.
std::optional<std::size_t> keysFor(const Object& object, std::string_view path, std::string_view clip);

/// Turns each edit of a property that has keys into a key at the playhead. Without that, the edit would not show.
Command withAutomaticKeys(const Document& document, Command command);

/// Keys the values that a command sets under `key` at the playhead, or takes those keys away if they are there.
Operation toggleKeys(const Document& document, Command command, std::string_view key);

/// Lets `change` edit a copy of an object's controllers. A track that it leaves without keys is removed.
Edit editControllers(const Object& object, const std::function<void(std::vector<Controller>&)>& change);

enum class ControllerPreset : std::uint8_t { Spin, Scroll, FollowPath, InverseKinematics };

/// Adds a controller to the selection. A path to follow is one that is selected too; a goal is a new marker.
Result<Operation> addController(const Document& document, ControllerPreset preset);

/// Says what a controller does, such as "Position" or "Fog › Colour".
QString controllerName(const Object& owner, const Controller& controller);

} // namespace diorama
