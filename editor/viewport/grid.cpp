#include "editor/viewport/grid.h"

#include "editor/document/number_text.h"
#include "engine/render/grid_lines.h"

namespace diorama {

namespace {

constexpr int linesPerMajor = 8;

void drawFlatGrid(Overlay& overlay, double snapStep, const Rgba& ink) {
    const View& view = overlay.view();
    const double step = visibleGridStep(snapStep, 9 * overlay.pixelScale() * view.pixelSizeAt(view.eye()));
    for (const int side : {0, 1}) {
        const int alongAxis = dominantAxis(side == 0 ? view.up() : view.right());
        const Vec2 span =
            side == 0 ? Vec2(view.viewport.y, view.viewport.bottom()) : Vec2(view.viewport.x, view.viewport.right());
        forEachGridLine(view, side, step, [&](std::int64_t index, double pixel) {
            const Rgba color = index == 0 ? withAlpha(colors::axes[alongAxis], 0.55)
                                          : withAlpha(ink, index % linesPerMajor == 0 ? 0.14 : 0.055);
            overlay.screenLine(onSide(side, pixel, span.x), onSide(side, pixel, span.y), color);
        });
    }
}

/// Lines across a disc on the ground, which fade from its middle to its rim.
void drawGroundDisc(Overlay& overlay, const Vec3& centre, double step, double radius, const Rgba& color, bool major) {
    const View& view = overlay.view();
    // Pushed away along the line of sight, a line keeps its place in the picture but loses to a floor at its height.
    const auto pushed = [&](const Vec3& point) {
        return view.frustum.orthographic ? point + view.forward() * 4.0 * view.pixelSizeAt(point)
                                         : view.eye() + 1.02 * (point - view.eye());
    };
    for (const int axis : {0, 2}) {
        const auto last = static_cast<std::int64_t>(std::floor((centre[axis] + radius) / step));
        for (auto index = static_cast<std::int64_t>(std::ceil((centre[axis] - radius) / step)); index <= last;
             ++index) {
            if (!major && index % linesPerMajor == 0) {
                continue;
            }
            Vec3 middle = centre;
            middle[axis] = static_cast<double>(index) * step;
            const double offset = (middle[axis] - centre[axis]) / radius;
            const Vec3 half = unitAxis(2 - axis) * radius * std::sqrt(std::max(0.0, 1 - offset * offset));
            const Rgba strongest =
                withAlpha(index == 0 ? withAlpha(colors::axes[2 - axis], 0.8) : color, 1 - std::abs(offset));
            for (const Vec3& end : {middle - half, middle + half}) {
                overlay.fadingLine(pushed(middle), strongest, pushed(end), withAlpha(strongest, 0));
            }
        }
    }
}

} // namespace

double visibleGridStep(double step, double minSpacing) {
    return step * std::exp2(std::max(0.0, std::ceil(std::log2(minSpacing / step))));
}

void drawGrid(Overlay& overlay, const Pane& pane, bool axisView, double step, const Vec4& background) {
    const Rgba ink = inkOn(background);
    if (axisView) {
        drawFlatGrid(overlay, step, ink);
        return;
    }
    const View& view = overlay.view();
    const Vec3 focus =
        view.frustum.orthographic ? pane.camera.target : view.eye() + view.forward() * pane.camera.distance;
    const double reach =
        std::max({pane.camera.distance, view.frustum.orthographic ? 0 : std::abs(view.eye().y), 4 * step});
    const double spacing = visibleGridStep(step, reach / 30);
    drawGroundDisc(overlay, focus * Vec3(1, 0, 1), spacing, 1.3 * reach, withAlpha(ink, 0.2), false);
    drawGroundDisc(overlay, focus * Vec3(1, 0, 1), spacing * linesPerMajor, 5 * reach, withAlpha(ink, 0.35), true);
}

void drawRulers(Overlay& overlay, double step, const Vec4& background) {
    const View& view = overlay.view();
    const double scale = overlay.pixelScale();
    const Rgba ink = withAlpha(inkOn(background), 0.7);
    const Vec2 size(view.viewport.width, view.viewport.height);
    const Vec2 thickness = Vec2(17, 34) * scale;
    const double spacing = visibleGridStep(step, 52 * scale * view.pixelSizeAt(view.eye()));
    for (const int side : {0, 1}) {
        const double start = side == 0 ? 0 : thickness[0];
        overlay.screenFill(std::array{onSide(side, start, 0), onSide(side, size[side], 0),
                                      onSide(side, size[side], thickness[side]), onSide(side, start, thickness[side])},
                           withAlpha(Rgba(background), 0.85));
        forEachGridLine(view, side, spacing, [&](std::int64_t index, double pixel) {
            if (pixel > thickness[1 - side] + 8 * scale) {
                overlay.screenLine(onSide(side, pixel, thickness[side] - 3 * scale),
                                   onSide(side, pixel, thickness[side]), ink);
                overlay.label({onSide(side, pixel, thickness[side] / 2 - 2 * scale),
                               formatNumber(static_cast<double>(index) * spacing).toStdString(), ink});
            }
        });
    }
}

void drawDimensions(Overlay& overlay, const Box& box) {
    const View& view = overlay.view();
    const Vec2 a = view.project(box.min);
    const Vec2 b = view.project(box.max);
    const Vec2 low = min(a, b);
    const Vec2 high = max(a, b);
    const double gap = 10 * overlay.pixelScale();
    for (const int side : {0, 1}) {
        const int axis = dominantAxis(side == 0 ? view.right() : view.up());
        // On the side that the gizmo's arrow points away from.
        const Vec3 outwards = side == 0 ? -view.up() : view.right();
        const bool before = outwards[dominantAxis(outwards)] > 0;
        const double across = before ? low[1 - side] - gap : high[1 - side] + gap;
        const Vec2 middle = onSide(side, (low[side] + high[side]) / 2, across + (before ? -gap : gap) / 3);
        if (box.size()[axis] <= 0 || !view.viewport.contains(middle)) {
            continue;
        }
        overlay.screenLine(onSide(side, low[side], across), onSide(side, high[side], across), colors::selected);
        for (const double end : {low[side], high[side]}) {
            overlay.screenLine(onSide(side, end, across - gap / 3), onSide(side, end, across + gap / 3),
                               colors::selected);
        }
        overlay.label({middle, formatNumber(box.size()[axis]).toStdString() + " m", colors::selected,
                       onSide(side, 0.5, before ? 1 : 0), true});
    }
}

} // namespace diorama
