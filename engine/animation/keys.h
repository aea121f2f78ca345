#pragma once

#include "engine/core/error.h"
#include "engine/reflect/controller.h"
#include "engine/reflect/object.h"

namespace diorama {

/// The end of a controller's range. It is infinite for a clock without one.
double endOf(const Controller& controller);

/// A controller's own time when the scene's is `time`.
double localTime(const Controller& controller, double time);

/// Whether a controller runs while `clip` is chosen. An empty name chooses each model's first clip.
bool isActive(const Controller& controller, std::string_view clip);

bool isAnimatable(const Property& property);

/// The numbers in a value that can be animated.
std::vector<double> numbersOf(const Value& value);

/// Returns what a keys or clock controller gives its property at its own time, within the property's range. Keys count
/// in the order of their times, and of two at one time, the later holds from then on. It fails if there is no such
/// property, or if the keys do not fit it.
Result<Value> valueAtTime(const Object& owner, const Controller& controller, double time);

/// The index of the key at a time, to the millisecond.
std::optional<std::size_t> keyAt(const Controller& controller, double time);

// These keep the keys sorted, and drop the slopes.
void setKey(Controller& controller, double time, std::span<const double> value);
void removeKey(Controller& controller, std::size_t index);
void moveKey(Controller& controller, std::size_t index, double time);

} // namespace diorama
