#pragma once

#include "editor/document/document.h"
#include "engine/scene/nodes/light.h"

namespace diorama {

// The defaults of the file format are plain ones. What the editor creates should look right at once.

/// A new level has a sun, a sky and per-pixel shading.
Scene newScene();

/// A new light is white, and reaches across a room.
std::unique_ptr<Light> newLight(LightKind kind);

/// Makes a shape or a group that is named after its type.
std::unique_ptr<Spatial> newObject(const Type& type);

/// Makes a text or a panel in a corner of the picture.
std::unique_ptr<Spatial> newScreenObject(const Type& type);

/// Returns the prefab that is being edited in place, or null.
const Prefab* openPrefabOf(const Scene& scene);

/// Returns the edit that adds a new object under a name of its own. The object's transform is taken to be in the world.
/// It goes into the prefab that is being edited, or else to the top level and onto the current layer.
AddObject additionOf(const Document& document, std::unique_ptr<Spatial> object);

/// Adds a path of three points.
Operation addPath(const Document& document, const Vec3& base);
/// Adds a point at the end of the selected path, or of the path whose point is selected.
Result<Operation> extendPath(const Document& document, const std::optional<Vec3>& place);

/// Adds an object and selects it. It is moved by `base`, and a geometry is lifted to stand on that point.
Operation addObject(const Document& document, std::unique_ptr<Spatial> object, const Vec3& base);

} // namespace diorama
