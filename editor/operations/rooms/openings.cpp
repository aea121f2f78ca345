#include "editor/operations/rooms/openings.h"

#include "editor/operations/rooms/room_edits.h"
#include "engine/geometry/skin/skin.h"
#include "engine/geometry/solids/convex_edits.h"
#include "engine/geometry/solids/tolerances.h"
#include "engine/math/rotation.h"
#include "engine/reflect/codec.h"

namespace diorama {

namespace {

/// How far a cutter stands out of each side of its wall, in metres, so that it can be seen and picked.
constexpr double protrusion = 0.125;
/// A face that leans less than this from upright, as a sine, is a wall.
constexpr double maxWallLean = 0.05;

Affine frameFacing(const Vec3& normal, const Vec3& origin, const Vec3& levelAxis) {
    const bool isLevel = std::abs(normal.y) > minAlignedCosine;
    const Vec3 along = isLevel ? levelAxis : normalize(cross(Vec3(0, 1, 0), normal));
    return {Mat3(tidy(along), tidy(cross(normal, along)), tidy(normal)), origin};
}

template <class Visit>
void forEachSolidIn(const Scene& scene, const Box& box, Visit visit) {
    scene.index().visit([&](const IndexEntry& entry) {
        const bool isReached = entry.box.overlaps(box);
        if (const auto* solid = isReached ? dynamic_cast<const Solid*>(entry.geometry) : nullptr;
            solid && !solid->asShell()) {
            visit(*solid);
        }
        return isReached;
    });
}

/// How thick a wall of blocks or brushes is behind a point on it, with any that stand right against its back.
double thicknessBehind(const Scene& scene, const Hit& hit) {
    constexpr double maxThicknessTogether = 2;
    BrushFace front;
    front.setPlane(hit.normal, hit.point);

    double depth = 0;
    for (bool grew = true; grew;) {
        grew = false;
        const Vec3 inside = hit.point - hit.normal * (depth + 2 * minThickness);
        forEachSolidIn(scene, {inside, inside}, [&](const Solid& solid) {
            for (const Polyhedron& local : solid.ownPieces()) {
                const Polyhedron piece = transformed(local, solid.world());
                const double behind = depthBehind(piece, front);
                const bool holdsPoint =
                    std::ranges::all_of(piece, [&](const Facet& facet) { return facet.heightOf(inside) <= 0; });
                if (holdsPoint && behind > depth && (depth == 0 || behind <= maxThicknessTogether)) {
                    depth = behind;
                    grew = true;
                }
            }
        });
    }
    return snapped(depth, pickedLengthStep);
}

WallSpot spotOnSolid(const Document& document, const Solid& solid, const Hit& hit) {
    // The hit comes from floats, and the facet's own plane is exact.
    Vec3 normal = hit.normal;
    for (const Polyhedron& piece : solid.ownPieces()) {
        const Vec3 exact =
            solid.world().normal(facetTowards(piece, solid.world().inverse().normal(hit.normal)).normal());
        if (dot(exact, hit.normal) > minAlignedCosine) {
            normal = exact;
        }
    }

    WallSpot spot{.thickness = thicknessBehind(document.scene(), hit), .owner = solid.id};
    const double plane = snapped(dot(hit.point, normal), pickedLengthStep) - spot.thickness / 2;
    spot.frame = frameFacing(normal, normal * plane, document.workPlane().linear()[0]);
    spot.point = spot.frame.inverse().point(hit.point);

    // A door stands on the floor in front of the wall, but never below the wall.
    if (std::abs(normal.y) < maxWallLean) {
        const std::optional<Hit> floor =
            document.picker().cast(document.scene(), {hit.point + normal * 0.05, {0, -1, 0}});
        spot.floor =
            snapped(std::max(floor ? floor->point.y : -infinity, solid.worldBound().box().min.y), pickedLengthStep);
    }
    return spot;
}

WallSpot spotInSlab(const Room& room, const Vec3& point) {
    const bool isFloor = room.world().inverse().point(point).y < room.height / 2;
    const double middle = isFloor ? -room.wall / 2 : room.height + room.wall / 2;
    const Affine level(Mat3(Vec3(1, 0, 0), Vec3(0, 0, -1), Vec3(0, 1, 0)), {0, middle, 0});

    WallSpot spot{.frame = (room.world() * level).rigid(),
                  .thickness = length(room.world().vector({0, room.wall, 0})),
                  .owner = room.id};
    spot.point = spot.frame.inverse().point(point);
    return spot;
}

/// The blocks and brushes that a cutter with this transform would take something out of, sorted.
std::vector<Id> solidsReachedBy(const Document& document, const Vec3& size, const Affine& world) {
    const Polyhedron cutter = transformed(convexOf({-size / 2.0, size / 2.0}), world);
    const ViewFilter filter{&document.hidden()};

    std::vector<Id> ids;
    forEachSolidIn(document.scene(), looseBoxOf(verticesOf(cutter)), [&](const Solid& solid) {
        const auto isReached = [&](const Polyhedron& piece) {
            return intersection(transformed(piece, solid.world()), cutter).has_value();
        };
        if (!solid.isLocked() && filter.shows(solid) && std::ranges::any_of(solid.ownPieces(), isReached)) {
            ids.push_back(solid.id);
        }
    });
    std::ranges::sort(ids, std::less());
    return ids;
}

Affine frameAt(const WallSpot& spot, const Vec2& point) {
    return spot.frame * Affine::translating(Vec3(point, 0));
}

} // namespace

std::size_t nearestEdgeOf(const Outlined& outlined, const Vec3& point) {
    const Vec2 local = onGround(outlined.object->world().inverse().point(point));
    const auto gapTo = [&](std::size_t edge) {
        return distanceToEdge(local, outlined.outline[edge], outlined.outline[outlined.cornerAfter(edge)]);
    };

    std::size_t nearest = 0;
    for (std::size_t edge = 1; edge < outlined.edgeCount(); ++edge) {
        if (gapTo(edge) < gapTo(nearest)) {
            nearest = edge;
        }
    }
    return nearest;
}

WallSpot WallSpot::onWall(const Scene& scene, const Outlined& outlined, std::size_t edge, const Vec3& point) {
    const Affine& world = outlined.object->world();
    const Vec3 outward = world.normal(atHeight(outlined.normalOf(edge), 0));
    const Vec3 up = normalize(world.vector({0, 1, 0}));
    const Vec3 along = cross(up, outward);
    Vec3 start = outlined.worldCorner(edge);
    Vec3 end = outlined.worldCorner(outlined.cornerAfter(edge));
    if (dot(end - start, along) < 0) {
        std::swap(start, end);
    }

    WallSpot spot{.frame = {Mat3(along, up, outward), start}, .floor = 0, .owner = outlined.object->id};
    spot.point = spot.frame.inverse().point(point);
    spot.thickness = length(world.vector(atHeight(outlined.normalOf(edge), 0))) * outlined.wall;
    spot.min = {spot.thickness / 2, 0};
    spot.max = {distance(start, end) - spot.thickness / 2, length(world.vector({0, outlined.height, 0}))};

    // The room on the other side may have thicker walls.
    const Vec3 middle = spot.frame.point(Vec3(spot.point.x, spot.max.y / 2, 0));
    for (const Room* other : roomsIn(scene, {middle, middle})) {
        if (distanceToOutline(other->outline, onGround(other->world().inverse().point(middle))) < minThickness) {
            spot.thickness = std::max(spot.thickness, other->wall);
        }
    }
    return spot;
}

std::optional<WallSpot> WallSpot::ofHit(const Document& document, const Hit& hit) {
    const auto* solid = dynamic_cast<const Solid*>(hit.geometry);
    if (!solid || solid->isLocked() || !solid->world().isInvertible()) {
        return std::nullopt;
    }

    const std::optional<Outlined> outlined = Outlined::of(*solid);
    const bool isUpright = std::abs(solid->world().inverse().normal(hit.normal).y) < maxWallLean;
    if (outlined && outlined->wall > 0 && isUpright) {
        return onWall(document.scene(), *outlined, nearestEdgeOf(*outlined, hit.point), hit.point);
    }
    if (const Room* room = roomOf(*solid)) {
        return spotInSlab(*room, hit.point);
    }

    // From above, all that shows of a free wall is its top. That stands for the wall, halfway up.
    if (outlined && outlined->wall > 0) {
        const Vec3 point = hit.point - solid->world().vector({0, outlined->height / 2, 0});
        return onWall(document.scene(), *outlined, nearestEdgeOf(*outlined, point), point);
    }
    return spotOnSolid(document, *solid, hit);
}

Vec2 standardOpeningSize(const PlayerMetrics& player, OpeningKind kind, BlockForm form, double step) {
    const auto roundedUp = [unit = std::min(step, 0.25)](double size) { return std::ceil(size / unit - 1e-9) * unit; };
    const double width = roundedUp(3 * player.radius);
    const double height = roundedUp(1.15 * player.height);

    // A round top takes away from the corners, so such a door is taller, and a round one is as wide as it is tall.
    if (kind == OpeningKind::Window) {
        return {width, form == BlockForm::Arched ? roundedUp(1.5 * width) : width};
    }
    if (form == BlockForm::Round) {
        return Vec2(height);
    }
    return {width, form == BlockForm::Arched ? roundedUp(height + width / 4) : height};
}

OpeningRect openingAt(const WallSpot& spot, const Vec2& size, OpeningKind kind, double step) {
    Vec2 low;
    for (int axis = 0; axis < 2; ++axis) {
        low[axis] = snapped(spot.point[axis] - size[axis] / 2, step);

        // In a wall that is too short for it, as each side of a round room is, it goes in the middle.
        if (spot.max[axis] - spot.min[axis] < size[axis]) {
            low[axis] = (spot.min[axis] + spot.max[axis] - size[axis]) / 2;
        } else {
            low[axis] = std::clamp(low[axis], spot.min[axis], spot.max[axis] - size[axis]);
        }
    }

    if (kind == OpeningKind::Door && spot.floor) {
        low.y = *spot.floor;
    }
    return {low, low + size};
}

Result<Operation> addOpening(const Document& document, const WallSpot& spot, const OpeningRect& rect, BlockForm form) {
    const Scene& scene = document.scene();
    if (rect.size().x < 0.01 || rect.size().y < 0.01) {
        return refusal(QObject::tr("An opening needs a width and a height."));
    }

    QString name = QObject::tr("Hole");
    if (spot.floor) {
        name = rect.min.y <= *spot.floor + minThickness ? QObject::tr("Door") : QObject::tr("Window");
    }

    // Where it is wider than its wall, the walls beside it curve away, and it has to reach further.
    const double overhang = std::max(0.0, rect.size().x - (spot.max.x - spot.min.x));
    auto cutter = makeObject<Block>(name.toStdString());
    cutter->cuts = true;
    cutter->form = form;
    cutter->sides = form == BlockForm::Round ? 24 : 12;
    cutter->size = tidy(Vec3(rect.size(), snapped(spot.thickness + 2 * protrusion + overhang / 2, unsnappedStep)));

    const Affine world = frameAt(spot, rect.centre());
    cutter->local = {tidy(world.translation()), tidyRotation(glm::quat_cast(world.linear()))};

    const Spatial& owner = *scene.find<Spatial>(spot.owner);
    if (!roomOf(owner)) {
        cutter->scope = solidsReachedBy(document, Vec3(rect.size(), spot.thickness), world);
    }

    Operation operation{QObject::tr("Add %1").arg(name), {}, std::vector{cutter->id}};
    const Node* parent = roomOf(owner) ? owner.asNode() : owner.parent();
    operation.command.emplace_back(additionUnder(document, std::move(cutter), parent->id ? parent : nullptr));
    return operation;
}

const Spatial& carrierOf(const Solid& cutter) {
    // A group that also holds the room is a building, and not a door.
    const auto holdsRoom = [](const Node& group) {
        bool found = false;
        walk(group, [&](const Spatial& each) { return !(found = found || roomOf(each)); });
        return found;
    };

    const Spatial* carrier = &cutter;
    while ((carrier->fromPrefab || carrier->parent()->selectAsOne) && !holdsRoom(*carrier->parent())) {
        carrier = carrier->parent();
    }
    return *carrier;
}

OpeningRect rectOf(const Solid& cutter, const WallSpot& spot) {
    const Affine toWall = spot.frame.inverse() * cutter.world();
    Box box;
    for (const Polyhedron& piece : cutter.ownPieces()) {
        for (const Vec3& vertex : verticesOf(piece)) {
            box.grow(toWall.point(vertex));
        }
    }
    return {tidy(box.min), tidy(box.max)};
}

std::optional<WallSpot> wallSpotOf(const Document& document, const Solid& cutter) {
    const Scene& scene = document.scene();
    const SkinBody* body = Skin::of(scene) ? Skin::of(scene)->bodyOf(cutter) : nullptr;
    if (!body || body->box.isEmpty()) {
        return std::nullopt;
    }

    // Of the rooms whose wall it is in, the one that holds it is its own.
    const Vec3 middle = body->box.centre();
    std::optional<WallSpot> found;
    for (const Room* room : roomsIn(scene, body->box)) {
        const Outlined outlined = *Outlined::of(*room);
        const WallSpot spot = WallSpot::onWall(scene, outlined, nearestEdgeOf(outlined, middle), middle);
        const Vec3 local = room->world().inverse().point(middle);
        const bool isInWall =
            distanceToOutline(room->outline, onGround(local)) <= room->wall && local.y > 0 && local.y < room->height;
        if (isInWall && (!found || cutter.isWithin(*room))) {
            found = spot;
        }
    }

    // In blocks and brushes it slides in its own plane.
    const Affine own = cutter.world().rigid();
    if (!found && cutter.scope && !cutter.scope->empty() && own.linear()[1].y > minAlignedCosine &&
        dynamic_cast<const Block*>(&cutter)) {
        const Vec3 across = own.linear()[2];
        found = {.frame = {own.linear(), across * dot(own.translation(), across)}, .owner = cutter.scope->front()};
        found->point = found->frame.inverse().point(middle);
    }
    return found;
}

Operation moveOpening(const Document& document, const Solid& cutter, const WallSpot& from, const WallSpot& to,
                      const OpeningRect& rect) {
    const Scene& scene = document.scene();
    const Spatial& carrier = carrierOf(cutter);
    const Affine map = frameAt(to, rect.centre()) * frameAt(from, rectOf(cutter, from).centre()).inverse();
    Operation operation{QObject::tr("Move %1").arg(displayName(carrier)), {}, std::vector{carrier.id}};

    // A room's own door goes over to the room that it is taken to.
    const auto* room = scene.find<Room>(to.owner);
    const bool changesRoom =
        room && room != carrier.parent() && roomOf(*carrier.parent()) && !room->fromPrefab && !carrier.fromPrefab;
    if (changesRoom) {
        operation.command.emplace_back(Reparent{carrier.id, Appender().next(*room)});
    }

    const Node& parent = changesRoom ? *room : *carrier.parent();
    Transform local = decompose(parent.world().inverse() * map * carrier.world(), carrier.local).transform;
    local.translation = tidy(local.translation);
    local.rotation = tidyRotation(local.rotation);
    setTransform(operation.command, carrier, local);
    return operation;
}

} // namespace diorama
