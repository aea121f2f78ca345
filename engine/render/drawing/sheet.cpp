#include "engine/render/drawing/sheet.h"

#include "engine/render/drawing/lettering.h"
#include "engine/render/grid_lines.h"

namespace diorama {

namespace {

constexpr int linesPerNumber = 5;

std::string numberText(double value) {
    return fmt::format("{:.10g}", value + 0.0);
}

} // namespace

double roundNumberFrom(double value, std::initializer_list<double> leading) {
    const double power = std::pow(10, std::floor(std::log10(value)));
    const auto* found = std::ranges::find_if(leading, [&](double digits) { return digits * power >= value; });
    return (found == leading.end() ? 10 : *found) * power;
}

std::string captionOf(ViewDirection direction, const std::optional<Cut>& cut) {
    std::string caption(viewDirectionNames[static_cast<std::size_t>(direction)]);
    caption.front() = static_cast<char>(caption.front() - 'a' + 'A');
    return cut ? fmt::format("{}, cut at {} = {} m", caption, "XYZ"[cut->axis], numberText(cut->position)) : caption;
}

void drawSheetGrid(Overlay& overlay, double step, const Rgba& ink) {
    const PixelRect& rect = overlay.view().viewport;
    for (const int side : {0, 1}) {
        const Vec2 span = side == 0 ? Vec2(rect.y, rect.bottom()) : Vec2(rect.x, rect.right());
        forEachGridLine(overlay.view(), side, step, [&](std::int64_t index, double pixel) {
            overlay.screenLine(onSide(side, pixel, span.x), onSide(side, pixel, span.y),
                               withAlpha(ink, index % linesPerNumber == 0 ? 0.24 : 0.09), 0.7);
        });
    }
}

void drawViewBorder(Overlay& sheet, const View& view, std::string_view caption, std::optional<double> gridStep,
                    const Rgba& ink) {
    const double unit = sheet.pixelScale();
    const Vec2 low = Vec2(view.viewport.x, view.viewport.y) - unit / 2;
    const Vec2 high = Vec2(view.viewport.right(), view.viewport.bottom()) + unit / 2;
    sheet.screenLoop(std::array{low, Vec2(high.x, low.y), high, Vec2(low.x, high.y)}, ink);
    drawText(sheet, caption, low - Vec2(4, 3) * unit, {13, ink, {0, 1}});
    for (int side = 0; side < 2 && gridStep; ++side) {
        const double edge = side == 0 ? high.y : low.x;
        const double tickEnd = edge + (side == 0 ? 4 : -4) * unit;
        forEachGridLine(view, side, *gridStep * linesPerNumber, [&](std::int64_t index, double pixel) {
            sheet.screenLine(onSide(side, pixel, edge), onSide(side, pixel, tickEnd), ink);
            drawText(sheet, numberText(static_cast<double>(index) * *gridStep * linesPerNumber),
                     onSide(side, pixel, tickEnd), {9, ink, onSide(side, 0.5, side)});
        });
    }
}

void drawFooter(Overlay& sheet, std::string_view title, std::optional<double> pixelsPerMetre, double dpi,
                const Rgba& ink) {
    const double unit = sheet.pixelScale();
    const PixelRect& rect = sheet.view().viewport;
    const double middle = rect.bottom() - (sheetFooter / 2 + 18) * unit;
    const double left = sheetGutter * unit;
    double right = rect.right() - left;
    if (pixelsPerMetre) {
        constexpr int parts = 5;
        const double metres = roundNumberFrom(std::min(120 * unit, (right - left) / 6) / *pixelsPerMetre);
        const Vec2 part(metres * *pixelsPerMetre / parts, 6 * unit);
        const Vec2 start(right - parts * part.x, middle);
        for (int i = 0; i < parts; i += 2) {
            sheet.screenRect(start + part * Vec2(i, 0), start + part * Vec2(i + 1, 1), ink);
        }
        sheet.screenLoop(
            std::array{start, Vec2(right, middle), Vec2(right, middle + part.y), Vec2(start.x, middle + part.y)}, ink);
        drawText(sheet, "0", start + Vec2(0, part.y + unit), {10, ink, {0.5, 0}});
        drawText(sheet, numberText(metres) + " m", {right, middle + part.y + unit}, {10, ink, {0.5, 0}});
        const double ratio = pixelsPerMetreAt(1, dpi) / *pixelsPerMetre;
        const std::string scale = ratio < 1 ? fmt::format("Scale {:.3g}:1", 1 / ratio)
                                            : "Scale 1:" + numberText(std::round(ratio * 100) / 100);
        drawText(sheet, scale, {right + 4 * unit, middle - 2 * unit}, {12, ink, {1, 1}});
        right = std::min(start.x, right - textSize(scale, 12, unit).x) - 12 * unit;
    }
    // A long title shrinks to the room that is left.
    constexpr double titleSize = 24;
    const double size =
        titleSize * std::clamp((right - left) / std::max(textSize(title, titleSize, unit).x, 1.0), 0.1, 1.0);
    drawText(sheet, title, {left - size * unit / 3, middle}, {size, ink, {0, 0.5}});
}

} // namespace diorama
