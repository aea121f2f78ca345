#include "engine/geometry/skin/skin_queries.h"
#include "engine/geometry/solids/room.h"
#include "engine/mesh/polygon_fill.h"
#include "engine/query/regions.h"
#include "engine/render/drawing/marks.h"

namespace diorama {

namespace {

/// Cut edges move this many logical pixels towards the eye, so that the faces which they border do not hide them.
constexpr double cutEdgeBias = 8;
/// The walls of a kit are open at their ends, where they meet the next piece. Gaps up to this many metres are closed.
constexpr double maxWallThickness = 1.2;
/// The ends of cut edges are snapped to this many steps a metre, so that those which should meet are equal.
constexpr double weldSteps = 1e5;

/// A cap lies a quarter of a pixel inside what is kept, so that the section does not clip it too.
Vec3 capOffsetAt(const Vec3& onPlane, const View& view, const Plane& plane) {
    return plane.normal * std::abs(view.pixelSizeAt(onPlane)) / 4.0;
}

/// Rooms that join share their faces out, so the cut edges of one do not close. Its cap comes from its volumes.
void addRoomCap(MeshArrays& caps, const View& view, const Plane& plane, const Skin& skin, const Shell& shell) {
    for (const Polygon& polygon : sectionOfRoom(skin, *skin.bodyOf(shell), plane)) {
        const Vec3 offset = capOffsetAt(polygon.front(), view, plane);
        for (std::size_t i = 2; i < polygon.size(); ++i) {
            for (const Vec3& corner : {polygon[0], polygon[i], polygon[i - 1]}) {
                caps.positions.emplace_back(view.toCamera(corner + offset));
            }
        }
    }
}

/// Appends the triangles, in camera space, that cap the solids which one plane has cut open.
void addCap(MeshArrays& caps, const View& view, const Plane& plane, std::span<const Segment> edges) {
    const Vec3& onPlane = edges.front()[0];
    const Vec3 origin = onPlane + capOffsetAt(onPlane, view, plane);
    const Vec3 across = perpendicular(plane.normal);
    const Vec3 up = cross(plane.normal, across);

    const auto toPlane = [&](const Vec3& point) {
        const Vec2 flat(dot(point - origin, across), dot(point - origin, up));
        return round(flat * weldSteps) / weldSteps;
    };
    std::vector<FlatEdge> outline(edges.size());
    std::ranges::transform(edges, outline.begin(),
                           [&](const Segment& edge) { return FlatEdge{toPlane(edge[0]), toPlane(edge[1])}; });
    closeGaps(outline, maxWallThickness);

    for (const Vec2& corner : fillOutlines(outline)) {
        caps.positions.emplace_back(view.toCamera(origin + across * corner.x + up * corner.y));
    }
}

} // namespace

void addCutEdges(Overlay& overlay, std::span<const Segment> edges, const Rgba& color, double width) {
    const View& view = overlay.view();
    const auto biased = [&](const Vec3& point) {
        return point - view.directionTo(point) * cutEdgeBias * overlay.pixelScale() * view.pixelSizeAt(point);
    };

    for (const Segment& edge : edges) {
        overlay.line(biased(edge[0]), biased(edge[1]), color, width);
    }
}

void addCuts(DrawList& list, const Scene& scene, const ViewFilter& filter) {
    constexpr double edgeWidth = 2;
    MeshArrays caps;
    const auto addCut = [&](const Geometry& geometry, const Plane& plane, std::span<const Segment> edges) {
        addCutEdges(list.guides, edges, drawingInk, edgeWidth);
        if (const Room* room = roomOf(geometry)) {
            addRoomCap(caps, list.view, plane, *Skin::of(scene), room->shell());
        } else {
            addCap(caps, list.view, plane, edges);
        }
    };
    forEachCut(scene, PlaneSet(list.view.planes()), filter, addCut);

    const Vec4 capColor = mix(Vec4(drawingInk), Vec4(1), 0.1);
    list.add(std::move(caps), plainDrawState(capColor), false);
}

} // namespace diorama
