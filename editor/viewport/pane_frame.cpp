#include "editor/viewport/pane_frame.h"

#include "editor/operations/brush_edits.h"
#include "editor/viewport/grid.h"
#include "editor/viewport/object_overlays.h"
#include "editor/viewport/overlay_shapes.h"
#include "editor/viewport/walkable_overlay.h"
#include "engine/render/drawing/marks.h"
#include "engine/render/frames.h"

namespace diorama {

namespace {

constexpr std::size_t maxBounds = 4000;

/// A flat view has no shading to tell one brush from the next, or an opening from the wall behind it.
void drawSolidEdges(Overlay& overlay, const Scene& scene, const ViewFilter& filter) {
    constexpr std::size_t maxSolids = 600;
    const View& view = overlay.view();
    const PlaneSet planes(view.planes());
    std::vector<const Solid*> solids;
    std::size_t seen = 0;
    scene.index().visit([&](const IndexEntry& entry) {
        const bool reached = seen <= 4 * maxSolids && planes.test(entry.box, planes.all()).has_value();
        seen += reached && entry.geometry ? 1 : 0;
        if (const auto* solid = reached ? dynamic_cast<const Solid*>(entry.geometry) : nullptr;
            solid && filter.shows(*solid)) {
            solids.push_back(solid);
        }
        return reached;
    });
    for (const Solid* solid :
         seen <= 4 * maxSolids && solids.size() <= maxSolids ? std::span(solids) : std::span<const Solid*>()) {
        for (const Polyhedron& piece : worldPiecesOf(*solid)) {
            for (const auto& [a, b] : edgesOf(piece)) {
                if (filter.keeps(a) && filter.keeps(b)) {
                    overlay.line(a - 0.02 * view.forward(), b - 0.02 * view.forward(), colors::shadow);
                }
            }
        }
    }
}

void drawBounds(Overlay& overlay, const Scene& scene, const ViewFilter& filter) {
    const View& view = overlay.view();
    std::vector<const Geometry*> shown = cullView(scene, view, filter.seenFrom(view), {}).geometries;
    std::erase_if(shown, [](const Geometry* geometry) { return geometry->worldBound().isEmpty(); });
    if (shown.size() > maxBounds) {
        std::ranges::nth_element(shown, shown.begin() + maxBounds, {}, [&](const Geometry* geometry) {
            return view.depthOf(geometry->worldBound().centre());
        });
        shown.resize(maxBounds);
    }
    const Rgba color = withAlpha(colors::accent, 0.7);
    for (const Geometry* geometry : shown) {
        geometry->worldBound().visit(Overloaded{
            [&](const Box& box) { overlay.edges(box.corners(), color); },
            [&](const Sphere& sphere) {
                overlay.circle(sphere.origin, view.right() * sphere.radius, view.up() * sphere.radius, color);
            },
            [&](const OrientedBox& box) { overlay.edges(box.localBox(), box.frame(), color); }});
    }
}

} // namespace

Vec4 backgroundOf(const PaneContext& context, const PaneFrameOptions& options) {
    const DisplayOptions& display = context.pane.display;
    const bool showsScene =
        !display.workLight && (display.mode == DisplayMode::Lit || display.mode == DisplayMode::Unlit);
    return showsScene ? context.scene().root().background : options.neutral;
}

void drawPictureFrame(Overlay& overlay, double aspect) {
    const PixelRect& rect = overlay.view().viewport;
    const Vec2 low(rect.x, rect.y);
    const Vec2 size(rect.width, rect.height);
    const Vec2 kept = min(size, Vec2(size.y * aspect, size.x / aspect));
    const Vec2 margin = (size - kept) / 2.0;
    const Vec2 bar = margin.x > margin.y ? Vec2(margin.x, size.y) : Vec2(size.x, margin.y);
    overlay.screenRect(low, low + bar, colors::shadow);
    overlay.screenRect(low + size - bar, low + size, colors::shadow);
    const Vec2 corner = low + margin;
    overlay.screenLoop(std::array{corner, corner + Vec2(kept.x, 0), corner + kept, corner + Vec2(0, kept.y)},
                       colors::accent, 1.5);
}

void drawStatistics(Overlay& overlay, const FrameStatistics& statistics, double milliseconds,
                    std::size_t textureBytes) {
    const CullCounts& culled = statistics.culled;
    const QString text = QObject::tr("%L1 ms  ·  %L2 draws\n%L3 triangles\n%L4 objects drawn\n%L5 out of view\n%L6 "
                                     "behind portals\n%L7 behind %L8 occluders\n%L9 too small\n%L10 MB of textures")
                             .arg(milliseconds, 0, 'f', 1)
                             .arg(statistics.drawCalls)
                             .arg(statistics.triangles)
                             .arg(statistics.instances)
                             .arg(culled.frustum)
                             .arg(culled.portals)
                             .arg(culled.occlusion)
                             .arg(culled.occluders)
                             .arg(culled.tiny)
                             .arg(static_cast<double>(textureBytes) / (1 << 20), 0, 'f', 1);
    const PixelRect& rect = overlay.view().viewport;
    overlay.label({.position = Vec2(rect.x, rect.bottom()) + Vec2(30, -8) * overlay.pixelScale(),
                   .text = text.toStdString(),
                   .color = colors::plain,
                   .anchor = {0, 1},
                   .boxed = true});
}

Frame buildPaneFrame(const PaneContext& context, const PaneFrameOptions& options) {
    const Pane& pane = context.pane;
    const Scene& scene = context.scene();
    const Vec4 background = backgroundOf(context, options);
    DrawOptions draw{.display = pane.display,
                     .filter = pane.filter(context.document),
                     .background = background,
                     .pixelScale = pane.pixelScale,
                     .details = options.details,
                     .cullView = pane.frozen};
    if (options.selection && !context.document.selection().isEmpty()) {
        draw.selection = context.document.selectedTops();
        draw.selectedIds = &context.document.selection().set();
        draw.active = draw.selection.back();
    }
    Frame frame = frameOfViews(scene, pane.views(scene), pane.rect, draw);
    DrawList& main = frame.views.front();
    if (pane.grid && main.view.frustum.orthographic) {
        drawSolidEdges(main.guides, scene, draw.filter);
    }
    if (options.walkableArea) {
        addWalkableArea(main, *options.walkableArea);
    }
    if (pane.grid) {
        drawGrid(main.guides, pane, pane.isAxisView(scene), context.settings.gridStep, background);
    }
    if (pane.icons) {
        drawObjectGuides(main.guides, context);
    }
    if (pane.frozen) {
        main.guides.edges(frustumCorners(*pane.frozen, pane.frozen->frustum.far), colors::lit, 1.5);
    }
    if (pane.bounds) {
        drawBounds(main.guides, scene, draw.filter);
    }
    if (pane.section.kind != SectionKind::None) {
        forEachCut(scene, PlaneSet(main.view.planes()), draw.filter, [&](const Plane&, std::span<const Segment> edges) {
            addCutEdges(main.guides, edges, colors::cut, 2);
        });
    }
    if (pane.grid && pane.section.kind == SectionKind::Box) {
        main.guides.edges(pane.section.box.corners(), withAlpha(colors::cut, 0.4));
    }
    return frame;
}

} // namespace diorama
