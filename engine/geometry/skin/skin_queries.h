#pragma once

#include "engine/geometry/skin/skin.h"

#include <functional>

namespace diorama {

/// Whether a body's share of the skin would have another area without the neighbours that `isLeftOut` picks.
bool skinDependsOn(const Skin& skin, const SkinBody& body, const std::function<bool(const SkinBody&)>& isLeftOut);

/// Whether anything would look different without a cutter.
bool cutsAnything(const Skin& skin, const SkinBody& cutter);

/// What is solid of a room's shell in a plane. A wall that two rooms share is in the section of both.
std::vector<Polygon> sectionOfRoom(const Skin& skin, const SkinBody& room, const Plane& plane);

} // namespace diorama
