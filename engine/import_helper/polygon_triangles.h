#pragma once

#include "engine/mesh/mesh_data.h"

#include <span>

namespace diorama {

/// Cuts a polygon into triangles of the same winding, and gives three indices for each. The polygon may be concave,
/// and may have holes that are joined to its outline by a doubled edge. Each corner must index `positions`.
std::vector<std::uint32_t> trianglesOfPolygon(std::span<const glm::vec3> positions,
                                              std::span<const std::uint32_t> corners);

} // namespace diorama
