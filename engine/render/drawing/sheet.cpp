#include "engine/render/drawing/sheet.h"

#include "engine/render/drawing/lettering.h"
#include "engine/render/grid_lines.h"

namespace diorama {

namespace {

/// Every fifth grid line is a major one, which is darker and has its coordinate in the gutter.
constexpr int linesPerMajor = 5;

std::string numberText(double value) {
    // Adding zero turns -0 into 0.
    return fmt::format("{:.10g}", value + 0.0);
}

/// "Scale 1:250", or "Scale 2:1" for an enlargement.
std::string scaleText(double pixelsPerMetre, double dpi) {
    const double ratio = pixelsPerMetreAt(1, dpi) / pixelsPerMetre;
    if (ratio < 1) {
        return fmt::format("Scale {:.3g}:1", 1 / ratio);
    }
    return "Scale 1:" + numberText(std::round(ratio * 100) / 100);
}

/// Draws a chequered bar of a round length, with its top right corner at `end` and the scale above it. The length is
/// rounded up from `minWidth` pixels. It returns the x at which the bar or its text starts.
double drawScaleBar(Overlay& sheet, const Vec2& end, double minWidth, double pixelsPerMetre, double dpi,
                    const Rgba& ink) {
    constexpr int segments = 5;
    const double unit = sheet.pixelScale();
    const double metres = roundNumberFrom(minWidth / pixelsPerMetre);
    const Vec2 segment(metres * pixelsPerMetre / segments, 6 * unit);
    const Vec2 start(end.x - segments * segment.x, end.y);
    const double bottom = end.y + segment.y;

    for (int i = 0; i < segments; i += 2) {
        sheet.screenRect(start + segment * Vec2(i, 0), start + segment * Vec2(i + 1, 1), ink);
    }
    sheet.screenLoop(std::array{start, end, Vec2(end.x, bottom), Vec2(start.x, bottom)}, ink);

    const Lettering below{.size = 10, .color = ink, .anchor = {0.5, 0}};
    drawText(sheet, "0", start + Vec2(0, segment.y + unit), below);
    drawText(sheet, numberText(metres) + " m", {end.x, bottom + unit}, below);

    const Lettering above{.size = 12, .color = ink, .anchor = {1, 1}};
    const std::string scale = scaleText(pixelsPerMetre, dpi);
    drawText(sheet, scale, {end.x + 4 * unit, end.y - 2 * unit}, above);
    return std::min(start.x, end.x - textSize(scale, above.size, unit).x);
}

} // namespace

double roundNumberFrom(double value, std::initializer_list<double> leading) {
    const double power = std::pow(10, std::floor(std::log10(value)));
    for (const double digits : leading) {
        if (digits * power >= value) {
            return digits * power;
        }
    }
    return 10 * power;
}

std::string captionOf(ViewDirection direction, const std::optional<Cut>& cut) {
    std::string caption(viewDirectionNames[static_cast<std::size_t>(direction)]);
    caption.front() = static_cast<char>(caption.front() - 'a' + 'A');
    if (!cut) {
        return caption;
    }

    constexpr std::string_view axisNames = "XYZ";
    return fmt::format("{}, cut at {} = {} m", caption, axisNames[cut->axis], numberText(cut->position));
}

void drawSheetGrid(Overlay& overlay, double step, const Rgba& ink) {
    constexpr double lineWidth = 0.7;
    const Rgba majorColor = withAlpha(ink, 0.24);
    const Rgba minorColor = withAlpha(ink, 0.09);

    const PixelRect& rect = overlay.view().viewport;
    for (const int side : {0, 1}) {
        const double from = side == 0 ? rect.y : rect.x;
        const double to = side == 0 ? rect.bottom() : rect.right();
        forEachGridLine(overlay.view(), side, step, [&](std::int64_t index, double pixel) {
            const Rgba& color = index % linesPerMajor == 0 ? majorColor : minorColor;
            overlay.screenLine(onSide(side, pixel, from), onSide(side, pixel, to), color, lineWidth);
        });
    }
}

void drawViewBorder(Overlay& sheet, const View& view, std::string_view caption, std::optional<double> gridStep,
                    const Rgba& ink) {
    // The border lies just outside the viewport, since the view is drawn over the sheet.
    const double unit = sheet.pixelScale();
    const Vec2 low = Vec2(view.viewport.x, view.viewport.y) - unit / 2;
    const Vec2 high = Vec2(view.viewport.right(), view.viewport.bottom()) + unit / 2;
    sheet.screenLoop(std::array{low, Vec2(high.x, low.y), high, Vec2(low.x, high.y)}, ink);
    drawText(sheet, caption, low - Vec2(4, 3) * unit, {.size = 13, .color = ink, .anchor = {0, 1}});
    if (!gridStep) {
        return;
    }

    // Each major grid line gets a tick and its coordinate, below the view or to its left.
    const auto drawTicks = [&](int side, double edge, double tickEnd, const Vec2& anchor) {
        forEachGridLine(view, side, *gridStep * linesPerMajor, [&](std::int64_t index, double pixel) {
            const double coordinate = static_cast<double>(index) * *gridStep * linesPerMajor;
            const Vec2 tip = onSide(side, pixel, tickEnd);
            sheet.screenLine(onSide(side, pixel, edge), tip, ink);
            drawText(sheet, numberText(coordinate), tip, {.size = 9, .color = ink, .anchor = anchor});
        });
    };
    const double tickLength = 4 * unit;
    drawTicks(0, high.y, high.y + tickLength, {0.5, 0});
    drawTicks(1, low.x, low.x - tickLength, {1, 0.5});
}

void drawFooter(Overlay& sheet, std::string_view title, std::optional<double> pixelsPerMetre, double dpi,
                const Rgba& ink) {
    const double unit = sheet.pixelScale();
    const PixelRect& rect = sheet.view().viewport;
    const double middle = rect.bottom() - (sheetFooter / 2 + 18) * unit;
    const double left = sheetGutter * unit;
    double right = rect.right() - left;

    if (pixelsPerMetre) {
        const double minBarWidth = std::min(120 * unit, (right - left) / 6);
        const double barStart = drawScaleBar(sheet, {right, middle}, minBarWidth, *pixelsPerMetre, dpi, ink);
        right = barStart - 12 * unit;
    }

    // A long title shrinks to the room that is left.
    constexpr double titleSize = 24;
    const double fullWidth = std::max(textSize(title, titleSize, unit).x, 1.0);
    const double size = titleSize * std::clamp((right - left) / fullWidth, 0.1, 1.0);
    drawText(sheet, title, {left - size * unit / 3, middle}, {.size = size, .color = ink, .anchor = {0, 0.5}});
}

} // namespace diorama
