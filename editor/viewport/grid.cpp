#include "editor/viewport/grid.h"

#include "editor/document/number_text.h"
#include "editor/operations/storey_edits.h"
#include "editor/viewport/work_plane.h"
#include "engine/render/grid_lines.h"

namespace diorama {

namespace {

constexpr int linesPerMajor = 8;

// These are the min distances between two lines of the grid, and between two numbers of a ruler, in logical pixels.
constexpr double minGridLinePixels = 9;
constexpr double minRulerNumberPixels = 52;

/// `axis` is the world axis that the line runs along.
Rgba flatGridLineColor(std::int64_t index, int axis, const Rgba& ink) {
    if (index == 0) {
        return withAlpha(colors::axes[axis], 0.55);
    }
    const bool isMajor = index % linesPerMajor == 0;
    return withAlpha(ink, isMajor ? 0.14 : 0.055);
}

/// The same picture, with the work plane's space for its world.
View viewFrom(const Affine& workPlane, View view) {
    view.frame = workPlane.inverse() * view.frame;
    return view;
}

Rgba gridInkOf(const Document& document, const Vec4& background) {
    if (!hasWorkPlane(document)) {
        return inkOn(background);
    }

    // A tinted line has less contrast, so it is more opaque.
    return withAlpha(mix(inkOn(background), colors::accent, 0.85F), 1.4);
}

void drawFlatGrid(Overlay& overlay, const View& view, double snapStep, const Rgba& ink) {
    const double minSpacing = minGridLinePixels * overlay.pixelScale() * view.pixelSizeAt(view.eye());
    const double step = visibleGridStep(snapStep, minSpacing);
    const Vec2 low(view.viewport.x, view.viewport.y);
    const Vec2 high(view.viewport.right(), view.viewport.bottom());

    // The lines that are counted along one side run the whole length of the other.
    for (const int side : {0, 1}) {
        const int otherSide = 1 - side;
        const int lineAxis = dominantAxis(side == 0 ? view.up() : view.right());
        forEachGridLine(view, side, step, [&](std::int64_t index, double pixel) {
            overlay.screenLine(onSide(side, pixel, low[otherSide]), onSide(side, pixel, high[otherSide]),
                               flatGridLineColor(index, lineAxis, ink));
        });
    }
}

/// Moves a point a little way off along the line of sight. A line of such points keeps its place in the picture, but
/// loses the depth test to a floor at its own height.
Vec3 pushedBack(const View& view, const Vec3& point) {
    if (view.frustum.orthographic) {
        return point + view.forward() * 4.0 * view.pixelSizeAt(point);
    }
    return view.eye() + 1.02 * (point - view.eye());
}

/// A round patch of grid on the work plane, whose lines fade from its middle to its rim. It is in the plane's space.
struct GroundDisc {
    Vec3 centre;
    double step;
    double radius;
    Rgba color;
    /// A disc of minor lines leaves out those that the disc of major ones draws.
    bool isMajor;
};

void drawGroundDisc(Overlay& overlay, const Affine& workPlane, const GroundDisc& disc) {
    const View& view = overlay.view();
    for (const int axis : {0, 2}) {
        const int lineAxis = 2 - axis;
        const auto first = static_cast<std::int64_t>(std::ceil((disc.centre[axis] - disc.radius) / disc.step));
        const auto last = static_cast<std::int64_t>(std::floor((disc.centre[axis] + disc.radius) / disc.step));

        for (std::int64_t index = first; index <= last; ++index) {
            if (!disc.isMajor && index % linesPerMajor == 0) {
                continue;
            }

            // The line is a chord of the disc. Its offset from the centre runs from -1 to 1.
            Vec3 middle = disc.centre;
            middle[axis] = static_cast<double>(index) * disc.step;
            const double offset = (middle[axis] - disc.centre[axis]) / disc.radius;
            const Vec3 halfChord = unitAxis(lineAxis) * disc.radius * std::sqrt(std::max(0.0, 1 - offset * offset));

            const Rgba color = index == 0 ? withAlpha(colors::axes[lineAxis], 0.8) : disc.color;
            const Rgba middleColor = withAlpha(color, 1 - std::abs(offset));
            for (const Vec3& end : {middle - halfChord, middle + halfChord}) {
                overlay.fadingLine(pushedBack(view, workPlane.point(middle)), middleColor,
                                   pushedBack(view, workPlane.point(end)), withAlpha(middleColor, 0));
            }
        }
    }
}

/// Draws a small disc of minor lines and a large one of major lines, below the point that the camera looks at.
void drawGroundGrid(Overlay& overlay, const Affine& workPlane, const FreeCamera& camera, double snapStep,
                    const Rgba& ink) {
    const View view = viewFrom(workPlane, overlay.view());
    Vec3 focus = workPlane.inverse().point(camera.target);
    double eyeHeight = 0;
    if (!view.frustum.orthographic) {
        focus = view.eye() + view.forward() * camera.distance;
        eyeHeight = std::abs(view.eye().y);
    }

    // The discs grow with the camera's distance, and their step with them, so the number of lines stays bounded.
    const Vec3 centre = focus * Vec3(1, 0, 1);
    const double extent = std::max({camera.distance, eyeHeight, 4 * snapStep});
    const double step = visibleGridStep(snapStep, extent / 30);
    drawGroundDisc(
        overlay, workPlane,
        {.centre = centre, .step = step, .radius = 1.3 * extent, .color = withAlpha(ink, 0.2), .isMajor = false});
    drawGroundDisc(overlay, workPlane,
                   {.centre = centre,
                    .step = step * linesPerMajor,
                    .radius = 5 * extent,
                    .color = withAlpha(ink, 0.35),
                    .isMajor = true});
}

} // namespace

double visibleGridStep(double step, double minSpacing) {
    const double doublings = std::max(0.0, std::ceil(std::log2(minSpacing / step)));
    return step * std::exp2(doublings);
}

void drawGrid(Overlay& overlay, const PaneContext& context, const Vec4& background) {
    const Affine& workPlane = context.document.workPlane();

    // The grid of a drawing lies over pale fills, whatever is around them.
    const bool isDrawing = context.pane.display.mode == DisplayMode::Drawing;
    const Rgba ink = gridInkOf(context.document, isDrawing ? Vec4(1) : background);
    if (context.pane.isAxisView(context.scene())) {
        drawFlatGrid(overlay, viewFrom(workPlane, overlay.view()), context.settings.gridStep, ink);
    } else {
        drawGroundGrid(overlay, groundPlaneOf(context.document), context.pane.camera, context.settings.gridStep, ink);
    }
}

void drawRulers(Overlay& overlay, const PaneContext& context, const Vec4& background) {
    const View view = viewFrom(context.document.workPlane(), overlay.view());
    const double step = context.settings.gridStep;
    const double scale = overlay.pixelScale();
    const Rgba ink = withAlpha(gridInkOf(context.document, background), 0.7);
    const Vec2 size(view.viewport.width, view.viewport.height);
    const double spacing = visibleGridStep(step, minRulerNumberPixels * scale * view.pixelSizeAt(view.eye()));
    // The left ruler is thicker than the top one, because its numbers are written across it.
    const Vec2 thicknesses = Vec2(17, 34) * scale;

    for (const int side : {0, 1}) {
        // The corner belongs to the top ruler.
        const double thickness = thicknesses[side];
        const double start = side == 0 ? 0 : thicknesses[0];
        const std::array strip{onSide(side, start, 0), onSide(side, size[side], 0), onSide(side, size[side], thickness),
                               onSide(side, start, thickness)};
        overlay.screenFill(strip, withAlpha(Rgba(background), 0.85));

        // The numbers keep clear of the other ruler.
        const double minPixel = thicknesses[1 - side] + 8 * scale;
        forEachGridLine(view, side, spacing, [&](std::int64_t index, double pixel) {
            if (pixel > minPixel) {
                const QString number = formatNumber(static_cast<double>(index) * spacing);
                overlay.screenLine(onSide(side, pixel, thickness - 3 * scale), onSide(side, pixel, thickness), ink);
                overlay.label({onSide(side, pixel, thickness / 2 - 2 * scale), number.toStdString(), ink});
            }
        });
    }
}

} // namespace diorama
