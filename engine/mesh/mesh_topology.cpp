#include "engine/mesh/mesh_topology.h"

#include "engine/mesh/mesh_data.h"

#include <numeric>

namespace diorama {

MeshTopology::MeshTopology(const MeshArrays& mesh) {
    std::vector<std::uint32_t> order(mesh.positions.size());
    std::iota(order.begin(), order.end(), 0U);
    std::ranges::sort(order, {}, [&](std::uint32_t i) {
        return std::tuple(mesh.positions[i].x, mesh.positions[i].y, mesh.positions[i].z);
    });
    std::vector<std::uint32_t> welded(order.size());
    for (const std::uint32_t vertex : order) {
        if (positions.empty() || positions.back() != mesh.positions[vertex]) {
            positions.push_back(mesh.positions[vertex]);
        }
        welded[vertex] = static_cast<std::uint32_t>(positions.size() - 1);
    }

    // Edges that still lack a neighbour, by their two ends, each with its triangle and the corner opposite.
    std::unordered_multimap<std::uint64_t, std::pair<std::uint32_t, int>> open;
    const auto add = [&](const glm::uvec3& corners) {
        const auto index = static_cast<std::uint32_t>(triangles.size());
        triangles.push_back({corners});
        for (int corner = 0; corner < 3; ++corner) {
            const std::uint64_t from = corners[(corner + 1) % 3];
            const std::uint64_t to = corners[(corner + 2) % 3];
            if (const auto twin = open.find(to << 32U | from); twin != open.end()) {
                triangles[index].neighbours[corner] = twin->second.first;
                triangles[twin->second.first].neighbours[twin->second.second] = index;
                open.erase(twin);
            } else {
                open.emplace(from << 32U | to, std::pair(index, corner));
            }
        }
    };
    for (const MeshPart& part : mesh.parts) {
        for (std::uint32_t i = 0; cornerCount(part.primitive) == 3 && i < part.primitiveCount(); ++i) {
            const glm::uvec3 vertex = mesh.corners(part, i);
            if (const glm::uvec3 c(welded[vertex.x], welded[vertex.y], welded[vertex.z]);
                c.x != c.y && c.y != c.z && c.z != c.x) {
                add(c);
            }
        }
    }
    closed = open.empty();
}

} // namespace diorama
