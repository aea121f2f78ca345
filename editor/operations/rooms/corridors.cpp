#include "editor/operations/rooms/corridors.h"

#include "engine/geometry/skin/skin.h"
#include "engine/geometry/solids/room.h"

namespace diorama {

namespace {

/// An end is sought along its axis in steps of this length, in metres.
constexpr double settlingStep = 0.05;

/// A room whose floor is this many metres higher or lower than a corridor's is still on its storey.
constexpr double maxFloorStep = 1;

/// The last stretch of a line, towards one of its ends.
struct Approach {
    Vec2 from;
    Vec2 direction;
    double length = 0;

    Approach(const CorridorLine& line, bool isLast)
        : from(isLast ? line.points[line.points.size() - 2] : line.points[1]),
          direction((isLast ? line.points.back() : line.points.front()) - from), length(glm::length(direction)) {
        direction /= length;
    }

    [[nodiscard]] Vec2 at(double distance) const { return from + direction * distance; }
};

double depthIn(const RoomPlan& room, const Vec2& point) {
    return distanceToOutline(room.outline, point) * (encloses(room.outline, point) ? 1 : -1);
}

/// Follows the axis on from the end for as long as that leads deeper into the room.
Vec2 deepestPointOf(const Approach& approach, const RoomPlan& room) {
    double distance = approach.length;
    while (depthIn(room, approach.at(distance + settlingStep)) > depthIn(room, approach.at(distance)) + minThickness) {
        distance += settlingStep;
    }
    return approach.at(distance);
}

/// Where the axis passes into the room, or else the end itself.
Vec2 mouthOf(const Approach& approach, const RoomPlan& room) {
    double inside = approach.length;
    while (inside > settlingStep && depthIn(room, approach.at(inside - settlingStep)) > 0) {
        inside -= settlingStep;
    }
    if (inside <= settlingStep) {
        return approach.at(approach.length);
    }

    const double within = depthIn(room, approach.at(inside));
    const double without = depthIn(room, approach.at(inside - settlingStep));
    return approach.at(inside - settlingStep * within / std::max(within - without, weldDistance));
}

Vec2& endOf(CorridorLine& line, bool isLast) {
    return isLast ? line.points.back() : line.points.front();
}

/// A corridor that overhangs a room's corner cannot pass through with its whole width. It still opens as far as it can.
bool settleAxis(CorridorLine& line, bool isLast, double wall, const RoomPlan& room) {
    CorridorLine axis{line.points, wall};
    if (!settleEnd(axis, isLast, wall, room)) {
        return false;
    }
    line.points = axis.points;
    return true;
}

/// Settles each end of a corridor that is in a reshaped room. Returns whether all of those still join.
bool settleInReshapedRooms(CorridorLine& line, const Scene& scene, const Room& corridor,
                           std::span<const OutlineEdit> edits) {
    bool joins = true;
    for (const bool isLast : {false, true}) {
        std::vector<RoomPlan> plans = roomPlansAt(scene, corridor.world(), endOf(line, isLast), 0, corridor.id);
        const auto edit =
            plans.empty() ? edits.end() : std::ranges::find(edits, plans.front().room, &OutlineEdit::object);
        if (edit == edits.end()) {
            continue;
        }

        const Room& room = *scene.find<Room>(edit->object);
        if (edit->outline != room.outline) {
            RoomPlan& plan = plans.front();
            plan.outline = outlineIn(corridor.world().inverse() * room.world(), edit->outline);
            joins = settleEnd(line, isLast, corridor.wall, plan) && joins;
        }
    }
    return joins;
}

} // namespace

std::optional<CorridorLine> CorridorLine::of(const Spatial& object) {
    const Room* room = roomOf(object);
    if (!room || !room->corridor || room->outline.size() < 4 || room->outline.size() % 2 != 0) {
        return std::nullopt;
    }

    const Outline& corners = room->outline;
    CorridorLine line{.width = snapped(distance(corners.front(), corners.back()), 1e-5)};
    for (std::size_t i = 0; i < corners.size() / 2; ++i) {
        line.points.push_back((corners[i] + corners[corners.size() - 1 - i]) / 2.0);
    }

    const Result<Outline> again = line.outline();
    const auto isSame = [](const Vec2& a, const Vec2& b) { return distance(a, b) < minThickness; };
    return again && std::ranges::equal(*again, corners, isSame) ? std::optional(line) : std::nullopt;
}

std::vector<RoomPlan> roomPlansAt(const Scene& scene, const Affine& frame, const Vec2& point, double margin,
                                  Id ignored) {
    std::vector<RoomPlan> plans;
    for (const Room* room :
         roomsIn(scene, Box::around(frame.point(atHeight(point, 0)), {margin, margin + maxFloorStep, margin}))) {
        const Affine toFrame = frame.inverse() * room->world();
        if (room->id == ignored || !room->joins || !room->isShown() ||
            std::abs(toFrame.translation().y) > maxFloorStep) {
            continue;
        }

        RoomPlan plan{room->id, outlineIn(toFrame, room->outline), room->wall, room->height};
        if (depthIn(plan, point) >= -margin) {
            plans.push_back(std::move(plan));
        }
    }
    std::ranges::stable_sort(plans, std::greater(), [&](const RoomPlan& plan) { return depthIn(plan, point); });
    return plans;
}

bool settleEnd(CorridorLine& line, bool isLast, double wall, const RoomPlan& room) {
    const Approach approach(line, isLast);
    const Vec2 across = Vec2(approach.direction.y, -approach.direction.x) * (line.width - wall) / 2.0;

    // The corridor's air ends half a wall short of its outline. The last step of it has to be in the room's air, but
    // its side may run flush along one of the room's walls.
    const auto joinsAt = [&](double distance) {
        return std::ranges::all_of(std::array{0.0, settlingStep}, [&](double back) {
            const Vec2 middle = approach.at(distance - wall / 2 - back);
            return std::ranges::all_of(std::array{middle - across, middle, middle + across}, [&](const Vec2& point) {
                return depthIn(room, point) >= room.wall / 2 - weldDistance;
            });
        });
    };

    // An end that is in the room may have come near its far wall, so the search starts where the axis enters.
    const double gap = std::max(-depthIn(room, endOf(line, isLast)), 0.0);
    const double maxLength = approach.length + 3 * (line.width + gap) + 2 * room.wall;
    double distance = approach.length;
    while (distance - settlingStep > line.width && depthIn(room, approach.at(distance - settlingStep)) > 0) {
        distance -= settlingStep;
    }
    while (distance < maxLength && !joinsAt(distance)) {
        distance += settlingStep;
    }
    if (!joinsAt(distance)) {
        return false;
    }

    endOf(line, isLast) = approach.at(distance);
    return true;
}

double settleEnds(CorridorLine& line, const Scene& scene, const Affine& frame, double wall, Id corridor) {
    double height = infinity;
    for (const bool isLast : {false, true}) {
        // A corridor that starts and ends in one room's middle must not shrink to nothing from both sides.
        for (const RoomPlan& room : roomPlansAt(scene, frame, endOf(line, isLast), wall + 0.5, corridor)) {
            const Approach approach(line, isLast);
            if (approach.length > 0 && depthIn(room, approach.from) < room.wall &&
                (settleEnd(line, isLast, wall, room) || settleAxis(line, isLast, wall, room))) {
                height = std::min(height, room.height);
                break;
            }
        }
    }
    return height;
}

std::vector<const Room*> corridorsEndingIn(const Scene& scene, const Room& room) {
    std::vector<const Room*> corridors = roomsIn(scene, room.shell().worldBound().box());
    std::erase_if(corridors, [&](const Room* corridor) {
        const std::optional<CorridorLine> line = CorridorLine::of(*corridor);
        const auto endsThere = [&](const Vec2& end) {
            return std::ranges::count(roomPlansAt(scene, corridor->world(), end, 0, corridor->id), room.id,
                                      &RoomPlan::room) > 0;
        };
        return !line || corridor->isLocked() || !(endsThere(line->points.front()) || endsThere(line->points.back()));
    });
    return corridors;
}

double heightUnder(const Room& corridor, const Room& room, double roomHeight) {
    const double ceiling = corridor.world().inverse().point(room.world().point({0, roomHeight, 0})).y;
    return roomHeight < room.height && ceiling > minThickness ? std::min(corridor.height, tidy(ceiling))
                                                              : corridor.height;
}

std::vector<OutlineEdit> corridorsRejoined(const Scene& scene, std::span<const OutlineEdit> edits,
                                           QStringList& parted) {
    Box reach;
    std::unordered_map<Id, double> lowered;
    for (const OutlineEdit& edit : edits) {
        if (const auto* room = scene.find<Room>(edit.object); room && edit.height + edit.lift < room->height) {
            for (const Room* corridor : corridorsEndingIn(scene, *room)) {
                double& height = lowered.try_emplace(corridor->id, infinity).first->second;
                height = std::min(height, heightUnder(*corridor, *room, edit.height + edit.lift));
            }
        }
        reach.grow(scene.find<Spatial>(edit.object)->drawn()->worldBound().box());
    }

    std::vector<OutlineEdit> rejoined;
    for (const Room* room : roomsIn(scene, reach)) {
        const std::optional<CorridorLine> before = CorridorLine::of(*room);
        if (!before || room->isLocked() || std::ranges::count(edits, room->id, &OutlineEdit::object) > 0) {
            continue;
        }

        CorridorLine line = *before;
        const bool joins = settleInReshapedRooms(line, scene, *room, edits);
        const Outlined outlined = *Outlined::of(*room);
        const Result<Outline> outline = line.outline();
        const bool fits = outline && outlined.check(*outline);
        if (!joins || !fits) {
            parted << displayName(*room);
        }

        const auto isSame = [](const Vec2& a, const Vec2& b) { return distance(a, b) < minThickness; };
        OutlineEdit edit = OutlineEdit::of(outlined);
        if (fits && !std::ranges::equal(line.points, before->points, isSame)) {
            edit.outline = *outline;
        }
        if (const auto lower = lowered.find(room->id); lower != lowered.end()) {
            edit.height = lower->second;
        }
        if (edit.outline != room->outline || edit.height != room->height) {
            rejoined.push_back(std::move(edit));
        }
    }
    return rejoined;
}

CorridorEnds::CorridorEnds(const Scene& scene, std::span<const Spatial* const> moving) {
    if (!Skin::of(scene)) {
        return;
    }

    std::unordered_map<Id, Affine> movers;
    Box reach;
    for (const Spatial* top : moving) {
        walk(*top, [&](const Spatial& spatial) {
            if (const Room* room = spatial.drawn() && spatial.asNode() ? roomOf(spatial) : nullptr) {
                movers[room->id] = top->world();
                reach.grow(room->shell().worldBound().box());
            }
        });
    }

    std::vector<Id> ids;
    for (const Room* room : roomsIn(scene, reach)) {
        const std::optional<CorridorLine> line = CorridorLine::of(*room);
        if (!line || movers.contains(room->id) || room->isLocked()) {
            continue;
        }

        Corridor corridor{OutlineEdit::of(*Outlined::of(*room)), *line, room->world(), room->wall};
        bool follows = false;
        for (const bool isLast : {false, true}) {
            const std::vector<RoomPlan> plans =
                roomPlansAt(scene, room->world(), endOf(corridor.line, isLast), 0, room->id);
            if (plans.empty()) {
                continue;
            }

            End& end = corridor.ends[isLast ? 1 : 0].emplace(
                End{plans.front(), deepestPointOf({*line, isLast}, plans.front())});
            if (const auto mover = movers.find(end.room.room); mover != movers.end()) {
                end.mover = mover->second;
                follows = true;
            }
        }
        if (follows) {
            ids.push_back(room->id);
            m_corridors.push_back(std::move(corridor));
        }
    }
    m_reshaping.emplace(scene, ids);
}

Result<Outline> CorridorEnds::outlineAfter(const Corridor& corridor, const Motion& motion) {
    // The end in a room that moves is first aimed at its anchor there. In a room that stays, the corridor turns
    // about its mouth.
    CorridorLine line = corridor.line;
    std::array<std::optional<End>, 2> ends = corridor.ends;
    bool hasMoved = false;
    for (const bool isLast : {false, true}) {
        std::optional<End>& end = ends[isLast ? 1 : 0];
        if (end && !end->mover && line.points.size() == 2) {
            endOf(line, isLast) = mouthOf({corridor.line, isLast}, end->room);
        }
        if (!end || !end->mover) {
            continue;
        }

        const Affine map = corridor.world.inverse() * motion(*end->mover) * corridor.world;
        const Vec2 anchor = onGround(map.point(atHeight(end->anchor, 0)));
        for (Vec2& corner : end->room.outline) {
            const Vec2 moved = onGround(map.point(atHeight(corner, 0)));
            hasMoved = hasMoved || distance(moved, corner) > weldDistance;
            corner = moved;
        }
        endOf(line, isLast) = anchor;
    }
    if (!hasMoved) {
        return corridor.shape.outline;
    }
    DIORAMA_TRY(line.outline());

    // It now meets both rooms at another angle.
    for (const bool isLast : {false, true}) {
        if (const std::optional<End>& end = ends[isLast ? 1 : 0]) {
            settleEnd(line, isLast, corridor.wall, end->room);
        }
    }
    return line.outline();
}

void CorridorEnds::follow(Command& command, const Scene& scene, const Motion& motion) const {
    for (const Corridor& corridor : m_corridors) {
        OutlineEdit edit = corridor.shape;
        edit.outline = outlineAfter(corridor, motion).value_or(edit.outline);

        Result<Command> edits = m_reshaping->to(scene, std::array{edit});
        if (!edits) {
            edits = m_reshaping->to(scene, std::array{corridor.shape});
        }
        if (edits) {
            append(command, std::move(*edits));
        }
    }
}

} // namespace diorama
