#pragma once

#include "editor/document/operation.h"

namespace diorama {

/// Returns the types of effect that are registered, sorted by label.
std::vector<const Type*> effectTypes();

/// Gives each selected object an effect of its own. Links start at the level's first camera and light, and a shadow
/// falls on what lies below the object.
Result<Operation> addEffect(const Document& document, const Type& type);
Operation removeEffect(const Spatial& carrier, Id effect);

enum class EmitterPreset : std::uint8_t { Fire, Smoke, Rain };

Operation addEmitter(const Document& document, EmitterPreset preset, const Vec3& base);

/// Puts the selection into a new group of a type, such as a switch or a billboard.
Result<Operation> groupAs(const Document& document, const Type& type, double gridStep);

} // namespace diorama
