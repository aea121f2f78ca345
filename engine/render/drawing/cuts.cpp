#include "engine/mesh/polygon_fill.h"
#include "engine/query/regions.h"
#include "engine/render/drawing/marks.h"

namespace diorama {

void addCutEdges(Overlay& overlay, std::span<const Segment> edges, const Rgba& color, double width) {
    const View& view = overlay.view();
    // Pulled towards the eye, so that the faces which they border do not hide them.
    const auto pulled = [&](const Vec3& point) {
        return point - view.directionTo(point) * 8.0 * overlay.pixelScale() * view.pixelSizeAt(point);
    };
    for (const Segment& edge : edges) {
        overlay.line(pulled(edge[0]), pulled(edge[1]), color, width);
    }
}

void addCuts(DrawList& list, const Scene& scene, const ViewFilter& filter) {
    const View& view = list.view;
    MeshArrays faces;
    forEachCut(scene, PlaneSet(view.planes()), filter, [&](const Plane& plane, std::span<const Segment> edges) {
        addCutEdges(list.guides, edges, drawingInk, 2);
        const Vec3 across = perpendicular(plane.normal);
        const Vec3 up = cross(plane.normal, across);
        // A little way into what is kept, so that the section does not cut the faces away too.
        const Vec3 origin = edges.front()[0] + plane.normal * std::abs(view.pixelSizeAt(edges.front()[0])) / 4.0;
        const auto flat = [&](const Vec3& point) {
            return round(Vec2(dot(point - origin, across), dot(point - origin, up)) * 1e5) / 1e5;
        };
        std::vector<FlatEdge> outline(edges.size());
        std::ranges::transform(edges, outline.begin(),
                               [&](const Segment& edge) { return FlatEdge{flat(edge[0]), flat(edge[1])}; });
        // The walls of a kit are open at their ends, where they meet the next piece.
        constexpr double thickestWall = 1.2;
        closeGaps(outline, thickestWall);
        for (const Vec2& corner : fillOutlines(outline)) {
            faces.positions.emplace_back(view.toCamera(origin + across * corner.x + up * corner.y));
        }
    });
    list.add(std::move(faces), plainDrawState(mix(Vec4(drawingInk), Vec4(1), 0.1)), false);
}

} // namespace diorama
