#pragma once

#include "editor/document/document.h"

namespace diorama {

/// They are sorted by name.
std::vector<const Surface*> surfacesOf(const Scene& scene);

/// Adds a surface with the id `id`: a copy of `original`, or a plain light grey one if that is null.
Operation addSurface(const Scene& scene, Id id, const Surface* original = nullptr);

/// Puts a surface, or none, on one part of each geometry or on all its parts.
Result<Operation> assignSurface(std::span<const Geometry* const> geometries, Id surface,
                                std::optional<std::size_t> part = std::nullopt);

/// Takes the surface off everything that uses it, and removes it.
Operation deleteSurface(const Scene& scene, Id surface);

} // namespace diorama
