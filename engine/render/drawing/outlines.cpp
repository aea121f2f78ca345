#include "engine/render/drawing/marks.h"

#include <map>

namespace diorama {

namespace {

/// The cosine of the sharpest bend that still counts as a smooth surface.
constexpr float smoothBend = 0.8F;

/// An edge with the normals of the faces on its two sides. A rim has zero for the second.
struct MeshEdge {
    std::array<glm::vec3, 2> ends;
    std::array<glm::vec3, 2> normals;
};

/// Faces are joined by their positions, because a mesh repeats its vertices wherever normals or coordinates change.
std::vector<MeshEdge> edgesOf(const MeshData& mesh, const MeshPart& part) {
    const auto keyOf = [](const glm::vec3& point) { return std::array{point.x, point.y, point.z}; };
    const auto endsOf = [&](const MeshEdge& edge) { return std::pair(keyOf(edge.ends[0]), keyOf(edge.ends[1])); };
    std::vector<MeshEdge> sides;
    for (std::uint32_t i = 0; i < part.primitiveCount(); ++i) {
        const glm::uvec3 corner = mesh.corners(part, i);
        const std::array points{mesh.positions[corner.x], mesh.positions[corner.y], mesh.positions[corner.z]};
        const glm::vec3 normal = normalizeOr(cross(points[1] - points[0], points[2] - points[0]), Vec3(0));
        for (std::size_t k = 0; k < 3 && normal != glm::vec3(0); ++k) {
            const auto [from, to] = std::ranges::minmax(points[k], points[(k + 1) % 3], {}, keyOf);
            sides.push_back({{from, to}, {normal, glm::vec3(0)}});
        }
    }
    std::ranges::stable_sort(sides, {}, endsOf);
    std::vector<MeshEdge> edges;
    for (const MeshEdge& side : sides) {
        if (!edges.empty() && edges.back().ends == side.ends && edges.back().normals[1] == glm::vec3(0)) {
            edges.back().normals[1] = side.normals[0];
        } else {
            edges.push_back(side);
        }
    }
    std::erase_if(edges, [](const MeshEdge& edge) { return dot(edge.normals[0], edge.normals[1]) > 0.99999F; });
    return edges;
}

MeshArrays linesSeenFrom(std::span<const MeshEdge> edges, const glm::vec3& toEye) {
    MeshArrays lines;
    for (const auto& [ends, normals] : edges) {
        const bool first = dot(normals[0], toEye) > 1e-3F;
        const bool second = dot(normals[1], toEye) > 1e-3F;
        if (first != second || (first && dot(normals[0], normals[1]) < smoothBend) || normals[1] == glm::vec3(0)) {
            lines.positions.insert(lines.positions.end(), ends.begin(), ends.end());
        }
    }
    lines.parts = {{Primitive::Lines, 0, lines.elementCount()}};
    return lines;
}

/// The outline of one part of a mesh. Objects that are seen from about the same side share their lines.
struct PartOutline {
    std::vector<MeshEdge> edges;
    std::map<std::array<double, 3>, std::vector<Instance>> instancesBySide;
};

} // namespace

void addWash(DrawList& list) {
    DrawState drawState = plainDrawState({1, 1, 1, 0.55});
    drawState.state<AlphaState>().blend = true;
    drawState.state<DepthState>().enabled = false;
    list.add({.positions = {{-1, -1, 0}, {3, -1, 0}, {-1, 3, 0}}}, std::move(drawState), true);
}

void addOutlines(DrawList& list) {
    const View& view = list.view;
    std::map<std::pair<std::uint32_t, std::uint32_t>, PartOutline> parts;
    for (const Batch& batch : list.scene.batches) {
        // The edges of a cut-out are not those of its triangles.
        if (batch.onScreen || cornerCount(batch.part.primitive) != 3 ||
            list.drawStates[batch.drawState].state<AlphaState>().test) {
            continue;
        }
        const MeshData& mesh = *list.meshes[batch.mesh];
        const auto [entry, isNew] = parts.try_emplace({batch.mesh, batch.part.first});
        if (isNew) {
            entry->second.edges = edgesOf(mesh, batch.part);
        }
        for (const Instance& instance :
             std::span(list.scene.instances).subspan(batch.firstInstance, batch.instanceCount)) {
            Affine toCamera{Mat4(transpose(instance))};
            const Vec3 centre = toCamera.point(mesh.box().centre());
            const double pixel = list.pixelScale * std::abs(view.pixelSizeAt(view.frame.point(centre)));
            if (length(mesh.box().transformed(toCamera).size()) < 5 * pixel) {
                continue;
            }
            const Vec3 side =
                round(24.0 * normalizeOr(toCamera.inverse().vector(view.frustum.orthographic ? Vec3(0, 0, 1) : -centre),
                                         {0, 1, 0})) +
                0.0;
            // Pulled towards the eye, so that the faces which they border do not hide them.
            toCamera =
                (view.frustum.orthographic ? Affine::translating({0, 0, 2 * pixel}) : Affine(Mat3(0.997), Vec3(0))) *
                toCamera;
            entry->second.instancesBySide[{side.x, side.y, side.z}].emplace_back(
                transpose(glm::dmat4x3(toCamera.matrix())));
        }
    }
    DrawState drawState = plainDrawState(mix(Vec4(drawingInk), Vec4(1), 0.18));
    drawState.state<DepthState>().write = false;
    for (const auto& [key, part] : parts) {
        for (const auto& [side, instances] : part.instancesBySide) {
            list.add(linesSeenFrom(part.edges, normalize(Vec3(side[0], side[1], side[2]))), drawState, false,
                     instances);
        }
    }
}

} // namespace diorama
