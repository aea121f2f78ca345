#pragma once

#include "editor/document/document.h"
#include "engine/scene/nodes/light.h"

namespace diorama {

// The defaults of the file format are plain ones. What the editor creates should look right at once.

/// A sun, a sky and per-pixel shading.
Scene newScene();

/// White, and reaching across a room.
std::unique_ptr<Light> newLight(LightKind kind);

/// A shape or a group, by the name of its type.
std::unique_ptr<Spatial> newObject(const Type& type);

/// Text or a panel in a corner of the picture.
std::unique_ptr<Spatial> newScreenObject(const Type& type);

/// The prefab that is being edited in place, or null.
const Prefab* openPrefabOf(const Scene& scene);

/// The edit that adds a new object, whose transform is in the world, under a name of its own: to the prefab that is
/// being edited, or else at the top level and on the current layer.
AddObject additionOf(const Document& document, std::unique_ptr<Spatial> object);

/// A path of three points, or one more point at the end of the path that is selected.
Operation addPath(const Document& document, const Vec3& base);
Result<Operation> extendPath(const Document& document, const std::optional<Vec3>& place);

/// Adds an object and selects it. Its transform is kept, but for being moved by `base`; a solid is
/// lifted to stand on that point.
Operation addObject(const Document& document, std::unique_ptr<Spatial> object, const Vec3& base);

} // namespace diorama
