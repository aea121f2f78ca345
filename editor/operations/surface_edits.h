#pragma once

#include "editor/document/document.h"

namespace diorama {

class Solid;

/// They are sorted by name.
std::vector<const Surface*> surfacesOf(const Scene& scene);

/// Adds a surface with the id `id`: a copy of `original`, or a plain light grey one if that is null.
Operation addSurface(const Scene& scene, Id id, const Surface* original = nullptr);

/// Adds a surface that shows an image, and is named after it.
Operation addSurfaceWithImage(const Scene& scene, Id id, const Path& image);

/// Puts a surface, or none, on one part of each geometry or on all its parts.
Result<Operation> assignSurface(std::span<const Geometry* const> geometries, Id surface,
                                std::optional<std::size_t> part = std::nullopt);

/// Puts a surface on the selected faces, or on the selected objects if no face is selected.
Result<Operation> assignSurfaceToSelection(const Document& document, Id surface);

/// How many parts of a geometry take a surface from it. The sides of a hole in a solid do not, but from the cutter.
std::size_t surfaceSlotCountOf(const Geometry& geometry);
/// The cutter that exposed one part of a geometry's mesh, as a door does its jambs. It is null for any other part.
const Solid* cutterBehind(const Scene& scene, const Geometry& geometry, std::size_t part);

/// Takes the surface off everything that uses it, and removes it.
Operation deleteSurface(const Scene& scene, Id surface);

} // namespace diorama
