#include "editor/operations/rooms/followers.h"

#include "editor/operations/rooms/cutters.h"
#include "editor/operations/rooms/openings.h"
#include "engine/geometry/skin/skin.h"
#include "engine/geometry/solids/extrusion.h"
#include "engine/reflect/codec.h"
#include "engine/reflect/property_path.h"
#include "engine/scene/part_ids.h"

namespace diorama {

namespace {

/// The one of `tops` that an object is, or is in. It is null if there is none.
const Spatial* topOf(const Spatial& object, const IdSet& tops) {
    const Spatial* above = &object;
    while (above && !tops.contains(above->id)) {
        above = above->parent();
    }
    return above;
}

/// The rooms and the other solids that a cutter takes something out of.
std::vector<const Spatial*> objectsCutBy(const Scene& scene, const Solid& cutter) {
    const std::vector<const Room*> rooms = roomsReachedBy(scene, cutter);
    std::vector<const Spatial*> objects(rooms.begin(), rooms.end());
    for (const Id id : cutter.scope.value_or(std::vector<Id>())) {
        if (const auto* solid = scene.find<Solid>(id); solid && reachesInto(cutter, *solid)) {
            objects.push_back(solid);
        }
    }
    return objects;
}

/// The value that a command leaves at a path of an object.
Value valueAfter(const Command& command, const Object& object, std::string_view key) {
    const Property& property = *object.type().find(key);
    Value value = object.savedValue(property);
    for (const Edit& edit : command) {
        if (const auto* set = std::get_if<SetValue>(&edit);
            set && set->object == object.id && pathHead(set->path) == key) {
            value = patchedValue(property, value, pathTail(set->path), set->value).value_or(value);
        }
    }
    return value;
}

void keepStanding(Command& followers, const Scene& scene, const Block& block, double height) {
    // A window grows about its middle. A door is a cutter too, but it stands on a floor.
    const Vec3 foot = block.world().point({0, -block.size.y / 2, 0});
    const auto isItsFloor = [&](const Room* room) {
        return std::abs(room->world().inverse().point(foot).y) < minThickness;
    };
    if (block.cuts && std::ranges::none_of(roomsIn(scene, {foot, foot}), isItsFloor)) {
        return;
    }

    Transform local = block.local;
    local.translation = tidy(block.local.affine().point({0, (height - block.size.y) / 2, 0}));
    setTransform(followers, block, local);
}

/// An opening has to reach through a wall that has grown thicker.
void deepen(Command& followers, const Block& opening, double growth) {
    if (growth != 0) {
        followers.emplace_back(SetValue{opening.id, "size/2", tidy(std::max(opening.size.z + growth, 0.01))});
    }
}

void deepenOpenings(Command& followers, const Scene& scene, const Room& room, double growth) {
    for (const Solid* cutter : cuttersIn(scene, room.shell().worldBound().box())) {
        const auto* block = dynamic_cast<const Block*>(cutter);
        const Vec3 centre = room.world().inverse().point(cutter->world().translation());
        if (block && block->isWithin(room) && distanceToOutline(room.outline, onGround(centre)) < room.wall / 2) {
            deepen(followers, *block, growth);
        }
    }
}

void deepenOpenings(Command& followers, const Scene& scene, const Extrusion& wall, double growth) {
    for (const Solid* cutter : cuttersIn(scene, extentOf(wall))) {
        const auto* block = dynamic_cast<const Block*>(cutter);
        if (block && block->scope && std::ranges::count(*block->scope, wall.id) > 0) {
            deepen(followers, *block, growth);
        }
    }
}

Result<> followRoom(Command& followers, const Scene& scene, const Room& room, const Command& typed, IdSet& lifted) {
    const double wall = valueAfter(typed, room, "wall").as<double>();
    if (wall != room.wall) {
        DIORAMA_TRY(checkRoomOutline(room.outline, wall), displayName(room).toStdString());
        deepenOpenings(followers, scene, room, wall - room.wall);
    }

    const double height = valueAfter(typed, room, "height").as<double>();
    for (const Room* corridor : height < room.height ? corridorsEndingIn(scene, room) : std::vector<const Room*>()) {
        if (const double lower = heightUnder(*corridor, room, height);
            lower < valueAfter(followers, *corridor, "height").as<double>()) {
            followers.emplace_back(SetValue{corridor->id, "height", lower});
        }
    }

    const double rise = height - room.height + (room.ceiling ? wall - room.wall : 0);
    if (rise == 0) {
        return {};
    }
    const Affine lift = Affine::translating(room.world().vector({0, rise, 0}));
    const Reshaping reshaping(scene, std::array{room.id});
    for (const Placement& above : reshaping.above(room.id)) {
        if (lifted.insert(above.id).second) {
            setTransform(followers, *scene.find<Spatial>(above.id), above.moved(rigidMotion(lift)).transform);
        }
    }
    for (const FittedStairs& stairs : fittedStairsIn(scene, room)) {
        stairs.refit(followers, scene, rise);
    }
    return {};
}

/// The map of the world that a command's values apply to an object.
Affine typedMotionOf(const Command& typed, const Spatial& object) {
    Node probe;
    for (const char* key : {"translation", "rotation", "scale"}) {
        probe.type().find(key)->set(probe, valueAfter(typed, object, key));
    }
    return object.parent()->world() * probe.local.affine() * object.world().inverse();
}

void followTypedMoves(Command& followers, const Scene& scene, const Command& typed) {
    IdSet ids;
    std::vector<const Spatial*> moving;
    for (const Edit& edit : typed) {
        const auto* set = std::get_if<SetValue>(&edit);
        const std::string_view key = set ? pathHead(set->path) : "";
        const Spatial* object = key == "translation" || key == "rotation" ? scene.find<Spatial>(set->object) : nullptr;
        if (object && object->parent() && object->world().isInvertible() && ids.insert(object->id).second) {
            moving.push_back(object);
        }
    }

    std::erase_if(moving, [&](const Spatial* object) { return topOf(*object->parent(), ids) != nullptr; });
    followEach(followers, scene, moving,
               [&](const Spatial& object) { return rigidMotion(typedMotionOf(typed, object)); });
}

} // namespace

MoveFollowers::MoveFollowers(const Scene& scene, std::span<const Spatial* const> moving) {
    if (!Skin::of(scene)) {
        return;
    }

    std::vector<const Spatial*> all(moving.begin(), moving.end());
    std::ranges::copy(findUpperRooms(scene, moving), std::back_inserter(all));
    m_corridors.emplace(scene, all);
    findOpenings(scene, all);
}

std::vector<const Room*> MoveFollowers::findUpperRooms(const Scene& scene, std::span<const Spatial* const> moving) {
    IdSet tops;
    std::ranges::transform(moving, std::inserter(tops, tops.end()), &Spatial::id);

    // Each room that stands on a moving one may go with it.
    std::vector<const Room*> upper;
    std::unordered_map<Id, const Spatial*> movers;
    Box reach;
    for (const Spatial* top : moving) {
        walk(*top, [&](const Spatial& spatial) {
            const Room* room = spatial.asNode() ? roomOf(spatial) : nullptr;
            if (!room || !room->shell().check()) {
                return;
            }
            for (const Room* above : roomsStandingOn(scene, *room)) {
                if (!topOf(*above, tops) && !room->isWithin(*above) && movers.emplace(above->id, top).second) {
                    upper.push_back(above);
                    reach.grow(above->shell().worldBound().box());
                }
            }
        });
    }
    if (upper.empty()) {
        return {};
    }

    // One that also stands on a room that stays does not. The end of a corridor carries nothing.
    for (const Room* staying : roomsIn(scene, {reach.min - minThickness, reach.max})) {
        if (!topOf(*staying, tops) && !movers.contains(staying->id) && !staying->corridor && staying->shell().check()) {
            for (const Room* above : roomsStandingOn(scene, *staying)) {
                std::erase(upper, above);
            }
        }
    }
    for (const Room* room : upper) {
        m_upperRooms.push_back({Placement::of(*room), room->world(), movers.at(room->id)->world()});
    }
    return upper;
}

void MoveFollowers::findOpenings(const Scene& scene, std::span<const Spatial* const> moving) {
    IdSet tops;
    Box reach;
    for (const Spatial* top : moving) {
        tops.insert(top->id);
        reach.grow(extentOf(*top));
    }

    IdSet carriers;
    const auto moves = [&](const Spatial* object) { return topOf(*object, tops) != nullptr; };
    for (const Solid* cutter : cuttersIn(scene, reach)) {
        const Spatial& carrier = carrierOf(*cutter);
        if (moves(cutter) || carrier.isLocked()) {
            continue;
        }

        // A carrier that holds what it cuts would move that twice.
        const std::vector<const Spatial*> cut = objectsCutBy(scene, *cutter);
        const auto leads = [&](const Spatial* object) { return moves(object) && !object->isWithin(carrier); };
        if (!cut.empty() && std::ranges::all_of(cut, leads) && carriers.insert(carrier.id).second) {
            m_openings.push_back({Placement::of(carrier), carrier.world(), topOf(*cut.front(), tops)->world()});
        }
    }
}

void MoveFollowers::follow(Command& command, const Scene& scene, const Motion& motion) const {
    if (!m_corridors) {
        return;
    }

    // An upper room moves as the object under it does, and has followers of its own.
    const Motion withUpperRooms = [&](const Affine& world) {
        const auto upper = std::ranges::find_if(m_upperRooms, [&](const Carried& room) { return room.world == world; });
        return motion(upper == m_upperRooms.end() ? world : upper->mover);
    };
    m_corridors->follow(command, scene, withUpperRooms);
    for (const std::vector<Carried>* carried : {&m_upperRooms, &m_openings}) {
        for (const auto& [placement, world, mover] : *carried) {
            setTransform(command, *scene.find<Spatial>(placement.id),
                         placement.moved(rigidMotion(withUpperRooms(mover))).transform);
        }
    }
}

void followEach(Command& command, const Scene& scene, std::span<const Spatial* const> moving,
                const std::function<Motion(const Spatial&)>& motionOf) {
    // Followers know what moves by its world transform.
    MoveFollowers(scene, moving).follow(command, scene, [&](const Affine& world) {
        const auto mover = std::ranges::find(moving, world, &Spatial::world);
        return mover == moving.end() ? Affine() : motionOf(**mover)(world);
    });
}

void followDiscard(Command& command, const Scene& scene, const Prefab& open, const PrefabFile& file) {
    const std::function<Id(Id)> idInLevel = partIdsOf(open);
    std::unordered_map<Id, Affine> formerWorlds;
    std::vector<const Spatial*> moved;
    IdSet movedIds;
    std::vector<OutlineEdit> formerShapes;

    walk(file.scene.root(), [&](const Spatial& former) {
        const auto* present = former.parent() ? scene.find<Spatial>(idInLevel(file.parts.at(former.id))) : nullptr;
        if (!present || !present->world().isInvertible()) {
            return;
        }

        if (present->local != former.local && !topOf(*present, movedIds)) {
            formerWorlds[present->id] = open.world() * former.world();
            moved.push_back(present);
            movedIds.insert(present->id);
        }

        const std::optional<Outlined> before = Outlined::of(former);
        const std::optional<Outlined> now = Outlined::of(*present);
        if (before && now && before->outline.size() == now->outline.size() &&
            (!std::ranges::equal(before->outline, now->outline) || before->height != now->height)) {
            formerShapes.push_back(OutlineEdit::of(*before));
            formerShapes.back().object = present->id;
        }
    });

    if (Result<Operation> reshaped = reshapeOutlines(scene, {}, formerShapes)) {
        append(command, std::move(reshaped->command));
    }
    followEach(command, scene, moved, [&](const Spatial& object) {
        return rigidMotion(formerWorlds.at(object.id) * object.world().inverse());
    });
}

Result<Command> withFollowers(const Scene& scene, Command command) {
    Command followers;
    followTypedMoves(followers, scene, command);

    IdSet seen;
    IdSet lifted;
    for (const Edit& edit : command) {
        const auto* set = std::get_if<SetValue>(&edit);
        const std::string_view key = set ? pathHead(set->path) : "";
        if ((key != "size" && key != "height" && key != "wall") || !seen.insert(set->object).second) {
            continue;
        }

        if (const auto* room = scene.find<Room>(set->object); room && room->shell().check()) {
            DIORAMA_TRY(followRoom(followers, scene, *room, command, lifted));
        } else if (const auto* wall = scene.find<Extrusion>(set->object)) {
            deepenOpenings(followers, scene, *wall, valueAfter(command, *wall, "wall").as<double>() - wall->wall);
        } else if (const auto* block = scene.find<Block>(set->object)) {
            keepStanding(followers, scene, *block, toVec4(valueAfter(command, *block, "size")).y);
        }
    }
    append(command, std::move(followers));
    return command;
}

} // namespace diorama
