#include "editor/operations/rooms/reshaping.h"

#include "editor/operations/rooms/corridors.h"
#include "editor/operations/rooms/openings.h"
#include "engine/geometry/skin/skin.h"
#include "engine/geometry/solids/roof.h"
#include "engine/geometry/solids/room.h"
#include "engine/geometry/solids/tolerances.h"
#include "engine/reflect/codec.h"
#include "engine/reflect/property_path.h"
#include "engine/scene/nodes/prefab.h"

namespace diorama {

namespace {

/// Heights that differ by less than this, in metres, are one level.
constexpr double levelTolerance = 1e-3;

Value outlineValueOf(std::span<const Vec2> outline) {
    List corners;
    for (const Vec2& corner : outline) {
        corners.push_back(toValue(Vec2(tidy(corner.x), tidy(corner.y))));
    }
    return corners;
}

/// The box of a cutter's corners in the axes of a wall: along it from its start, up, and across from its middle.
Box extentInWall(std::span<const Vec3> corners, const Vec2& from, const Vec2& to) {
    const Vec2 along = normalize(to - from);
    Box box;
    for (const Vec3& corner : corners) {
        const Vec2 offset = onGround(corner) - from;
        box.grow(Vec3(dot(offset, along), corner.y, offset.y * along.x - offset.x * along.y));
    }
    return box;
}

/// The frame of a point on a wall, with X along the wall.
Affine frameOnWall(const Vec2& from, const Vec2& to, double distanceAlong) {
    const Vec3 along = atHeight(normalize(to - from), 0);
    return {Mat3(along, Vec3(0, 1, 0), cross(along, Vec3(0, 1, 0))), atHeight(from, 0) + along * distanceAlong};
}

/// The new edge that an opening belongs in: the nearest of those that stem from its old one, or else of all.
std::size_t newWallOf(const OutlineEdit& edit, std::size_t oldWall, const Vec2& centre) {
    if (edit.edgeSources.empty()) {
        return oldWall;
    }

    std::size_t best = 0;
    const auto rankOf = [&](std::size_t edge) {
        const Vec2& to = edit.outline[(edge + 1) % edit.outline.size()];
        return std::pair(edit.edgeSources[edge] != oldWall, distanceToEdge(centre, edit.outline[edge], to));
    };
    for (std::size_t edge = 1; edge < edit.outline.size(); ++edge) {
        if (rankOf(edge) < rankOf(best)) {
            best = edge;
        }
    }
    return best;
}

/// How far along a wall an opening lies after the wall's ends have moved from `a` and `b` to `from` and `to`.
double distanceAlongNewWall(const Vec2& centre, const Vec2& a, const Vec2& b, const Vec2& from, const Vec2& to) {
    const Vec2 oldDirection = normalize(b - a);
    const double old = dot(centre - a, oldDirection);

    // It keeps its distance from an end that stays, and its place in a wall that is carried off whole.
    if (from == a || std::abs(distance(from, to) - distance(a, b)) < levelTolerance) {
        return old;
    }
    if (to == b) {
        return distance(from, to) - (distance(a, b) - old);
    }

    // A wall that is pushed, and grows as it goes, takes it straight along. One that turns keeps the proportion.
    const Vec2 direction = normalize(to - from);
    if (dot(direction, oldDirection) > minAlignedCosine) {
        return dot(centre - from, direction);
    }
    return old * distance(from, to) / distance(a, b);
}

void moveBy(Command& command, const Scene& scene, const Placement& placement, const Affine& worldMap) {
    setTransform(command, *scene.find<Spatial>(placement.id), placement.moved(rigidMotion(worldMap)).transform);
}

/// Whether a cutter makes a hole in a room's ceiling, and does not stand on its floor as a shaft does.
bool piercesCeiling(const Solid& cutter, const Room& room) {
    const Affine toRoom = room.world().inverse() * cutter.world();
    Box box;
    for (const Polyhedron& piece : cutter.ownPieces()) {
        std::ranges::for_each(verticesOf(piece), [&](const Vec3& vertex) { box.grow(toRoom.point(vertex)); });
    }
    return box.min.y > room.height / 2 && box.min.y < room.height + levelTolerance &&
           box.max.y > room.top() - levelTolerance && encloses(room.outline, onGround(box.centre()));
}

bool overlapInPlan(const Room& lower, const Room& upper) {
    const Outline above = outlineIn(lower.world().inverse() * upper.world(), upper.outline);

    // Outlines that only share a wall do not count, so each is probed just inside the middle of every edge.
    const auto reachesInto = [](std::span<const Vec2> a, std::span<const Vec2> b) {
        for (std::size_t i = 0; i < a.size(); ++i) {
            if (encloses(b, (a[i] + a[(i + 1) % a.size()]) / 2.0 - outwardNormalOf(a, i) * 0.01)) {
                return true;
            }
        }
        return false;
    };
    return reachesInto(above, lower.outline) || reachesInto(lower.outline, above);
}

} // namespace

Outline outlineIn(const Affine& toFrame, std::span<const Vec2> outline) {
    Outline mapped;
    for (const Vec2& corner : outline) {
        mapped.push_back(onGround(toFrame.point(atHeight(corner, 0))));
    }
    return mapped;
}

OutlineEdit OutlineEdit::of(const Outlined& outlined) {
    return {outlined.object->id, {outlined.outline.begin(), outlined.outline.end()}, outlined.height};
}

std::vector<const Room*> roomsStandingOn(const Scene& scene, const Room& room) {
    std::vector<const Room*> stack{&room};
    for (std::size_t i = 0; i < stack.size(); ++i) {
        const Room& lower = *stack[i];
        const Box top = lower.shell().worldBound().box();
        for (const Room* other : roomsIn(scene, {top.min, top.max + Vec3(0, lower.wall, 0)})) {
            // Its floor lies on the slab, or on the tops of the walls if there is no ceiling.
            const double level = lower.world().inverse().point(other->world().translation()).y;
            const bool standsOn =
                level > lower.height - levelTolerance && level < lower.height + 2 * lower.wall + levelTolerance;
            if (standsOn && !other->isLocked() && std::ranges::count(stack, other) == 0 && other->shell().check() &&
                overlapInPlan(lower, *other)) {
                stack.push_back(other);
            }
        }
    }
    stack.erase(stack.begin());

    // One that is inside another of them moves with that.
    const std::vector<const Room*> all = stack;
    std::erase_if(stack, [&](const Room* each) {
        return std::ranges::any_of(all, [&](const Room* other) { return other != each && each->isWithin(*other); });
    });
    return stack;
}

Reshaping::Reshaping(const Scene& scene, std::span<const Id> objects) {
    IdSet taken;
    for (const Id id : objects) {
        const Outlined outlined = Outlined::of(*scene.find<Spatial>(id)).value();
        Start& start = m_starts[id] = {OutlineEdit::of(outlined), Placement::of(*outlined.object)};
        start.openings = openingsOf(scene, outlined, taken);

        if (const Room* room = roomOf(*outlined.object); room && room->shell().check()) {
            start.walls = valueAt(*room, "walls").as<List>();
            start.stairs = fittedStairsIn(scene, *room);

            // The end of a corridor reaches under the floor above its room, but does not carry it.
            if (!room->corridor) {
                noteWhatIsAbove(start, scene, *room);
            }
        }
    }

    for (auto& [id, start] : m_starts) {
        const auto* room = scene.find<Room>(id);
        for (const Spatial* child : room && room->corridor ? room->children() : std::span<const Spatial* const>()) {
            if (!taken.contains(child->id) && !child->isLocked() && !dynamic_cast<const Roof*>(child)) {
                start.contents.push_back(Placement::of(*child));
            }
        }
    }
}

void Reshaping::noteWhatIsAbove(Start& start, const Scene& scene, const Room& room) {
    const std::vector<const Room*> rooms = roomsStandingOn(scene, room);
    IdSet taken;
    for (const Opening& opening : start.openings) {
        taken.insert(opening.carrier.id);
    }
    for (const FittedStairs& stairs : start.stairs) {
        taken.insert(stairs.well ? stairs.well->id : Id());
    }

    // A cutter that is a part of one of those rooms rises with it anyway.
    const auto addLoose = [&](const Spatial& cutter) {
        if (std::ranges::none_of(rooms, [&](const Room* above) { return cutter.isWithin(*above); })) {
            start.above.push_back(Placement::of(cutter));
        }
    };
    for (const Room* above : rooms) {
        start.above.push_back(Placement::of(*above));
    }

    for (const Solid* cutter : cuttersIn(scene, room.shell().worldBound().box())) {
        const bool isAlone = &carrierOf(*cutter) == cutter && !cutter->isLocked();
        if (isAlone && piercesCeiling(*cutter, room) && taken.insert(cutter->id).second) {
            addLoose(*cutter);
        }
    }
    for (const Room* above : rooms) {
        for (const Opening& opening : openingsOf(scene, *Outlined::of(*above), taken)) {
            addLoose(*scene.find<Spatial>(opening.carrier.id));
        }
    }
}

// Each keeps its share of the way along the nearest stretch of the corridor, and its distance from the middle.
void Reshaping::moveContents(Command& command, const Scene& scene, const Start& start, const OutlineEdit& edit) {
    const Outline& old = start.shape.outline;
    const auto axisPoint = [](const Outline& band, std::size_t i) {
        return (band[i] + band[band.size() - 1 - i]) / 2.0;
    };
    if (edit.outline.size() != old.size() || old.size() < 4) {
        return;
    }

    for (const Placement& content : start.contents) {
        const Vec2 place = onGround(content.local.translation);
        const auto gapTo = [&](std::size_t i) {
            return distanceToEdge(place, axisPoint(old, i), axisPoint(old, i + 1));
        };
        std::size_t stretch = 0;
        for (std::size_t i = 1; i + 1 < old.size() / 2; ++i) {
            stretch = gapTo(i) < gapTo(stretch) ? i : stretch;
        }

        const Vec2 a = axisPoint(old, stretch);
        const Vec2 b = axisPoint(old, stretch + 1);
        const Vec2 from = axisPoint(edit.outline, stretch);
        const Vec2 to = axisPoint(edit.outline, stretch + 1);
        if (a == b || from == to) {
            continue;
        }

        // A corridor that only gets longer or shorter leaves it where it is, as long as that is still inside.
        const double along = dot(place - a, normalize(b - a));
        const bool isStraight = dot(normalize(b - a), normalize(to - from)) > minAlignedCosine &&
                                distanceToEdge(a + along * normalize(b - a), from, to) < levelTolerance;
        const Affine inRoom = isStraight ? Affine()
                                         : frameOnWall(from, to, along * distance(from, to) / distance(a, b)) *
                                               frameOnWall(a, b, along).inverse();
        moveBy(command, scene, content, content.parentWorld * inRoom * content.parentWorld.inverse());
    }
}

// A door in a wall that two rooms share is noted for the first of them only, and `taken` sees to that.
std::vector<Reshaping::Opening> Reshaping::openingsOf(const Scene& scene, const Outlined& room, IdSet& taken) {
    const Affine toRoom = room.object->world().inverse();
    std::vector<Opening> openings;
    for (const Solid* cutter : cuttersIn(scene, room.object->drawn()->worldBound().box())) {
        std::vector<Vec3> corners;
        for (const Polyhedron& piece : cutter->ownPieces()) {
            for (const Vec3& vertex : verticesOf(piece)) {
                corners.push_back(toRoom.point(cutter->world().point(vertex)));
            }
        }

        // It sits in the nearest wall whose middle it crosses, between the floor and the ceiling.
        std::optional<Opening> best;
        double minGap = infinity;
        for (std::size_t i = 0; i < room.edgeCount(); ++i) {
            const Vec2& from = room.outline[i];
            const Vec2& to = room.outline[room.cornerAfter(i)];
            const Box box = extentInWall(corners, from, to);
            const Vec3 middle = frameOnWall(from, to, 0).point(box.centre());
            const double gap = distanceToEdge(onGround(middle), from, to);

            const bool crosses = box.min.z < 0 && box.max.z > 0 && box.max.x > 0 && box.min.x < distance(from, to);
            const bool isInStorey = box.max.y > levelTolerance && box.min.y < room.height - levelTolerance;
            if (crosses && isInStorey && gap < minGap) {
                minGap = gap;
                best = {Placement::of(carrierOf(*cutter)), i, onGround(middle), box.size().x / 2};
            }
        }
        if (best && !cutter->isLocked() && taken.insert(best->carrier.id).second) {
            openings.push_back(*best);
        }
    }
    return openings;
}

void Reshaping::moveOpenings(Command& command, const Scene& scene, const Start& start, const OutlineEdit& edit) {
    const Outline& old = start.shape.outline;
    const Affine toWorld = start.placement.parentWorld * start.placement.local.affine();
    const double wall = Outlined::of(*scene.find<Spatial>(edit.object))->wall;

    for (const Opening& opening : start.openings) {
        const Vec2& a = old[opening.wall];
        const Vec2& b = old[(opening.wall + 1) % old.size()];
        const std::size_t edge = newWallOf(edit, opening.wall, opening.centre);
        const Vec2& from = edit.outline[edge];
        const Vec2& to = edit.outline[(edge + 1) % edit.outline.size()];

        double along = dot(opening.centre - from, normalize(to - from));
        if (edit.edgeSources.empty()) {
            along = distanceAlongNewWall(opening.centre, a, b, from, to);
        }

        // It stays clear of the corners if it was before, and if the wall is still long enough for that.
        const double oldAlong = dot(opening.centre - a, normalize(b - a));
        const double margin =
            std::min({opening.halfWidth + wall / 2, oldAlong, distance(a, b) - oldAlong, distance(from, to) / 2});
        along = std::clamp(along, margin, distance(from, to) - margin);

        const Affine inRoom = frameOnWall(from, to, along) * frameOnWall(a, b, oldAlong).inverse();
        const bool stays = from == a && to == b;
        moveBy(command, scene, opening.carrier, stays ? Affine() : toWorld * inRoom * toWorld.inverse());
    }
}

Result<Command> Reshaping::to(const Scene& scene, std::span<const OutlineEdit> edits) const {
    Command command;
    IdSet lifted;
    for (const OutlineEdit& edit : edits) {
        const Start& start = m_starts.at(edit.object);
        const Spatial& object = *scene.find<Spatial>(edit.object);
        const Outlined now = Outlined::of(object).value();
        DIORAMA_TRY(now.check(edit.outline), displayName(object).toStdString());
        if (edit.height < 0.01) {
            return refusal(QObject::tr("%1 would have no height").arg(displayName(object)));
        }

        if (!std::ranges::equal(now.outline, edit.outline)) {
            command.emplace_back(SetValue{edit.object, "outline", outlineValueOf(edit.outline)});
        }
        if (now.height != edit.height) {
            command.emplace_back(SetValue{edit.object, "height", tidy(edit.height)});
        }
        if (!edit.edgeSources.empty() && !start.walls.empty()) {
            List walls;
            for (const std::size_t source : edit.edgeSources) {
                walls.push_back(source < start.walls.size() ? start.walls[source] : Value(Record()));
            }
            command.emplace_back(SetValue{edit.object, "walls", std::move(walls)});
        }
        moveOpenings(command, scene, start, edit);
        moveContents(command, scene, start, edit);

        // What stands on the room follows its top, and the room itself follows its base.
        const Affine toWorld = start.placement.parentWorld * start.placement.local.affine();
        const double growth = edit.height - start.shape.height;
        if (!lifted.contains(edit.object)) {
            moveBy(command, scene, start.placement, Affine::translating(toWorld.vector({0, edit.lift, 0})));
        }
        for (const Placement& above : start.above) {
            if (lifted.insert(above.id).second) {
                moveBy(command, scene, above, Affine::translating(toWorld.vector({0, growth + edit.lift, 0})));
            }
        }
        for (const FittedStairs& stairs : start.stairs) {
            stairs.refit(command, scene, growth);
        }
    }
    return command;
}

Result<Operation> reshapeOutlines(const Scene& scene, const QString& text, std::span<const OutlineEdit> edits) {
    QStringList parted;
    std::vector<OutlineEdit> all(edits.begin(), edits.end());
    std::ranges::move(corridorsRejoined(scene, edits, parted), std::back_inserter(all));

    std::vector<Id> objects;
    std::ranges::transform(all, std::back_inserter(objects), &OutlineEdit::object);

    Result<Command> command = Reshaping(scene, objects).to(scene, all);
    DIORAMA_TRY(command);

    Operation operation{text, std::move(*command)};
    if (!parted.empty()) {
        operation.note = QObject::tr("“%1” no longer opens fully into the room.").arg(parted.front());
    }
    return operation;
}

} // namespace diorama
