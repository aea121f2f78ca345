#pragma once

#include <glm/vec3.hpp>

#include <cstdint>
#include <vector>

namespace diorama {

struct MeshArrays;

/// Says which of a mesh's triangles are neighbours. Vertices at one position are welded into one, whatever their
/// normals and UVs, and triangles that collapse through that are left out.
struct MeshTopology {
    static constexpr std::uint32_t none = ~0U;

    struct Triangle {
        glm::uvec3 corners;
        /// For each corner, this is the triangle that runs the other way along the opposite edge, or `none`.
        glm::uvec3 neighbours{none};
    };

    std::vector<glm::vec3> positions;
    std::vector<Triangle> triangles;
    /// Whether every edge has a neighbour.
    bool closed = true;

    MeshTopology() = default;
    explicit MeshTopology(const MeshArrays& mesh);
};

} // namespace diorama
