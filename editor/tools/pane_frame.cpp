#include "editor/tools/pane_frame.h"

#include "editor/tools/grid.h"
#include "engine/render/frames.h"

namespace diorama {

namespace {

constexpr std::size_t mostBounds = 4000;

void drawBounds(Overlay& overlay, const Scene& scene, const ViewFilter& filter) {
    const View& view = overlay.view();
    std::vector<const Geometry*> shown = cull(scene.root(), PlaneSet(view.planes()), filter).visible;
    std::erase_if(shown, [](const Geometry* geometry) { return geometry->worldBound().isEmpty(); });
    if (shown.size() > mostBounds) {
        std::ranges::nth_element(shown, shown.begin() + mostBounds, {}, [&](const Geometry* geometry) {
            return view.depthOf(geometry->worldBound().centre());
        });
        shown.resize(mostBounds);
    }
    const Rgba color = withAlpha(colors::accent, 0.7);
    for (const Geometry* geometry : shown) {
        geometry->worldBound().visit(Overloaded{
            [&](const Box& box) { overlay.edges(box.corners(), color); },
            [&](const Sphere& sphere) {
                overlay.circle(sphere.origin, view.right() * sphere.radius, view.up() * sphere.radius, color);
            },
            [&](const OrientedBox& box) {
                std::array<Vec3, 8> corners = box.localBox().corners();
                std::ranges::for_each(corners, [&](Vec3& corner) { corner = box.frame().point(corner); });
                overlay.edges(corners, color);
            }});
    }
}

void drawCutEdges(Overlay& overlay, const Scene& scene, const ViewFilter& filter) {
    const View& view = overlay.view();
    // Pulled towards the eye, so that the faces which they border do not hide them.
    const auto pulled = [&](const Vec3& point) {
        return point - view.directionTo(point) * 8.0 * overlay.pixelScale() * view.pixelSizeAt(point);
    };
    for (const Segment& edge : sectionOutline(scene, PlaneSet(view.planes()), filter)) {
        overlay.line(pulled(edge[0]), pulled(edge[1]), colors::cut, 2);
    }
}

} // namespace

Vec4 backgroundOf(const ToolContext& context, const PaneFrameOptions& options) {
    const DisplayOptions& display = context.pane.display;
    const bool showsScene =
        !display.workLight && (display.mode == DisplayMode::Lit || display.mode == DisplayMode::Unlit);
    return showsScene ? context.scene().root().background : options.neutral;
}

Frame buildPaneFrame(const ToolContext& context, const PaneFrameOptions& options) {
    const Pane& pane = context.pane;
    const Scene& scene = context.scene();
    const Vec4 background = backgroundOf(context, options);
    DrawOptions draw{.display = pane.display,
                     .filter = pane.filter(context.document),
                     .background = background,
                     .pixelScale = pane.pixelScale};
    if (options.editorGuides && !context.document.selection().isEmpty()) {
        draw.selection = context.document.selectedTops();
        draw.active = draw.selection.back();
    }
    Frame frame = frameOfViews(scene, pane.views(scene), pane.rect, draw);
    DrawList& main = frame.views.front();
    main.guides = Overlay(main.view, pane.pixelScale);
    if (options.editorGuides && pane.grid) {
        drawGrid(main.guides, pane, pane.isAxisView(scene), context.settings.gridStep, background);
    }
    if (options.editorGuides && pane.bounds) {
        drawBounds(main.guides, scene, draw.filter);
    }
    if (pane.section.kind != SectionKind::None) {
        drawCutEdges(main.guides, scene, draw.filter);
    }
    if (options.editorGuides && pane.section.kind == SectionKind::Box) {
        main.guides.edges(pane.section.box.corners(), withAlpha(colors::cut, 0.4));
    }
    return frame;
}

} // namespace diorama
