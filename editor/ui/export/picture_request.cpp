#include "editor/ui/export/picture_request.h"

#include "editor/ui/export/icon_outlines.h"
#include "editor/viewport/dimensions.h"
#include "editor/viewport/object_overlays.h"
#include "editor/viewport/pane_overlay.h"
#include "editor/viewport/plan_overlay.h"
#include "engine/render/drawing/exploded_view.h"
#include "engine/render/drawing/lettering.h"
#include "engine/render/frames.h"
#include "engine/render/grid_lines.h"

namespace diorama {

namespace {

/// The size of the text in a picture of panes, in logical pixels.
constexpr double paneTextSize = 12;

/// Draws the icons and measurements that the request asks for.
void drawRequestedMarks(Overlay& guides, const PaneContext& context, const PictureRequest& request) {
    const Pane& pane = context.pane;
    Overlay marks(context.view(), pane.pixelScale);
    if (request.icons) {
        drawPlanOverlay(marks, context);
        drawObjectOverlays(marks, context);
    }
    if (request.measurements && pane.isAxisView(context.scene())) {
        drawDimensions(marks, context.document);
    }
    if (request.measurements && pane.measurement) {
        drawMeasurement(marks, *pane.measurement, context.document.workPlane());
    }
    guides.addOnTop(marks);

    // On the screen the window paints the labels. Here they become outlines, like everything else in the picture.
    const Rgba labelBackground(0.06, 0.07, 0.09, 0.85);
    for (const OverlayLabel& label : marks.labels()) {
        if (label.icon) {
            drawIconOutlines(guides, label.text, label.position, label.color);
        } else {
            drawText(
                guides, label.text, label.position,
                {paneTextSize, label.color, label.anchor, label.boxed ? std::optional(labelBackground) : std::nullopt});
        }
    }
}

/// Adds what a pane shows, at `zoom` times its size on the screen.
void addPane(Frame& frame, Viewport& viewport, const PixelRect& rect, double zoom, const PictureRequest& request) {
    // The picture is drawn from a copy of the pane, which has the picture's size and overlays.
    const PaneContext shown = viewport.paneContext();
    Pane pane = shown.pane;
    pane.rect = rect;
    pane.pixelScale *= zoom;
    pane.grid = request.grid;
    pane.bounds = pane.bounds && request.grid;
    pane.icons = request.icons;
    const PaneContext context{shown.document, shown.settings, pane};

    PaneFrameOptions options = viewport.frameOptions();
    options.selection = request.selection;
    options.referenceImages = false;
    Frame paneFrame = buildPaneFrame(context, options);
    drawRequestedMarks(paneFrame.views.front().guides, context, request);

    frame.background = paneFrame.background;
    std::ranges::move(paneFrame.views, std::back_inserter(frame.views));
}

/// Scales a pane until it covers the picture, and centres it there. What sticks out is not drawn.
void addCroppedPane(Frame& frame, Viewport& viewport, const PictureRequest& request) {
    const Vec2 picture(frame.width, frame.height);
    const Vec2 onScreen(viewport.pane().rect.width, viewport.pane().rect.height);
    const double zoom = std::max(picture.x / onScreen.x, picture.y / onScreen.y);

    const glm::ivec2 excess(round((onScreen * zoom - picture) / 2.0));
    const PixelRect rect{-excess.x, -excess.y, frame.width + 2 * excess.x, frame.height + 2 * excess.y};
    addPane(frame, viewport, rect, zoom, request);
}

/// The panes share the picture as they share the window. Each keeps its vertical extent.
void addLayout(Frame& frame, const PaneArea& panes, const PictureRequest& request) {
    const Vec2 stretch = Vec2(frame.width, frame.height) / Vec2(panes.width(), panes.height());
    const auto inPicture = [&](const QPoint& point) { return glm::ivec2(round(Vec2(point.x(), point.y()) * stretch)); };

    for (const PaneWidget* pane : std::span(panes.panes()).first(PaneArea::centralCount)) {
        const QPoint corner = pane->mapTo(&panes, QPoint());
        const glm::ivec2 topLeft = inPicture(corner);
        const glm::ivec2 size = inPicture(corner + QPoint(pane->width(), pane->height())) - topLeft;
        if (!pane->isVisibleTo(&panes) || size.x <= 0 || size.y <= 0) {
            continue;
        }

        const std::size_t firstView = frame.views.size();
        const double zoom = static_cast<double>(size.y) / pane->viewport().pane().rect.height;
        addPane(frame, pane->viewport(), {topLeft.x, topLeft.y, size.x, size.y}, zoom, request);

        DrawList& list = frame.views[firstView];
        drawText(list.guides, pane->title().toStdString(), Vec2(topLeft) + 4 * list.pixelScale,
                 {paneTextSize, inkOn(list.background), Vec2(0)});
    }

    // The background shows only in the gaps between the panes.
    frame.background = {0.5, 0.5, 0.5, 1};
}

Result<Frame> drawingFor(const PictureRequest& request, const Document& document) {
    DrawingOptions drawing{.direction = request.direction,
                           .size = glm::ivec2(request.size.width(), request.size.height()),
                           .dpi = request.dpi,
                           .marks = {.outlines = true,
                                     .labels = request.labels,
                                     .paper = true,
                                     .cutaways = document.cutaways(),
                                     .inside = document.inside()},
                           .grid = request.drawingGrid,
                           .scaleBar = true,
                           .dimensions = request.dimensions,
                           .title = request.title.toStdString(),
                           .draw = {.display = {.mode = request.textures ? DisplayMode::Lit : DisplayMode::Drawing},
                                    .filter = {&document.hidden()}}};
    if (request.scale > 0) {
        drawing.pixelsPerMetre = pixelsPerMetreAt(request.scale, request.dpi);
    }
    if (request.source == PictureSource::StoreyPlans && document.cutaways()) {
        drawing.marks.inside = {};
        return storeyPlansOf(document.scene(), drawing);
    }

    if (request.cut) {
        drawing.marks.cut = Cut{cutAxisOf(request), *request.cut};
    }

    return drawingFrame(document.scene(), drawing);
}

/// It looks the way that the first pane with perspective does, and is drawn as that pane is.
Result<Frame> explodedViewFor(const PixelRect& picture, const PaneArea& panes) {
    const Document& document = panes.viewport().paneContext().document;
    if (!document.cutaways()) {
        return refusal(QObject::tr("The level's storeys have not been found yet."));
    }

    Pane model;
    const auto inPerspective = std::ranges::find_if(
        panes.panes(), [](const PaneWidget* each) { return !each->viewport().pane().camera.orthographic; });
    if (inPerspective != panes.panes().end()) {
        model = (*inPerspective)->viewport().pane();
    }

    Result<Frame> frame = explodedFrame(document.scene(), document.cutaways()->interior(), model.camera, picture,
                                        {.display = model.display,
                                         .filter = {&document.hidden()},
                                         .background = Vec4(1),
                                         .pixelScale = pixelScaleOf(picture)});
    if (frame) {
        frame->isLineDrawing = model.display.mode == DisplayMode::Drawing;
    }
    return frame;
}

} // namespace

int cutAxisOf(const PictureRequest& request) {
    FreeCamera camera;
    camera.face(request.direction.value_or(ViewDirection::Top));
    return dominantAxis(camera.forward());
}

Result<Frame> frameFor(const PictureRequest& request, const PaneArea& panes) {
    const Document& document = panes.viewport().paneContext().document;
    const PixelRect picture{0, 0, request.size.width(), request.size.height()};
    DIORAMA_TRY(checkPictureSize(picture.width, picture.height));

    const auto* camera = document.scene().find<Camera>(request.camera);
    Result<Frame> frame = Frame{picture.width, picture.height};
    if (request.isOnPaper()) {
        frame = drawingFor(request, document);
    } else if (request.source == PictureSource::Exploded) {
        frame = explodedViewFor(picture, panes);
    } else if (request.source == PictureSource::Layout) {
        addLayout(*frame, panes, request);
    } else if (request.source == PictureSource::Pane && request.pane) {
        addCroppedPane(*frame, request.pane->viewport(), request);
    } else if (request.source == PictureSource::Camera && camera) {
        frame = frameOfViews(document.scene(), cameraViews(document.scene(), *camera, picture), picture,
                             {.filter = {&document.hidden()}, .pixelScale = pixelScaleOf(picture)});
    } else {
        return refusal(QObject::tr("The pane or camera of this picture is gone."));
    }

    if (frame) {
        frame->dpi = request.dpi;
        frame->transparent = request.transparent;
        for (Frame& page : frame->laterPages) {
            page.transparent = request.transparent;
        }
    }
    return frame;
}

} // namespace diorama
