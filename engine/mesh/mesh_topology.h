#pragma once

#include <glm/vec3.hpp>

#include <cstdint>
#include <vector>

namespace diorama {

struct MeshArrays;

/// A mesh's triangles as a surface: vertices at one place are one, whatever their normals and UVs.
struct MeshTopology {
    static constexpr std::uint32_t none = ~0U;

    struct Triangle {
        glm::uvec3 corners;
        /// The triangle across the edge that is opposite each corner, if one runs along it the other way.
        glm::uvec3 neighbours{none};
    };

    std::vector<glm::vec3> positions;
    std::vector<Triangle> triangles;
    /// Every edge has a neighbour.
    bool closed = true;

    MeshTopology() = default;
    explicit MeshTopology(const MeshArrays& mesh);
};

} // namespace diorama
