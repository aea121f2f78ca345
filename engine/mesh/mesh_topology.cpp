#include "engine/mesh/mesh_topology.h"

#include "engine/mesh/mesh_data.h"

#include <algorithm>
#include <numeric>
#include <unordered_map>

namespace diorama {

namespace {

/// One side of a triangle, named by the corner that is opposite it.
struct HalfEdge {
    std::uint32_t triangle = 0;
    int corner = 0;
};

std::uint64_t halfEdgeKey(std::uint64_t from, std::uint64_t to) {
    return from << 32U | to;
}

/// Appends each position to `distinct` once, and returns for each vertex its index there.
std::vector<std::uint32_t> weldPositions(const std::vector<glm::vec3>& positions, std::vector<glm::vec3>& distinct) {
    // Sorting brings equal positions together.
    std::vector<std::uint32_t> order(positions.size());
    std::iota(order.begin(), order.end(), 0U);
    std::ranges::sort(order, {},
                      [&](std::uint32_t i) { return std::tuple(positions[i].x, positions[i].y, positions[i].z); });

    std::vector<std::uint32_t> welded(order.size());
    for (const std::uint32_t vertex : order) {
        if (distinct.empty() || distinct.back() != positions[vertex]) {
            distinct.push_back(positions[vertex]);
        }
        welded[vertex] = static_cast<std::uint32_t>(distinct.size() - 1);
    }
    return welded;
}

} // namespace

MeshTopology::MeshTopology(const MeshArrays& mesh) {
    const std::vector<std::uint32_t> welded = weldPositions(mesh.positions, positions);

    // Each half-edge waits here until its twin, which runs the other way, turns up.
    std::unordered_multimap<std::uint64_t, HalfEdge> unpaired;
    mesh.forEachTriangle([&](const glm::uvec3& vertices) {
        const glm::uvec3 corners(welded[vertices.x], welded[vertices.y], welded[vertices.z]);
        if (corners.x == corners.y || corners.y == corners.z || corners.z == corners.x) {
            return;
        }

        const auto index = static_cast<std::uint32_t>(triangles.size());
        triangles.push_back({corners});
        for (int corner = 0; corner < 3; ++corner) {
            const std::uint32_t from = corners[(corner + 1) % 3];
            const std::uint32_t to = corners[(corner + 2) % 3];
            if (const auto found = unpaired.find(halfEdgeKey(to, from)); found != unpaired.end()) {
                const HalfEdge twin = found->second;
                triangles[index].neighbours[corner] = twin.triangle;
                triangles[twin.triangle].neighbours[twin.corner] = index;
                unpaired.erase(found);
            } else {
                unpaired.emplace(halfEdgeKey(from, to), HalfEdge{index, corner});
            }
        }
    });

    closed = unpaired.empty();
}

} // namespace diorama
