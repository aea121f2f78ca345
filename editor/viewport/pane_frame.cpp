#include "editor/viewport/pane_frame.h"

#include "editor/document/number_text.h"
#include "editor/viewport/blockout_overlay.h"
#include "editor/viewport/edge_picking.h"
#include "editor/viewport/grid.h"
#include "editor/viewport/object_overlays.h"
#include "editor/viewport/overlay_shapes.h"
#include "editor/viewport/picking.h"
#include "editor/viewport/reference_images.h"
#include "editor/viewport/walkable_overlay.h"
#include "engine/render/drawing/marks.h"
#include "engine/render/frames.h"
#include "engine/render/grid_lines.h"

namespace diorama {

namespace {

void drawEdgeOnPanels(Overlay& guides, const PaneContext& context, const Vec4& background) {
    const bool isDrawing = context.pane.display.mode == DisplayMode::Drawing;
    for (const auto& [geometry, line] : edgeOnPanelsIn(context)) {
        const Rgba plain = isDrawing ? drawingInk : inkOn(background);
        guides.line(line[0], line[1], isInSelection(context.document, *geometry) ? colors::selected : plain, 2);
    }
}

void drawBounds(Overlay& overlay, const Scene& scene, const ViewFilter& filter) {
    constexpr std::size_t maxBounds = 4000;
    const View& view = overlay.view();
    std::vector<const Geometry*> shown = cullView(scene, view, filter.seenFrom(view), {}).geometries;
    std::erase_if(shown, [](const Geometry* geometry) { return geometry->worldBound().isEmpty(); });

    // Of too many, only the nearest are drawn.
    if (shown.size() > maxBounds) {
        const auto depthOf = [&](const Geometry* geometry) { return view.depthOf(geometry->worldBound().centre()); };
        std::ranges::nth_element(shown, shown.begin() + maxBounds, {}, depthOf);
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

/// Caps and outlines what the pane's section cuts through, and draws the section's own box.
void drawSectionGuides(DrawList& list, const PaneContext& context, const ViewFilter& filter) {
    const Section& section = context.pane.section;
    if (section.kind == SectionKind::None) {
        return;
    }

    // In a drawing, the dark caps say enough.
    const bool isDrawing = context.pane.display.mode == DisplayMode::Drawing;
    const bool isSeeThrough =
        context.pane.display.mode == DisplayMode::Wireframe || context.pane.display.mode == DisplayMode::XRay;
    addCuts(list, context.scene(), filter,
            {.edgeColor = isDrawing ? drawingInk : colors::cut, .hasCaps = !isSeeThrough});
    if (context.pane.grid && section.kind == SectionKind::Box) {
        list.guides.edges(section.box.corners(), withAlpha(colors::cut, 0.4));
    }
}

DrawOptions drawOptionsOfPane(const PaneContext& context, const PaneFrameOptions& options) {
    const Pane& pane = context.pane;
    DrawOptions draw{.display = pane.display,
                     .filter = pane.filter(context.document),
                     .background = backgroundOf(context, options),
                     .pixelScale = pane.pixelScale,
                     .showsForm = pane.display.workLight || pane.display.mode == DisplayMode::Solid,
                     .details = options.details,
                     .cullView = pane.frozen};

    if (options.selection && !context.document.selection().isEmpty()) {
        draw.selection = context.document.selectedTops();
        draw.selectedIds = &context.document.selection().set();
        draw.active = draw.selection.back();
    }
    return draw;
}

} // namespace

Vec4 backgroundOf(const PaneContext& context, const PaneFrameOptions& options) {
    const DisplayOptions& display = context.pane.display;
    if (display.mode == DisplayMode::Drawing) {
        return options.paper;
    }

    const bool showsScene =
        !display.workLight && (display.mode == DisplayMode::Lit || display.mode == DisplayMode::Unlit);
    return showsScene ? context.scene().root().background : options.neutral;
}

void drawPictureFrame(Overlay& overlay, double aspect) {
    const PixelRect& rect = overlay.view().viewport;
    const Vec2 low(rect.x, rect.y);
    const Vec2 size(rect.width, rect.height);
    const Vec2 pictureSize = min(size, Vec2(size.y * aspect, size.x / aspect));
    const Vec2 margin = (size - pictureSize) / 2.0;

    // The two dimmed bars are either beside the picture, or above and below it.
    const Vec2 barSize = margin.x > margin.y ? Vec2(margin.x, size.y) : Vec2(size.x, margin.y);
    overlay.screenRect(low, low + barSize, colors::shadow);
    overlay.screenRect(low + size - barSize, low + size, colors::shadow);

    const Vec2 corner = low + margin;
    const std::array outline{corner, corner + Vec2(pictureSize.x, 0), corner + pictureSize,
                             corner + Vec2(0, pictureSize.y)};
    overlay.screenLoop(outline, colors::accent, 1.5);
}

void drawStatistics(Overlay& overlay, const FrameStatistics& statistics, double milliseconds,
                    std::size_t textureBytes) {
    const CullCounts& culled = statistics.culled;
    const double textureMegabytes = static_cast<double>(textureBytes) / (1 << 20);
    const QString text =
        QObject::tr("%L1 ms  ·  %2\n%3\n%4 drawn\n%L5 out of view\n%L6 "
                    "behind portals\n%L7 behind %8\n%L9 too small\n%L10 MB of textures")
            .arg(milliseconds, 0, 'f', 1)
            .arg(countInWords(statistics.drawCalls, QObject::tr("1 draw"), QObject::tr("%L1 draws")))
            .arg(countInWords(statistics.triangles, QObject::tr("1 triangle"), QObject::tr("%L1 triangles")))
            .arg(countInWords(statistics.instances, QObject::tr("1 object"), QObject::tr("%L1 objects")))
            .arg(culled.frustum)
            .arg(culled.portals)
            .arg(culled.occlusion)
            .arg(countInWords(culled.occluders, QObject::tr("1 occluder"), QObject::tr("%L1 occluders")))
            .arg(culled.tiny)
            .arg(textureMegabytes, 0, 'f', 1);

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
    const DrawOptions draw = drawOptionsOfPane(context, options);
    Frame frame = frameOfViews(scene, pane.views(scene), pane.rect, draw);

    // Only the main view has guides. Each is drawn over those before it.
    DrawList& main = frame.views.front();
    drawEdgeOnPanels(main.guides, context, backgroundOf(context, options));
    if (options.referenceImages) {
        addReferenceImages(main, scene, draw.filter);
    }
    if (options.walkableArea) {
        addWalkableArea(main, *options.walkableArea);
    }
    if (pane.grid) {
        drawGrid(main.guides, context, backgroundOf(context, options));
    }
    if (pane.icons) {
        drawObjectGuides(main.guides, context);
        drawCutterGuides(main.guides, context);
    }
    if (pane.frozen) {
        main.guides.edges(frustumCorners(*pane.frozen, pane.frozen->frustum.far), colors::lit, 1.5);
    }
    if (pane.bounds) {
        drawBounds(main.guides, scene, draw.filter);
    }
    drawSectionGuides(main, context, draw.filter);
    return frame;
}

} // namespace diorama
