#include "engine/render/drawing/marks.h"

#include <map>

namespace diorama {

namespace {

/// An edge is a crease if the cosine between its faces' normals is below this, which is at about 37 degrees.
constexpr float creaseCosine = 0.8F;
/// Above this cosine, two faces are coplanar but for rounding, and the edge between them is never drawn.
constexpr float coplanarCosine = 0.99999F;
/// A face that is seen edge-on counts as back-facing, so that rounding does not decide. Axis views have many of them.
constexpr float minFacingCosine = 1e-3F;
/// An object that is smaller than this many logical pixels would only be a blot of ink.
constexpr double minOutlinedSize = 5;
/// The direction to the eye is quantised to this many steps along each axis.
constexpr double directionSteps = 24;

/// An edge with the normals of the faces on its two sides.
struct MeshEdge {
    std::array<glm::vec3, 2> ends;
    glm::vec3 normal{0};
    /// This is zero if there is no face on the other side.
    glm::vec3 otherNormal{0};

    [[nodiscard]] bool isBoundary() const { return otherNormal == glm::vec3(0); }
};

/// The edges of a part that can become feature lines. Faces are joined by their positions, because a mesh repeats its
/// vertices wherever normals or texture coordinates change.
std::vector<MeshEdge> edgesOf(const MeshData& mesh, const MeshPart& part) {
    const auto pointKey = [](const glm::vec3& point) { return std::array{point.x, point.y, point.z}; };
    const auto edgeKey = [&](const MeshEdge& edge) {
        return std::pair(pointKey(edge.ends[0]), pointKey(edge.ends[1]));
    };

    // Each triangle that has an area gives three half-edges. Their ends are sorted, so that twins have equal keys.
    std::vector<MeshEdge> halfEdges;
    for (std::uint32_t i = 0; i < part.primitiveCount(); ++i) {
        const glm::uvec3 corner = mesh.corners(part, i);
        const std::array points{mesh.positions[corner.x], mesh.positions[corner.y], mesh.positions[corner.z]};
        const glm::vec3 normal = normalizeOr(cross(points[1] - points[0], points[2] - points[0]), Vec3(0));
        if (normal == glm::vec3(0)) {
            continue;
        }
        for (std::size_t k = 0; k < 3; ++k) {
            const auto [from, to] = std::ranges::minmax(points[k], points[(k + 1) % 3], {}, pointKey);
            halfEdges.push_back({.ends = {from, to}, .normal = normal});
        }
    }

    // Sorting puts twins side by side, where they merge into one edge.
    std::ranges::stable_sort(halfEdges, {}, edgeKey);
    std::vector<MeshEdge> edges;
    for (const MeshEdge& half : halfEdges) {
        if (!edges.empty() && edges.back().ends == half.ends && edges.back().isBoundary()) {
            edges.back().otherNormal = half.normal;
        } else {
            edges.push_back(half);
        }
    }

    std::erase_if(edges, [](const MeshEdge& edge) { return dot(edge.normal, edge.otherNormal) > coplanarCosine; });
    return edges;
}

/// The silhouettes, the front-facing creases and the boundaries, as a mesh of lines.
MeshArrays featureLines(std::span<const MeshEdge> edges, const glm::vec3& toEye) {
    MeshArrays lines;
    for (const MeshEdge& edge : edges) {
        const bool facesEye = dot(edge.normal, toEye) > minFacingCosine;
        const bool otherFacesEye = dot(edge.otherNormal, toEye) > minFacingCosine;
        const bool isSilhouette = facesEye != otherFacesEye;
        const bool isFrontCrease = facesEye && dot(edge.normal, edge.otherNormal) < creaseCosine;
        if (isSilhouette || isFrontCrease || edge.isBoundary()) {
            lines.positions.insert(lines.positions.end(), edge.ends.begin(), edge.ends.end());
        }
    }

    lines.parts = {{Primitive::Lines, 0, lines.elementCount()}};
    return lines;
}

/// The outline of one part of a mesh. Instances that are seen from about the same direction share their lines.
struct PartOutline {
    std::vector<MeshEdge> edges;
    /// The key is the quantised direction to the eye, in object space.
    std::map<std::array<double, 3>, std::vector<Instance>> instancesByDirection;
};

void addOutlineInstance(PartOutline& outline, const DrawList& list, const MeshData& mesh, const Instance& instance) {
    const View& view = list.view;
    const Affine toCamera{Mat4(transpose(instance))};
    const Vec3 centre = toCamera.point(mesh.box().centre());
    const double pixelSize = list.pixelScale * std::abs(view.pixelSizeAt(view.frame.point(centre)));
    if (length(mesh.box().transformed(toCamera).size()) < minOutlinedSize * pixelSize) {
        return;
    }

    // Adding zero turns -0 into +0.
    const Vec3 toEye = view.frustum.orthographic ? Vec3(0, 0, 1) : -centre;
    const Vec3 localToEye = normalizeOr(toCamera.inverse().vector(toEye), {0, 1, 0});
    const Vec3 direction = round(directionSteps * localToEye) + 0.0;

    // The lines move along the view rays towards the eye, so that the faces which they border do not hide them.
    const Affine depthBias =
        view.frustum.orthographic ? Affine::translating({0, 0, 2 * pixelSize}) : Affine(Mat3(0.997), Vec3(0));
    const Affine biased = depthBias * toCamera;

    std::vector<Instance>& instances = outline.instancesByDirection[{direction.x, direction.y, direction.z}];
    instances.emplace_back(transpose(glm::dmat4x3(biased.matrix())));
}

} // namespace

void addWash(DrawList& list) {
    DrawState wash = plainDrawState({1, 1, 1, 0.55});
    wash.state<AlphaState>().blend = true;
    wash.state<DepthState>().enabled = false;

    // One triangle covers the viewport.
    list.add({.positions = {{-1, -1, 0}, {3, -1, 0}, {-1, 3, 0}}}, std::move(wash), true);
}

void addOutlines(DrawList& list) {
    // The key is the index of the mesh, and the first element of the part.
    std::map<std::pair<std::uint32_t, std::uint32_t>, PartOutline> outlines;
    for (const Batch& batch : list.scene.batches) {
        // The edges of an alpha-tested cut-out are not those of its triangles.
        const bool isCutOut = list.drawStates[batch.drawState].state<AlphaState>().test;
        if (batch.onScreen || cornerCount(batch.part.primitive) != 3 || isCutOut) {
            continue;
        }

        const MeshData& mesh = *list.meshes[batch.mesh];
        const auto [entry, isNew] = outlines.try_emplace({batch.mesh, batch.part.first});
        PartOutline& outline = entry->second;
        if (isNew) {
            outline.edges = edgesOf(mesh, batch.part);
        }
        for (const Instance& instance : list.scene.instancesOf(batch)) {
            addOutlineInstance(outline, list, mesh, instance);
        }
    }

    DrawState ink = plainDrawState(mix(Vec4(drawingInk), Vec4(1), 0.18));
    ink.state<DepthState>().write = false;
    for (const auto& [part, outline] : outlines) {
        for (const auto& [direction, instances] : outline.instancesByDirection) {
            const Vec3 toEye = normalize(Vec3(direction[0], direction[1], direction[2]));
            list.add(featureLines(outline.edges, toEye), ink, false, instances);
        }
    }
}

} // namespace diorama
