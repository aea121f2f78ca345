#pragma once

#include "engine/scene/command.h"

#include <unordered_map>

namespace diorama {

/// For an object that an edit replaces, the objects that stand for it afterwards. It may be among them itself.
using Heirs = std::unordered_map<Id, std::vector<Id>>;

/// Finishes a command with the edits that keep the scopes of lights and cutters true. An object with heirs gives way to
/// them, and any other that the command removes for good is left out.
void updateScopes(Command& command, const Scene& scene, const Heirs& heirs = {});

} // namespace diorama
