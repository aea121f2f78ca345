#include "editor/operations/rooms/wall_edits.h"

#include "editor/operations/rooms/corridors.h"
#include "engine/geometry/skin/skin.h"
#include "engine/geometry/solids/room.h"
#include "engine/scene/nodes/prefab.h"

#include <numeric>

namespace diorama {

namespace {

/// A wall's middle plane in the world.
struct WallSheet {
    Vec3 from;
    Vec3 to;
    Vec3 normal;
    /// It holds the wall from the underside of the floor to the top of the ceiling.
    Box box;

    WallSheet(const Outlined& room, std::size_t edge)
        : from(room.worldCorner(edge)), to(room.worldCorner(room.cornerAfter(edge))),
          normal(room.object->world().normal(atHeight(room.normalOf(edge), 0))) {
        for (const std::size_t corner : {edge, room.cornerAfter(edge)}) {
            box.grow(looseBoxOf(
                std::array{room.worldCorner(corner, -room.wall), room.worldCorner(corner, room.height + room.wall)}));
        }
    }

    /// Whether the two lie in one plane, and have more than an end in common.
    [[nodiscard]] bool isOneWith(const WallSheet& other) const {
        const Vec3 along = normalize(to - from);
        const double start = dot(other.from - from, along);
        const double end = dot(other.to - from, along);
        const double common = std::min(std::max(start, end), distance(from, to)) - std::max(std::min(start, end), 0.0);
        return std::abs(dot(other.from - from, normal)) < minThickness &&
               std::abs(dot(other.to - from, normal)) < minThickness && common > minThickness &&
               box.overlaps(other.box);
    }
};

/// Edges that turn by less than this sine run on in one line, as far as pushing goes. A corner between them would
/// slide more than four times as far as the wall moves.
constexpr double minSlidingSine = 0.25;

std::vector<std::size_t> allEdgesOf(const Outlined& outlined) {
    std::vector<std::size_t> edges(outlined.edgeCount());
    std::iota(edges.begin(), edges.end(), 0);
    return edges;
}

Result<OutlineEdit> corridorPushed(const Outlined& room, CorridorLine line, std::size_t edge, double distance) {
    // Its last edge is one end, and the edge half way round is the other.
    const bool isFirstEnd = edge == room.outline.size() - 1;
    if (isFirstEnd || edge == line.points.size() - 1) {
        (isFirstEnd ? line.points.front() : line.points.back()) += room.normalOf(edge) * distance;
    } else {
        line.width += 2 * distance;
    }
    if (line.width <= room.wall) {
        return refusal(QObject::tr("%1 would be too narrow for its walls").arg(displayName(*room.object)));
    }

    Result<Outline> outline = line.outline();
    DIORAMA_TRY(outline, displayName(*room.object).toStdString());
    OutlineEdit edit = OutlineEdit::of(room);
    edit.outline = std::move(*outline);
    return edit;
}

} // namespace

std::vector<WallOf> wallsSharedWith(const Scene& scene, const WallOf& wall) {
    std::vector<WallOf> walls{wall};
    if (!scene.find<Room>(wall.object)) {
        return walls;
    }

    for (std::size_t i = 0; i < walls.size(); ++i) {
        const WallSheet sheet(*Outlined::of(*scene.find<Spatial>(walls[i].object)), walls[i].edge);
        for (const Room* room : roomsIn(scene, sheet.box)) {
            // A corridor's side would not move by itself, and would take the other side along.
            if (!mayFollow(*room, *scene.find<Room>(wall.object)) ||
                (room->id != wall.object && CorridorLine::of(*room))) {
                continue;
            }

            const Outlined other = *Outlined::of(*room);
            for (std::size_t edge = 0; edge < other.edgeCount(); ++edge) {
                if (std::ranges::count(walls, WallOf{room->id, edge}) == 0 && sheet.isOneWith({other, edge})) {
                    walls.push_back({room->id, edge});
                }
            }
        }
    }
    return walls;
}

bool isRound(std::span<const Vec2> outline) {
    constexpr std::size_t minSides = 7;
    if (outline.size() < minSides) {
        return false;
    }

    const Vec2 centre = std::accumulate(outline.begin(), outline.end(), Vec2(0)) / static_cast<double>(outline.size());
    for (std::size_t i = 1; i < outline.size(); ++i) {
        if (std::abs(distance(outline[i], centre) - distance(outline[0], centre)) > minThickness ||
            std::abs(distance(outline[i], outline[i - 1]) - distance(outline[0], outline.back())) > minThickness) {
            return false;
        }
    }
    return true;
}

bool mayFollow(const Room& follower, const Room& leader) {
    const auto openPrefabAround = [](const Spatial& object) {
        const Spatial* above = &object;
        while (above && !(above->asPrefab() && above->asPrefab()->open)) {
            above = above->parent();
        }
        return above;
    };

    // The rooms above follow one, but those that it stands on do not.
    const bool isBelow =
        follower.world().point({0, follower.height, 0}).y < leader.world().translation().y + minThickness;
    return !isBelow && !follower.isLocked() && follower.isShown() &&
           openPrefabAround(follower) == openPrefabAround(leader);
}

void pushEdges(OutlineEdit& edit, const Outlined& outlined, std::span<const std::size_t> edges, double distance) {
    const std::size_t count = outlined.outline.size();
    const auto pushOf = [&](std::size_t edge) { return std::ranges::count(edges, edge) > 0 ? distance : 0.0; };

    edit.outline.clear();
    edit.edgeSources.clear();
    for (std::size_t i = 0; i < count; ++i) {
        // At the end of an open wall, the one edge there stands for both.
        const std::size_t after = std::min(i, outlined.edgeCount() - 1);
        const std::size_t before = outlined.isClosed || i > 0 ? (i + count - 1) % count : after;
        const Vec2 a = outlined.normalOf(before);
        const Vec2 b = outlined.normalOf(after);
        const Vec2& corner = outlined.outline[i];

        const double sine = a.x * b.y - a.y * b.x;
        if (pushOf(before) == pushOf(after)) {
            edit.outline.push_back(corner + (a + b) * (pushOf(after) / (1 + dot(a, b))));
        } else if (std::abs(sine) >= minSlidingSine) {
            // This is where the two lines meet, by Cramer's rule.
            edit.outline.push_back(corner +
                                   (Vec2(b.y, -b.x) * pushOf(before) - Vec2(a.y, -a.x) * pushOf(after)) / sine);
        } else {
            edit.outline.insert(edit.outline.end(), {corner + a * pushOf(before), corner + b * pushOf(after)});
            edit.edgeSources.push_back(pushOf(before) != 0 ? after : before);
        }
        edit.edgeSources.push_back(i);
    }

    // A wall that is pushed back into line with its neighbour leaves no step behind.
    for (std::size_t i = edit.outline.size(); i-- > 0 && edit.outline.size() > 3;) {
        if (glm::distance(edit.outline[i], edit.outline[(i + 1) % edit.outline.size()]) < minThickness) {
            edit.outline.erase(edit.outline.begin() + static_cast<std::ptrdiff_t>(i));
            edit.edgeSources.erase(edit.edgeSources.begin() + static_cast<std::ptrdiff_t>(i));
        }
    }
    if (edit.outline.size() == count &&
        std::ranges::adjacent_find(edit.edgeSources, std::greater_equal()) == edit.edgeSources.end()) {
        edit.edgeSources.clear();
    }
}

Result<std::vector<OutlineEdit>> wallsPushed(const Scene& scene, std::span<const WallOf> walls, const Vec3& offset) {
    std::vector<OutlineEdit> edits;
    for (const WallOf& wall : walls) {
        if (std::ranges::count(edits, wall.object, &OutlineEdit::object) > 0) {
            continue;
        }

        const Outlined outlined = *Outlined::of(*scene.find<Spatial>(wall.object));
        const Vec2 normal = outlined.normalOf(wall.edge);
        const double distance = dot(onGround(outlined.object->world().inverse().vector(offset)), normal);
        if (const std::optional<CorridorLine> line = CorridorLine::of(*outlined.object)) {
            Result<OutlineEdit> edit = corridorPushed(outlined, *line, wall.edge, distance);
            DIORAMA_TRY(edit);
            edits.push_back(std::move(*edit));
            continue;
        }

        std::vector<std::size_t> edges;
        for (const WallOf& each : walls) {
            if (each.object == wall.object && dot(outlined.normalOf(each.edge), normal) > 0) {
                edges.push_back(each.edge);
            }
        }
        const bool growsAllRound = outlined.isClosed && isRound(outlined.outline);
        pushEdges(edits.emplace_back(OutlineEdit::of(outlined)), outlined, growsAllRound ? allEdgesOf(outlined) : edges,
                  distance);

        // An outline that is pushed through itself comes out inside out, and may well be a simple polygon again.
        const Outline& pushed = edits.back().outline;
        const bool isInsideOut =
            signedAreaOf(pushed) * signedAreaOf(outlined.outline) <= 0 ||
            (growsAllRound && dot(pushed[1] - pushed[0], outlined.outline[1] - outlined.outline[0]) <= 0);
        if (outlined.isClosed && isInsideOut) {
            return refusal(QObject::tr("%1 would be too thin for its walls").arg(displayName(*outlined.object)));
        }
    }
    return edits;
}

OutlineEdit withCornerAdded(const Outlined& outlined, std::size_t edge, const Vec2& corner) {
    OutlineEdit edit = OutlineEdit::of(outlined);
    edit.edgeSources.resize(edit.outline.size());
    std::iota(edit.edgeSources.begin(), edit.edgeSources.end(), 0);

    const auto place = static_cast<std::ptrdiff_t>(edge + 1);
    edit.outline.insert(edit.outline.begin() + place, corner);
    edit.edgeSources.insert(edit.edgeSources.begin() + place, edge);
    return edit;
}

Result<OutlineEdit> withCornerMoved(const Outlined& outlined, std::size_t corner, const Vec2& place) {
    const std::size_t count = outlined.outline.size();
    for (const std::size_t neighbour : {(corner + 1) % count, (corner + count - 1) % count}) {
        if (distance(outlined.outline[neighbour], place) < minThickness) {
            return withCornersRemoved(outlined, std::array{corner});
        }
    }

    OutlineEdit edit = OutlineEdit::of(outlined);
    edit.outline[corner] = place;
    return edit;
}

Result<OutlineEdit> withCornersRemoved(const Outlined& outlined, std::span<const std::size_t> corners) {
    OutlineEdit edit = OutlineEdit::of(outlined);
    edit.outline.clear();
    for (std::size_t i = 0; i < outlined.outline.size(); ++i) {
        if (std::ranges::count(corners, i) == 0) {
            edit.outline.push_back(outlined.outline[i]);
            edit.edgeSources.push_back(i);
        }
    }
    DIORAMA_TRY(outlined.check(edit.outline), displayName(*outlined.object).toStdString());
    return edit;
}

} // namespace diorama
