#pragma once

#include "engine/scene/command.h"
#include "tests/support/dice.h"

namespace diorama {

/// A few groups, shapes and surfaces for randomEdit() to work on.
Scene sceneToEdit();

/// One addition, removal, move in the tree or change of a value. The scene may refuse it.
Command randomEdit(const Scene& scene, Dice& dice);

} // namespace diorama
