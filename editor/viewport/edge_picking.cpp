#include "editor/viewport/edge_picking.h"

#include "engine/geometry/solids/outline.h"
#include "engine/geometry/solids/polygon.h"
#include "engine/geometry/solids/solid.h"
#include "engine/inside/cutaway.h"

namespace diorama {

namespace {

// These are in logical pixels.
constexpr double minPanelLength = 6;
constexpr double panelPickTolerance = 5;
constexpr double wirePickTolerance = 14;

std::optional<Segment> edgeOnLineOf(const Geometry& geometry, const View& view) {
    constexpr double maxEdgeOnCosine = 1e-3;
    const Box& box = geometry.data()->box();
    const int thinAxis = dominantAxis(Vec3(maxComponent(box.size())) - box.size());
    const Vec3 normal = geometry.world().normal(unitAxis(thinAxis));
    if (length(geometry.world().linear()[thinAxis]) * box.size()[thinAxis] > minThickness ||
        std::abs(dot(normal, view.forward())) > maxEdgeOnCosine || geometry.billboard() ||
        geometry.data()->triangleCount() == 0) {
        return std::nullopt;
    }

    // The line runs from end to end of the panel, as near to the eye as any of it is.
    std::array<Vec3, 8> corners = box.corners();
    double minDepth = infinity;
    for (Vec3& corner : corners) {
        corner = geometry.world().point(corner);
        minDepth = std::min(minDepth, view.depthOf(corner));
    }
    const Vec3 along = cross(normal, view.forward());
    const auto [from, to] = std::ranges::minmax(corners, {}, [&](const Vec3& corner) { return dot(corner, along); });
    const auto atFront = [&](const Vec3& end) {
        return end + view.forward() * (minDepth - view.pixelSizeAt(end) - view.depthOf(end));
    };
    return Segment{atFront(from), atFront(to)};
}

/// How many pixels a position is from the nearest of a solid's edges.
double gapToEdgesOf(const Geometry& solid, const View& view, const ViewFilter& filter, const Vec2& position) {
    const Plane nearPlane = view.planes()[4];
    const std::vector<glm::vec3>& ends = solid.data()->edges()->positions;

    double minGap = infinity;
    for (std::size_t i = 0; i + 1 < ends.size(); i += 2) {
        Polygon3 kept{solid.world().point(ends[i]), solid.world().point(ends[i + 1])};
        for (const std::span<const Plane> planes : {std::span(&nearPlane, 1), std::span<const Plane>(filter.section)}) {
            for (const Plane& plane : planes) {
                kept = partBehind(kept, Vec4(-plane.normal, plane.offset));
            }
        }
        for (std::size_t end = 1; end < kept.size(); ++end) {
            minGap = std::min(minGap, distanceToEdge(position, view.project(kept[end - 1]), view.project(kept[end])));
        }
    }
    return minGap;
}

} // namespace

std::vector<EdgeOnPanel> edgeOnPanelsIn(const PaneContext& context) {
    const View view = context.view();
    if (!view.frustum.orthographic) {
        return {};
    }

    const ViewFilter filter = context.pane.filter(context.document);
    const PlaneSet planes(view.planes());
    const double minSize = minPanelLength * context.pane.pixelScale * view.pixelSizeAt(view.eye());

    std::vector<EdgeOnPanel> panels;
    context.scene().index().visit([&](const IndexEntry& entry) {
        if (maxComponent(entry.largest) < minSize || !planes.test(entry.box, planes.all())) {
            return false;
        }

        const std::optional<Segment> line = entry.geometry ? edgeOnLineOf(*entry.geometry, view) : std::nullopt;
        if (line && filter.shows(*entry.geometry) && filter.meshesOf(*entry.geometry).faces &&
            std::ranges::any_of(entry.box.corners(), [&](const Vec3& corner) { return filter.keeps(corner); })) {
            panels.push_back({entry.geometry, *line});
        }
        return true;
    });
    return panels;
}

std::vector<const Geometry*> linesAt(const PaneContext& context, const Vec2& position) {
    struct Near {
        const Geometry* geometry = nullptr;
        double gap = 0;
    };
    const View view = context.view();
    const double scale = context.pane.pixelScale;

    std::vector<Near> near;
    for (const auto& [geometry, line] : edgeOnPanelsIn(context)) {
        if (const double gap = distanceToEdge(position, view.project(line[0]), view.project(line[1]));
            gap < panelPickTolerance * scale) {
            near.push_back({geometry, gap});
        }
    }

    if (context.pane.display.mode == DisplayMode::Wireframe) {
        const ViewFilter filter = context.pane.filter(context.document);
        const PixelRect around = PixelRect{static_cast<int>(position.x), static_cast<int>(position.y), 1, 1}.grown(
            static_cast<int>(wirePickTolerance * scale));
        for (const Geometry* geometry :
             cull(context.scene().root(), PlaneSet(view.part(around).planes()), filter).visible) {
            const ShownMeshes shown = filter.meshesOf(*geometry);
            if (!dynamic_cast<const Solid*>(geometry) || (!shown.faces && !shown.caps) ||
                (filter.cutaway && !filter.cutaway->holds(*geometry))) {
                continue;
            }
            if (const double gap = gapToEdgesOf(*geometry, view, filter, position); gap < wirePickTolerance * scale) {
                near.push_back({geometry, gap});
            }
        }
    }

    // Of edges that lie on each other, the one of the nearest object is meant.
    std::ranges::stable_sort(near, {}, [&](const Near& each) {
        return std::pair(std::round(each.gap), view.depthOf(each.geometry->worldBound().centre()));
    });
    std::vector<const Geometry*> geometries;
    std::ranges::transform(near, std::back_inserter(geometries), &Near::geometry);
    return geometries;
}

} // namespace diorama
