#include "engine/inside/cross_section.h"
#include "engine/query/regions.h"
#include "engine/render/drawing/marks.h"

namespace diorama {

namespace {

/// Cut edges move this many logical pixels towards the eye, so that the faces which they border do not hide them.
constexpr double cutEdgeBias = 8;

/// A cap lies a quarter of a pixel inside what is kept, so that the section does not clip it too.
Vec3 capOffsetAt(const Vec3& onPlane, const View& view, const Plane& plane) {
    return plane.normal * std::abs(view.pixelSizeAt(onPlane)) / 4.0;
}

/// Appends the triangles, in camera space, that cap a geometry where one plane of a section has cut it open.
void addCap(MeshArrays& caps, const View& view, std::vector<Polygon3> polygons, const Plane& plane,
            const ViewFilter& filter) {
    for (Polygon3& polygon : polygons) {
        const Vec3 offset = capOffsetAt(polygon.front(), view, plane);
        for (const Plane& other : filter.section) {
            if (other != plane) {
                polygon = partBehind(polygon, Vec4(-other.normal, other.offset));
            }
        }

        for (std::size_t i = 2; i < polygon.size(); ++i) {
            for (const Vec3& corner : {polygon[0], polygon[i - 1], polygon[i]}) {
                caps.positions.emplace_back(view.toCamera(corner + offset));
            }
        }
    }
}

void addCutEdges(Overlay& overlay, std::span<const Segment> edges, const Rgba& color, double width) {
    const View& view = overlay.view();
    const auto biased = [&](const Vec3& point) {
        return point - view.directionTo(point) * cutEdgeBias * overlay.pixelScale() * view.pixelSizeAt(point);
    };

    for (const Segment& edge : edges) {
        overlay.line(biased(edge[0]), biased(edge[1]), color, width);
    }
}

} // namespace

void addCuts(DrawList& list, const Scene& scene, const ViewFilter& filter, const CutStyle& style) {
    constexpr double edgeWidth = 2;
    MeshArrays caps;
    const auto addCut = [&](const Geometry& geometry, const Plane& plane, std::span<const Segment> edges) {
        addCutEdges(list.guides, edges, style.edgeColor, edgeWidth);
        if (style.hasCaps) {
            addCap(caps, list.view, crossSectionOf(scene, geometry, plane), plane, filter);
        }
    };
    forEachCut(scene, PlaneSet(list.view.planes()), filter, addCut);

    list.add(std::move(caps), plainDrawState(mix(Vec4(drawingInk), Vec4(1), 0.1)), false);
}

} // namespace diorama
