#pragma once

#include "engine/scene/scene.h"

namespace diorama {

/// Puts a value at a property path of an object.
struct SetValue {
    Id object;
    std::string path;
    Value value;
};

/// Adds a resource, or a spatial without children.
struct AddObject {
    std::unique_ptr<Object> object;
    Location location;
};

/// Takes out an unused resource, or a spatial whose children earlier edits have taken out.
struct RemoveObject {
    Id object;
};

/// Moves a spatial to another place in the tree. It keeps its local transform.
struct Reparent {
    Id object;
    Location location;
};

/// Gives a mesh or an image the content of another.
struct SwapContent {
    Id object;
    std::unique_ptr<Object> content;
};

using Edit = std::variant<SetValue, AddObject, RemoveObject, Reparent, SwapContent>;

/// Edits that are applied in order, all or none. Every change that a designer makes is one of these.
using Command = std::vector<Edit>;

/// Applies a command and returns the one that undoes it, which now owns whatever was removed. On failure the scene is
/// as it was. The caller still has to call Scene::update.
Result<Command> applyCommand(Scene& scene, Command command);

/// Like applyCommand(), but it uses the command up only if it succeeds. After a failure it can be tried again.
Result<Command> attemptCommand(Scene& scene, Command& command);

/// Moves the edits of `more` onto the end of `command`.
void append(Command& command, Command more);

/// A command of one edit.
Command commandOf(Edit edit);

} // namespace diorama
