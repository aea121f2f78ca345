#pragma once

#include "editor/document/document.h"

namespace diorama {

/// They are sorted by name.
std::vector<const Surface*> surfacesOf(const Scene& scene);

/// A new surface: a copy of `original`, or a plain light grey one if that is null.
SurfaceOffer newSurface(const Scene& scene, const Surface* original = nullptr);

/// Puts a surface, or none, on one part of each geometry or on all its parts. A block, a roof or an extrusion counts as
/// one part.
Result<Operation> assignSurface(const Scene& scene, std::span<const Geometry* const> geometries,
                                const SurfaceOffer& surface, std::optional<std::size_t> part = std::nullopt);

/// Puts a surface on the selected faces, or on the selected objects if no face is selected.
Result<Operation> assignSurfaceToSelection(const Document& document, const SurfaceOffer& surface);

/// Puts a surface on the face of a solid that was hit, or on that part of any other geometry.
Result<Operation> assignSurfaceAt(const Scene& scene, const Hit& hit, const SurfaceOffer& surface);

/// How many parts of a geometry take a surface from it. The sides of a hole in a solid do not, but from the cutter.
std::size_t surfaceSlotCountOf(const Geometry& geometry);

/// Takes the surface off everything that uses it, and removes it.
Operation deleteSurface(const Scene& scene, Id surface);

} // namespace diorama
