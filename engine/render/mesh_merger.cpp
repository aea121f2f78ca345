#include "engine/render/mesh_merger.h"

namespace diorama {

bool MeshMerger::add(std::uint32_t drawState, const MeshData& mesh, const Affine& toCamera, const Geometry& geometry) {
    // Beyond these, instancing and levels of detail gain more.
    constexpr std::size_t maxMeshVertices = 256;
    constexpr std::size_t maxVertices = 400'000;

    const auto isTriangles = [](const MeshPart& part) { return part.primitive == Primitive::Triangles; };
    const bool isLines =
        mesh.parts.size() == 1 && mesh.parts.front().primitive == Primitive::Lines && mesh.indices.empty();
    if (mesh.positions.size() > maxMeshVertices || m_vertexCount > maxVertices ||
        (!isLines && !std::ranges::all_of(mesh.parts, isTriangles))) {
        return false;
    }

    MeshArrays& merged = m_merged.try_emplace(drawState, Merged{.geometry = &geometry}).first->second.mesh;
    const auto first = static_cast<std::uint32_t>(merged.positions.size());
    m_vertexCount += mesh.positions.size();
    for (const glm::vec3& position : mesh.positions) {
        merged.positions.emplace_back(toCamera.point(position));
    }
    if (isLines) {
        merged.parts = {{Primitive::Lines, 0, merged.elementCount()}};
        return true;
    }

    // Normals follow the cofactor matrix. A mesh that has none faces the eye.
    const Mat3& linear = toCamera.linear();
    const bool mirrors = toCamera.mirrors();
    const glm::mat3 toNormal(
        Mat3(cross(linear[1], linear[2]), cross(linear[2], linear[0]), cross(linear[0], linear[1])) *
        (mirrors ? -1.0 : 1.0));
    for (const glm::vec3& normal : mesh.normals) {
        merged.normals.push_back(toNormal * normal);
    }
    merged.normals.resize(merged.positions.size(), {0, 0, 1});

    mesh.forEachTriangle([&](glm::uvec3 corners) {
        if (mirrors) {
            std::swap(corners.y, corners.z);
        }
        merged.indices.insert(merged.indices.end(), {first + corners.x, first + corners.y, first + corners.z});
    });
    return true;
}

} // namespace diorama
