#include "engine/render/drawing/plan_symbols.h"

#include "engine/inside/cutaway.h"
#include "engine/render/drawing/lettering.h"
#include "engine/render/drawing/marks.h"

namespace diorama {

namespace {

constexpr Rgba doorInk{0.55, 0.27, 0.1, 1};
constexpr Rgba windowInk{0.1, 0.42, 0.72, 1};
constexpr Rgba startInk{0.05, 0.52, 0.25, 1};
constexpr Rgba triggerInk{0.85, 0.45, 0.02, 1};
constexpr Rgba dimensionInk{0.62, 0.12, 0.14, 1};

// Symbols are drawn in pixels, so that the legend can use the same functions.

Vec2 leftOf(const Vec2& v) {
    return {v.y, -v.x};
}

/// The leaf stands open on one side, with the arc that it sweeps. A wide door has two.
void drawDoor(Overlay& overlay, const Vec2& centre, const Vec2& halfWidth, bool isDouble) {
    const auto drawLeaf = [&](const Vec2& hinge, const Vec2& shut, const Vec2& open) {
        constexpr int arcSteps = 12;
        const auto onArc = [&](int step) {
            const double angle = pi / 2 * step / arcSteps;
            return hinge + shut * std::cos(angle) + open * std::sin(angle);
        };
        overlay.screenLine(hinge, hinge + open, doorInk, 1.5);
        for (int step = 0; step < arcSteps; ++step) {
            overlay.screenLine(onArc(step), onArc(step + 1), doorInk, 0.7);
        }
    };

    const Vec2 leaf = halfWidth * (isDouble ? 1.0 : 2.0);
    drawLeaf(centre - halfWidth, leaf, leftOf(leaf));
    if (isDouble) {
        drawLeaf(centre + halfWidth, -leaf, leftOf(leaf));
    }
}

void drawWindow(Overlay& overlay, const Vec2& centre, const Vec2& halfWidth) {
    const Vec2 apart = normalize(leftOf(halfWidth)) * 1.3 * overlay.pixelScale();
    for (const Vec2& middle : {centre - apart, centre + apart}) {
        overlay.screenLine(middle - halfWidth, middle + halfWidth, windowInk, 1);
    }
}

/// It has a dot at its foot, and a head at its top.
void drawArrowUp(Overlay& overlay, std::span<const Vec2> line) {
    const Vec2 tip = line.back();
    const Vec2 lastStretch = tip - line[line.size() - 2];
    if (lastStretch == Vec2(0)) {
        return;
    }

    for (std::size_t i = 1; i < line.size(); ++i) {
        overlay.screenLine(line[i - 1], line[i], drawingInk, 1.25);
    }
    const Vec2 back = -normalize(lastStretch) * 7.0 * overlay.pixelScale();
    overlay.screenFill(std::array{tip - back / 4.0, tip + back + leftOf(back) / 2.0, tip + back - leftOf(back) / 2.0},
                       drawingInk);
    overlay.screenDisc(line.front(), 2.2, drawingInk);
}

void drawStart(Overlay& overlay, const Vec2& place, const Vec2& heading) {
    constexpr double radius = 7;
    overlay.screenDisc(place, radius + 1, Rgba(1));
    overlay.screenDisc(place, radius, startInk);

    const Vec2 ahead = (heading == Vec2(0) ? Vec2(0, -1) : normalize(heading)) * 0.7 * radius * overlay.pixelScale();
    overlay.screenFill(
        std::array{place + ahead, place - 0.6 * ahead + 0.6 * leftOf(ahead), place - 0.6 * ahead - 0.6 * leftOf(ahead)},
        Rgba(1));
}

void drawTrigger(Overlay& overlay, std::span<const Vec2> corners) {
    overlay.screenFill(corners, withAlpha(triggerInk, 0.16));
    overlay.screenLoop(corners, triggerInk, 1);
}

std::vector<Vec2> pixelsOf(const View& view, std::span<const Vec3> points) {
    std::vector<Vec2> pixels;
    for (const Vec3& point : points) {
        pixels.emplace_back(view.project(point));
    }
    return pixels;
}

/// Draws a symbol in a box of 22 by 12 logical pixels around `centre`, and returns what it stands for.
std::string_view drawLegendSample(Overlay& sheet, PlanSymbol symbol, const Vec2& centre) {
    const Vec2 half = Vec2(11, 6) * sheet.pixelScale();
    const Vec2 halfWidth(half.x, 0);
    switch (symbol) {
    case PlanSymbol::Wall:
        sheet.screenRect(centre - half * Vec2(1, 0.5), centre + half * Vec2(1, 0.5), capColor);
        return "Wall";
    case PlanSymbol::Door:
        drawDoor(sheet, centre + Vec2(0, half.y), halfWidth * 0.6, false);
        return "Door";
    case PlanSymbol::Window:
        drawWindow(sheet, centre, halfWidth);
        return "Window";
    case PlanSymbol::Stairs:
        drawArrowUp(sheet, std::array{centre - halfWidth, centre + halfWidth * 0.8});
        return "Way up";
    case PlanSymbol::Start:
        drawStart(sheet, centre, {1, 0});
        return "Start";
    case PlanSymbol::Trigger:
        drawTrigger(sheet,
                    std::array{centre - half, centre + half * Vec2(1, -1), centre + half, centre + half * Vec2(-1, 1)});
        return "Trigger";
    case PlanSymbol::StoreyBelow:
        break;
    }
    sheet.screenRect(centre - half * Vec2(1, 0.5), centre + half * Vec2(1, 0.5), ghostCapColor);
    return "Storey below";
}

/// A line with a tick at each end, and its length. It is left out if the number would not fit.
void drawDimension(Overlay& overlay, const Vec2& from, const Vec2& to, double metres) {
    const Lettering lettering{.size = 8, .color = dimensionInk, .plate = Rgba(1, 1, 1, 0.9)};
    const std::string text = fmt::format("{:.10g}", std::round(metres * 100) / 100);
    if (distance(from, to) < 1.5 * textSize(text, lettering.size, overlay.pixelScale()).x) {
        return;
    }

    // The middle of a wall often has a door, and that of a corridor its name.
    constexpr double numberPlace = 0.28;
    const Vec2 along = normalize(to - from);
    const Vec2 tick = (along + leftOf(along)) * 2.0 * overlay.pixelScale();
    overlay.screenLine(from, to, dimensionInk, 0.6);
    overlay.screenLine(from - tick, from + tick, dimensionInk, 0.9);
    overlay.screenLine(to - tick, to + tick, dimensionInk, 0.9);
    drawText(overlay, text, mix(from, to, numberPlace), lettering);
}

} // namespace

bool drawStairArrows(Overlay& overlay, const Scene& scene, const ViewFilter& filter) {
    const std::vector<std::vector<Vec3>> lines = stairLinesIn(scene, overlay.view(), filter);
    for (const std::vector<Vec3>& line : lines) {
        drawArrowUp(overlay, pixelsOf(overlay.view(), line));
    }
    return !lines.empty();
}

std::set<PlanSymbol> drawPlanSymbols(Overlay& overlay, const Scene& scene, const ViewFilter& filter) {
    const View& view = overlay.view();
    std::set<PlanSymbol> used;
    if (filter.cutaway || !filter.section.empty()) {
        used.insert(PlanSymbol::Wall);
    }
    if (filter.cutaway && filter.cutaway->below()) {
        used.insert(PlanSymbol::StoreyBelow);
    }

    for (const std::array<Vec3, 4>& outline : triggerOutlinesIn(scene, filter)) {
        // A fill over whole rooms would hide their own colours.
        constexpr double maxFilledArea = 100;
        if (distance(outline[0], outline[1]) * distance(outline[1], outline[2]) > maxFilledArea) {
            overlay.screenLoop(pixelsOf(view, outline), triggerInk, 1);
        } else {
            drawTrigger(overlay, pixelsOf(view, outline));
        }
        used.insert(PlanSymbol::Trigger);
    }

    for (const PlanOpening& opening : openingsIn(scene, filter)) {
        const Vec2 centre = view.project(opening.centre);
        const Vec2 halfWidth = Vec2(view.project(opening.centre + opening.halfWidth)) - centre;
        if (halfWidth == Vec2(0)) {
            continue;
        }

        if (opening.slides) {
            overlay.screenLine(centre - halfWidth, centre + halfWidth, doorInk, 2.5);
        } else if (opening.isDoor) {
            drawDoor(overlay, centre, halfWidth, 2 * length(opening.halfWidth) > 0.8 * scene.root().player.height);
        } else {
            drawWindow(overlay, centre, halfWidth);
        }
        used.insert(opening.isDoor ? PlanSymbol::Door : PlanSymbol::Window);
    }

    if (drawStairArrows(overlay, scene, filter)) {
        used.insert(PlanSymbol::Stairs);
    }
    for (const Affine& start : startsIn(scene, filter)) {
        const Vec2 place = view.project(start.translation());
        drawStart(overlay, place, Vec2(view.project(start.point({0, 0, -1}))) - place);
        used.insert(PlanSymbol::Start);
    }
    return used;
}

void drawLegend(Overlay& sheet, const std::set<PlanSymbol>& symbols, const Vec2& left) {
    const double unit = sheet.pixelScale();
    const Lettering lettering{.size = 10, .color = drawingInk, .anchor = {0, 0.5}};

    Vec2 next = left;
    for (const PlanSymbol symbol : symbols) {
        const std::string_view meaning = drawLegendSample(sheet, symbol, next + Vec2(11 * unit, 0));
        next.x += 24 * unit;
        drawText(sheet, meaning, next, lettering);
        next.x += textSize(meaning, lettering.size, unit).x + 12 * unit;
    }
}

void drawPlanDimensions(Overlay& overlay, const Scene& scene, const ViewFilter& filter, const Box& contents) {
    const View& view = overlay.view();
    const double pixelSize = view.pixelSizeAt(view.eye()) * overlay.pixelScale();

    // A wall's length is that along its middle, as the outline has it. It is written just inside the room.
    for (const RoomLabel& label : roomLabelsIn(scene, view, filter)) {
        const Room& room = *label.room;
        const double inwards = std::copysign(room.wall / 2 + 8 * pixelSize, signedAreaOf(room.outline));
        for (std::size_t i = 0; i < room.outline.size(); ++i) {
            const Vec2& from = room.outline[i];
            const Vec2& to = room.outline[(i + 1) % room.outline.size()];
            const Vec2 shift = -leftOf(normalize(to - from)) * inwards;
            const Vec3 start = room.world().point(atHeight(from + shift, 0));
            const Vec3 end = room.world().point(atHeight(to + shift, 0));
            if (filter.showsPlace((start + end) / 2.0)) {
                drawDimension(overlay, view.project(start), view.project(end), distance(start, end));
            }
        }
    }

    const Vec2 low = view.project(contents.min);
    const Vec2 high = view.project(contents.max);
    const double beside = 14 * overlay.pixelScale();
    drawDimension(overlay, {low.x, high.y + beside}, {high.x, high.y + beside}, contents.size().x);
    drawDimension(overlay, {high.x + beside, low.y}, {high.x + beside, high.y}, contents.size().z);
}

} // namespace diorama
