#include "editor/tools/rooms/drawing_floor.h"

#include "editor/operations/rooms/wall_edits.h"
#include "editor/operations/storey_edits.h"
#include "editor/viewport/picking.h"
#include "engine/geometry/skin/skin.h"
#include "engine/geometry/solids/roof.h"
#include "engine/geometry/solids/tolerances.h"

namespace diorama {

namespace {

/// In logical pixels.
constexpr double roomCornerSnapPixels = 10;
constexpr double wallSnapPixels = 6;

Affine raised(const Affine& frame, double height) {
    return frame * Affine::translating({0, tidy(height), 0});
}

/// The shown rooms that are level with a frame and lie over or under a part of it, at any height.
std::vector<const Room*> roomsInColumn(const Scene& scene, const Affine& frame, const Vec2& point, double margin) {
    constexpr double far = 1e5;
    const Box column = Box::around(atHeight(point, 0), {margin, far, margin}).transformed(frame);

    std::vector<const Room*> rooms = roomsIn(scene, column);
    std::erase_if(rooms, [&](const Room* room) {
        return !room->isShown() || dot(room->world().normal({0, 1, 0}), frame.linear()[1]) < minAlignedCosine;
    });
    return rooms;
}

Vec2 inRoom(const Room& room, const Affine& frame, const Vec2& point) {
    return onGround(room.world().inverse().point(frame.point(atHeight(point, 0))));
}

bool covers(const Room& room, const Affine& frame, const Vec2& point, double margin) {
    const Vec2 local = inRoom(room, frame, point);
    return encloses(room.outline, local) || distanceToOutline(room.outline, local) <= margin;
}

/// The height in a frame of a level in a room.
double heightIn(const Affine& frame, const Room& room, double y) {
    return frame.inverse().point(room.world().point({0, y, 0})).y;
}

/// From above, a drawing that begins in or at a room is on that room's floor. Of several storeys, that is the selected
/// one, or else the one nearest to the work plane.
double floorFromAbove(const PaneContext& context, const Affine& plane, const Vec2& point) {
    const ViewFilter filter = context.pane.filter(context.document);
    std::optional<double> nearest;
    for (const Room* room : roomsInColumn(context.scene(), plane, point, 0.5)) {
        if (!covers(*room, plane, point, 0.5) || !filter.shows(*room) ||
            !isOnCurrentStorey(context.document, room->world().translation().y)) {
            continue;
        }

        const double level = heightIn(plane, *room, 0);
        if (context.document.selection().contains(room->id)) {
            return level;
        }
        if (!nearest || std::abs(level) < std::abs(*nearest)) {
            nearest = level;
        }
    }
    return nearest.value_or(0);
}

/// The highest room under the middle of an outline, or with `wholly`, under all of it.
const Room* roomUnder(const Scene& scene, const Affine& frame, std::span<const Vec2> outline, bool wholly) {
    Box box;
    for (const Vec2& corner : outline) {
        box.grow(atHeight(corner, 0));
    }

    const Room* highest = nullptr;
    for (const Room* room : roomsInColumn(scene, frame, onGround(box.centre()), maxComponent(box.size()) / 2)) {
        const auto isOver = [&](const Vec2& corner) { return covers(*room, frame, corner, room->wall / 2); };
        const bool isUnder = wholly ? std::ranges::all_of(outline, isOver)
                                    : isOver(onGround(box.centre())) || std::ranges::any_of(outline, isOver);
        if (isUnder && (!highest || heightIn(frame, *room, room->top()) > heightIn(frame, *highest, highest->top()))) {
            highest = room;
        }
    }
    return highest;
}

} // namespace

std::optional<DrawingFloor> DrawingFloor::at(const ToolContext& context, const Vec2& position, OutlineUse use,
                                             bool isCorridor) {
    const View view = context.view();
    DrawingFloor floor;
    floor.m_frame = groundPlaneOf(context.document);
    floor.m_keepsToStorey = context.document.inside().storey.has_value();
    const Vec3 up = floor.m_frame.linear()[1];
    floor.m_isFromAbove = view.frustum.orthographic && std::abs(dot(view.forward(), up)) > minAlignedCosine;

    const std::optional<Hit> hit = view.frustum.orthographic ? std::nullopt : surfaceAt(context, position);
    const std::optional<Vec2> start =
        hit ? onGround(floor.m_frame.inverse().point(hit->point)) : floor.under(context, position);
    if (!start) {
        return std::nullopt;
    }
    floor.m_start = *start;

    if (!hit) {
        floor.m_frame = raised(floor.m_frame, floor.m_isFromAbove ? floorFromAbove(context, floor.m_frame, *start) : 0);
        return floor;
    }

    // A roof counts as the top of its room.
    const Room* room = roomOf(*hit->geometry);
    const bool isOnRoof = !room && dynamic_cast<const Roof*>(hit->geometry);
    if (isOnRoof) {
        room = roomOf(*hit->geometry->parent());
    }
    const bool facesUp = dot(hit->normal, up) > minAlignedCosine;

    double level = 0;
    if (room) {
        const bool isOnTop = isOnRoof || (facesUp && room->world().inverse().point(hit->point).y > room->height / 2);
        const bool stands = isOnTop && !isCorridor && !floor.m_keepsToStorey;
        level = heightIn(floor.m_frame, *room, stands ? room->top() : 0);
        floor.m_standsOn = stands ? room->id : Id();

        // With the ceiling left out, the designer looks at the room from above, and is not in it.
        const bool isOpenedUp = context.pane.filter(context.document).cutaway != nullptr;
        floor.m_isIndoors = facesUp && !isOnTop && !isOpenedUp;
        floor.m_isFromAbove = facesUp && !isOnTop && isOpenedUp;
    } else if (facesUp) {
        // A room's floor is a slab, which lies on what it is drawn on.
        level = snapped(floor.m_frame.inverse().point(hit->point).y, pickedLengthStep) +
                (use == OutlineUse::Room ? context.settings.wall : 0);
    }
    floor.m_frame = raised(floor.m_frame, level);
    return floor;
}

std::optional<Vec2> DrawingFloor::under(const PaneContext& context, const Vec2& position) const {
    // Near the horizon, one pixel would stretch a drawing for kilometres.
    constexpr double maxDistance = 1e4;
    constexpr double minSlope = 1e-3;

    const View view = context.view();
    const Ray ray = m_frame.inverse().ray(view.rayThrough(position));
    if (std::abs(ray.direction.y) < minSlope) {
        return std::nullopt;
    }

    const double t = -ray.origin.y / ray.direction.y;
    if (!view.frustum.orthographic && (t <= 0 || t > maxDistance)) {
        return std::nullopt;
    }
    return onGround(ray.at(t));
}

std::optional<Vec2> DrawingFloor::underRoom(const PaneContext& context, const Vec2& position, Id ignored) const {
    for (const Hit& hit : hitsAt(context, position)) {
        const bool isRoom = roomOf(*hit.geometry) || roomOf(*hit.geometry->parent());
        if (std::isfinite(hit.distance) && hit.geometry->id != ignored && isRoom) {
            return onGround(m_frame.inverse().point(hit.point));
        }
    }
    return under(context, position);
}

Vec2 DrawingFloor::snap(const ToolContext& context, const Pointer& pointer, const Vec2& point, Id ignored) const {
    if (!context.snaps(pointer)) {
        return {snapped(point.x, unsnappedStep), snapped(point.y, unsnappedStep)};
    }

    const double step = context.settings.gridStep;
    const Vec2 onGrid(snapped(point.x, step), snapped(point.y, step));
    const double pixel = context.pane.pixelScale * std::abs(context.view().pixelSizeAt(toWorld(point)));

    // From far off a few pixels span many steps, and the grid should still be within reach.
    double cornerGap = std::min(roomCornerSnapPixels * pixel, step / 2);
    double wallGap = std::min(wallSnapPixels * pixel, step / 2);
    std::optional<Vec2> corner;
    std::optional<Vec2> onWall;
    for (const Room* room : roomsInColumn(context.scene(), m_frame, point, step)) {
        const Affine toFloor = m_frame.inverse() * room->world();
        for (std::size_t i = 0; i < room->outline.size() && room->id != ignored; ++i) {
            const Vec2 from = onGround(toFloor.point(atHeight(room->outline[i], 0)));
            const Vec2 to = onGround(toFloor.point(atHeight(room->outline[(i + 1) % room->outline.size()], 0)));
            if (distance(from, point) < cornerGap && !isRound(room->outline)) {
                cornerGap = distance(from, point);
                corner = from;
            }

            // A wall that the grid's point is on anyway needs no help.
            if (const double gap = distanceToEdge(point, from, to); gap < wallGap && !isRound(room->outline)) {
                wallGap = gap;
                onWall = mix(from, to, fractionAlong(onGrid, from, to));
            }
        }
    }

    const Vec2 chosen = corner.value_or(onWall.value_or(onGrid));
    return distance(chosen, onGrid) < weldDistance ? onGrid : chosen;
}

QString DrawingFloor::place(Drawing& drawing, const Scene& scene, bool swaps) const {
    drawing.frame = m_frame;
    if (drawing.use != OutlineUse::Room) {
        return {};
    }

    const Room* around = drawing.isCorridor ? nullptr : roomUnder(scene, m_frame, drawing.outline, true);
    if (m_isIndoors && around && !swaps) {
        drawing.joins = false;
        return QObject::tr("free inside");
    }

    const Room* below = m_standsOn ? scene.find<Room>(m_standsOn) : nullptr;
    const bool standsUnasked = below || (m_isFromAbove && around && !m_keepsToStorey);
    if (!below) {
        below = around ? around : roomUnder(scene, m_frame, drawing.outline, false);
    }
    if (!below || m_isIndoors) {
        return {};
    }

    if (standsUnasked == swaps) {
        drawing.frame = standsUnasked ? raised(m_frame, heightIn(m_frame, *below, 0)) : m_frame;
        return {};
    }
    drawing.frame = raised(m_frame, heightIn(m_frame, *below, below->top()));
    return QObject::tr("on top of %1").arg(displayName(*below));
}

} // namespace diorama
