#include "engine/render/drawing/flat_faces.h"

#include "engine/geometry/solids/polygon.h"

namespace diorama {

namespace {

/// The planes that bound what a list shows, in camera space and as partBehind() takes them.
std::vector<Vec4> boundsOfList(const DrawList& list) {
    std::vector<Vec4> bounds;
    const std::array<Plane, 6> frustum = list.view.frustum.planes();
    for (const std::span<const Plane> planes :
         {std::span<const Plane>(frustum), std::span<const Plane>(list.section)}) {
        for (const Plane& plane : planes) {
            bounds.emplace_back(-plane.normal, plane.offset);
        }
    }
    return bounds;
}

Polygon3 clippedTo(Polygon3 polygon, std::span<const Vec4> bounds) {
    for (const Vec4& bound : bounds) {
        if (std::ranges::any_of(polygon, [&](const Vec3& corner) { return dot(Vec3(bound), corner) > bound.w; })) {
            polygon = partBehind(polygon, bound);
        }
    }
    return polygon;
}

Affine placementOf(const Instance& instance) {
    return Affine(Mat4(transpose(instance)));
}

Rgba colorOfFace(const DrawList& list, const DrawState& drawState, const Polygon3& polygon, const Vec3& normal) {
    // Faces of nearly one colour get the same, and are then filled as one path with no seams.
    constexpr double colorSteps = 85;
    Vec4 color = drawState.state<MaterialState>().diffuse;
    if (drawState.isFill) {
        const double height = list.view.frame.point((polygon.front() + polygon[polygon.size() / 2]) / 2.0).y;
        color *= Vec4(list.tint.colorAt(height, normal), 1);
    }
    return round(color * colorSteps) / colorSteps;
}

/// It is unset for a polygon that cannot be seen. The polygon is in the camera's space.
std::optional<FlatFace> flatFaceOf(const DrawList& list, const Batch& batch, Polygon3 polygon) {
    // In square pixels. A smaller face is seen edge-on, or cannot be seen.
    constexpr double minArea = 0.02;
    if (!hasArea(polygon)) {
        return std::nullopt;
    }

    const DrawState& drawState = list.drawStates[batch.drawState];
    const Vec3 toEye = list.view.frustum.orthographic ? Vec3(0, 0, 1) : -normalize(polygon.front());
    const Vec3 area = areaVectorOf(polygon);
    const bool windsForwards = dot(area, toEye) > 0;
    const double pixelSize = list.view.pixelSizeAt(list.view.frame.point(polygon.front()));
    const bool isCulled = drawState.state<CullState>().enabled && windsForwards == batch.mirrored;
    if (isCulled || std::abs(dot(area, toEye)) < minArea * pixelSize * pixelSize) {
        return std::nullopt;
    }
    if (!windsForwards) {
        std::ranges::reverse(polygon);
    }

    // What ignores depth goes under all the rest, or over it.
    const auto& depth = drawState.state<DepthState>();
    int layer = 0;
    if (!depth.enabled) {
        layer = batch.phase == FormPhase::Edged ? -1 : 1;
    }

    const Vec3 normal = normalize(areaVectorOf(polygon));
    FlatFace face{.plane = Plane::through(polygon.front(), normal),
                  .depth = infinity,
                  .color = colorOfFace(list, drawState, polygon, normal),
                  .isOccluder = depth.enabled && depth.write,
                  .layer = layer};
    for (const Vec3& corner : polygon) {
        face.corners.push_back(pixelOfCameraPoint(list.view, corner));
        face.depth = std::min(face.depth, -corner.z);
    }
    return face;
}

} // namespace

Vec2 pixelOfCameraPoint(const View& view, const Vec3& point) {
    const Frustum& frustum = view.frustum;
    const Vec2 onNearPlane = Vec2(point) * (frustum.orthographic ? 1 : frustum.near / -point.z);
    const Vec2 fraction = (onNearPlane - Vec2(frustum.left, frustum.top)) /
                          Vec2(frustum.right - frustum.left, frustum.bottom - frustum.top);
    return Vec2(view.viewport.x, view.viewport.y) + fraction * Vec2(view.viewport.width, view.viewport.height);
}

std::vector<FlatFace> flatFacesOf(const DrawList& list) {
    const std::vector<Vec4> bounds = boundsOfList(list);

    std::vector<FlatFace> faces;
    for (const Batch& batch : list.scene.batches) {
        const MeshData& mesh = *list.meshes[batch.mesh];
        if (batch.onScreen || cornerCount(batch.part.primitive) != 3) {
            continue;
        }

        for (const Instance& instance : list.scene.instancesOf(batch)) {
            const Affine toCamera = placementOf(instance);
            for (std::uint32_t i = 0; i < batch.part.primitiveCount(); ++i) {
                const glm::uvec3 corners = mesh.corners(batch.part, i);
                Polygon3 polygon =
                    clippedTo({toCamera.point(mesh.positions[corners.x]), toCamera.point(mesh.positions[corners.y]),
                               toCamera.point(mesh.positions[corners.z])},
                              bounds);
                if (std::optional<FlatFace> face = flatFaceOf(list, batch, std::move(polygon))) {
                    faces.push_back(std::move(*face));
                }
            }
        }
    }

    // Depths are rounded to a millimetre, so that the faces of one floor stay together.
    std::ranges::stable_sort(faces, {}, [](const FlatFace& face) {
        return std::pair(face.layer, face.layer == 0 ? -std::round(face.depth / minThickness) : 0);
    });
    return faces;
}

std::vector<CameraSegment> edgesOfList(const DrawList& list) {
    const std::vector<Vec4> bounds = boundsOfList(list);
    std::vector<CameraSegment> segments;
    const auto addLines = [&](const MeshData& mesh, const MeshPart& part, const Instance& instance) {
        const Affine toCamera = placementOf(instance);
        for (std::uint32_t i = 0; i < part.primitiveCount(); ++i) {
            // A segment is clipped as a polygon that goes there and back, which repeats the corners that clipping adds.
            const glm::uvec3 ends = mesh.corners(part, i);
            const Polygon3 kept =
                clippedTo({toCamera.point(mesh.positions[ends.x]), toCamera.point(mesh.positions[ends.y])}, bounds);
            if (kept.size() >= 2) {
                const auto gapToFirst = [&](const Vec3& end) { return distance(end, kept.front()); };
                segments.push_back({kept.front(), std::ranges::max(kept, {}, gapToFirst)});
            }
        }
    };

    for (const Batch& batch : list.scene.batches) {
        const MeshData& mesh = *list.meshes[batch.mesh];
        const DrawState& drawState = list.drawStates[batch.drawState];
        const bool isOpaqueFill = drawState.isFill && !drawState.state<AlphaState>().blend;

        // The edges are those of the whole mesh, so only its first part adds them.
        for (const Instance& instance : list.scene.instancesOf(batch)) {
            if (cornerCount(batch.part.primitive) == 3 && isOpaqueFill && batch.part.first == 0) {
                addLines(*mesh.edges(), mesh.edges()->parts.front(), instance);
            }
        }
    }
    return segments;
}

} // namespace diorama
