#pragma once

#include "tests/support/dice.h"

#include <functional>

namespace diorama {

/// Runs a property with a hundred seeds, and names the first for which one of its expectations fails.
void forAllSeeds(const std::function<void(Dice&)>& property);

} // namespace diorama
