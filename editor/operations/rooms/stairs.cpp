#include "editor/operations/rooms/stairs.h"

#include "editor/operations/rooms/room_edits.h"
#include "editor/operations/selecting.h"
#include "engine/core/order_key.h"
#include "engine/geometry/skin/skin.h"
#include "engine/geometry/solids/tolerances.h"
#include "engine/reflect/codec.h"
#include "engine/scene/copier.h"

namespace diorama {

namespace {

/// Heights that differ by less than this, in metres, are one level.
constexpr double storeyTolerance = 1e-3;
/// A thicker slab is taken for the rock between two caves, and not for a floor.
constexpr double maxSlabThickness = 2;
/// What a player on the stairs should have over their head.
constexpr double headroomMargin = 0.3;

/// The slab over stairs, with heights measured from their foot.
struct Slab {
    double underside = 0;
    double top = 0;
    /// The room that the stairs stand in, if they do.
    const Room* room = nullptr;
    /// The blocks and brushes that it is made of.
    std::vector<Id> solids;
};

std::optional<Slab> slabOfRoom(const Scene& scene, const Vec3& foot) {
    const Room* room = roomAround(scene, foot);
    if (!room) {
        return std::nullopt;
    }

    // Stairs need somewhere to lead to: a room above, whose floor is over them.
    const double level = room->world().inverse().point(foot).y;
    const Vec3 above = foot + room->world().vector({0, room->height + 2 * room->wall + 0.01 - level, 0});
    const Room* upper = roomAround(scene, above);
    if (!upper || upper == room) {
        return std::nullopt;
    }
    return Slab{room->world().vector({0, room->height - level, 0}).y, upper->world().translation().y - foot.y, room};
}

/// Finds a slab of blocks or brushes by a ray up to its underside, and one back down to its top.
std::optional<Slab> slabOfSolids(const Document& document, const Block& block, const Vec3& foot) {
    IdSet ignored = document.hidden();
    ignored.insert(block.id);
    const auto cast = [&](const Vec3& from, double direction) {
        return document.picker().cast(document.scene(), {from, {0, direction, 0}}, {&ignored});
    };

    const std::optional<Hit> under = cast(foot + Vec3(0, 0.05, 0), 1);
    const std::optional<Hit> over = under ? cast(under->point + Vec3(0, maxSlabThickness, 0), -1) : std::nullopt;
    if (!over || over->point.y <= under->point.y || !dynamic_cast<const Solid*>(under->geometry)) {
        return std::nullopt;
    }

    Slab slab{snapped(under->point.y - foot.y, pickedLengthStep), snapped(over->point.y - foot.y, pickedLengthStep),
              roomOf(*under->geometry)};
    const Box reach =
        Box::around(mix(under->point, over->point, 0.5), Vec3(length(block.size), 0, length(block.size)) / 2.0);
    document.scene().index().visit([&](const IndexEntry& entry) {
        const bool isSlab =
            entry.box.min.y > under->point.y - storeyTolerance && entry.box.max.y < over->point.y + storeyTolerance;
        if (entry.box.overlaps(reach) && isSlab && dynamic_cast<const Solid*>(entry.geometry) &&
            !roomOf(*entry.geometry)) {
            slab.solids.push_back(entry.geometry->id);
        }
        return entry.box.overlaps(reach);
    });
    std::ranges::sort(slab.solids, std::less());
    return slab;
}

Vec3 footOf(const Block& block, const Affine& world) {
    return world.point({0, -block.size.y / 2, 0});
}

/// The hole over stairs, in a space that has their foot for its origin. A straight flight needs it only from where a
/// head would meet the ceiling.
Box wellOver(const Scene& scene, const Block& steps, const Slab& slab) {
    Box well{Vec3(-steps.size.x / 2, slab.underside, -steps.size.z / 2),
             Vec3(steps.size.x / 2, slab.top, steps.size.z / 2)};
    if (steps.form == BlockForm::Stairs) {
        const PlayerMetrics& player = scene.root().player;
        const double clear = std::max(0.0, slab.underside - player.height - headroomMargin) / slab.top;
        well.max.z = std::min(well.max.z, well.max.z - clear * steps.size.z + player.radius);
    }
    return well;
}

/// Stairs are often drawn up to the middle of a wall. Their hole stops at its face, so that it leaves no notch.
void keepOutOfWalls(Box& well, const Affine& toWorld, const Room& room) {
    const Affine toRoom = room.world().inverse() * toWorld;
    for (const int axis : {0, 2}) {
        for (const double side : {-1.0, 1.0}) {
            double& edge = side < 0 ? well.min[axis] : well.max[axis];
            Vec3 middle = well.centre();
            middle[axis] = edge;

            const Vec2 point = onGround(toRoom.point(middle));
            const double inside = distanceToOutline(room.outline, point) * (encloses(room.outline, point) ? 1 : -1);
            if (const double overlap = room.wall / 2 - inside; overlap > 0 && overlap <= room.wall) {
                edge -= side * overlap;
            }
        }
    }
}

FittedStairs::Part partOf(const Block& block) {
    return {block.id, block.local, block.size};
}

/// The cutter that is grouped with stairs.
const Block* wellOf(const Block& steps) {
    if (!steps.parent()->selectAsOne || roomOf(*steps.parent())) {
        return nullptr;
    }
    for (const Spatial* sibling : steps.parent()->children()) {
        if (const auto* block = dynamic_cast<const Block*>(sibling); block && block->cuts) {
            return block;
        }
    }
    return nullptr;
}

std::optional<Slab> slabOver(const Document& document, const Block& block, const Affine& world) {
    const std::optional<Slab> slab = slabOfRoom(document.scene(), footOf(block, world));
    return slab ? slab : slabOfSolids(document, block, footOf(block, world));
}

} // namespace

int stepsFor(const Scene& scene, double height) {
    const double riser = std::clamp(scene.root().player.step, 0.05, 0.25);
    return static_cast<int>(std::clamp(std::ceil(height / riser - 1e-6), 1.0, 256.0));
}

bool isStairs(const Spatial& object) {
    const auto* block = dynamic_cast<const Block*>(&object);
    return block && !block->cuts && (block->form == BlockForm::Stairs || block->form == BlockForm::Spiral);
}

void FittedStairs::refit(Command& command, const Scene& scene, double rise) const {
    const auto place = [&](const Part& part, const Vec3& shift, const Vec3& size) {
        const Block& block = *scene.find<Block>(part.id);
        Transform local = part.local;
        local.translation = tidy(part.local.affine().point(shift));
        setTransform(command, block, local);
        if (block.size != size) {
            command.emplace_back(SetValue{part.id, "size", toValue(tidy(size))});
        }
    };

    const Block& block = *scene.find<Block>(steps.id);
    const double height = std::max(steps.size.y + rise, 0.01);
    if (block.size.y != height) {
        command.emplace_back(SetValue{steps.id, "steps", stepsFor(scene, height)});
    }
    place(steps, {0, rise / 2, 0}, {steps.size.x, height, steps.size.z});

    // Lower stairs are flatter, and a head meets the ceiling sooner. So the hole grows towards their foot.
    if (well) {
        const double longer =
            rise < 0 ? std::min(well->size.z * steps.size.y / height, steps.size.z) - well->size.z : 0;
        const double growth = block.form == BlockForm::Stairs ? std::max(longer, 0.0) : 0;
        place(*well, {0, rise, growth / 2}, well->size + Vec3(0, 0, growth));
    }
}

std::vector<FittedStairs> fittedStairsIn(const Scene& scene, const Room& room) {
    const Box box = room.shell().worldBound().box();
    const Affine toRoom = room.world().inverse();

    std::vector<FittedStairs> found;
    scene.index().visit([&](const IndexEntry& entry) {
        if (entry.box.overlaps(box) && entry.geometry && isStairs(*entry.geometry) && !entry.geometry->isLocked()) {
            const auto& steps = static_cast<const Block&>(*entry.geometry);
            const Vec3 head = toRoom.point(steps.world().point({0, steps.size.y / 2, 0}));
            if (std::abs(head.y - room.height - room.wall) < storeyTolerance &&
                encloses(room.outline, onGround(head))) {
                const Block* well = wellOf(steps);
                found.push_back({partOf(steps), well ? std::optional(partOf(*well)) : std::nullopt});
            }
        }
        return entry.box.overlaps(box);
    });
    return found;
}

bool hasFloorAbove(const Document& document, const Block& block, const Affine& world) {
    // A room's own ceiling is only a roof.
    const std::optional<Slab> slab = slabOver(document, block, world);
    return slab && (!slab->room || slabOfRoom(document.scene(), footOf(block, world)));
}

Result<> addFittedStairs(Operation& operation, const Document& document, std::unique_ptr<Block> steps,
                         const Node* parent) {
    const Scene& scene = document.scene();
    const std::optional<Slab> slab = slabOver(document, *steps, steps->local.affine());
    if (!slab) {
        return refusal(QObject::tr("There is no floor above “%1” for it to reach.").arg(displayName(*steps)));
    }

    auto group = makeObject<Node>(steps->name);
    group->selectAsOne = true;
    group->local = {tidy(footOf(*steps, steps->local.affine())), steps->local.rotation};

    steps->name = QObject::tr("Steps").toStdString();
    steps->size = abs(steps->size * steps->local.scale);
    steps->size.y = tidy(slab->top);
    steps->steps = stepsFor(scene, slab->top);
    steps->local = {.translation = {0, steps->size.y / 2, 0}};

    Box box = wellOver(scene, *steps, *slab);
    if (slab->room && steps->form == BlockForm::Stairs) {
        keepOutOfWalls(box, group->local.affine(), *slab->room);
    }
    auto well = makeObject<Block>(QObject::tr("Stairwell").toStdString());
    well->cuts = true;
    well->form = steps->form == BlockForm::Spiral ? BlockForm::Cylinder : BlockForm::Box;
    if (steps->form == BlockForm::Spiral) {
        well->sides = std::clamp(steps->steps, 8, 64);
    }
    well->size = max(tidy(box.size()), 0.01);
    well->local.translation = tidy(box.centre());
    if (!slab->solids.empty()) {
        well->scope = slab->solids;
    }

    const Id id = group->id;
    const std::string first = orderAfter("");
    operation.command.emplace_back(additionUnder(document, std::move(group), parent ? parent : slab->room));
    operation.command.emplace_back(AddObject{std::move(steps), {id, first}});
    operation.command.emplace_back(AddObject{std::move(well), {id, orderAfter(first)}});
    operation.select = operation.select.value_or(std::vector<Id>());
    operation.select->push_back(id);
    return {};
}

Result<Operation> fitSelectedStairs(const Document& document) {
    Operation operation{QObject::tr("Fit Stairs")};
    for (const Geometry* geometry : geometriesBelow(document.selectedTops())) {
        if (!isStairs(*geometry) || geometry->isLocked() || geometry->fromPrefab) {
            continue;
        }

        // Stairs that were fitted before are made anew, without the group that holds their old hole.
        const auto& old = static_cast<const Block&>(*geometry);
        const Spatial& whole =
            wellOf(old) && old.parent()->childCount() == 2 ? *old.parent() : static_cast<const Spatial&>(old);
        std::unique_ptr<Block> steps(static_cast<Block*>(old.clone().release()));
        steps->name = whole.name;
        steps->local = decompose(old.world(), old.local).transform;

        removeSubtree(operation.command, whole);
        DIORAMA_TRY(
            addFittedStairs(operation, document, std::move(steps), whole.parent()->id ? whole.parent() : nullptr));
    }

    if (operation.command.empty()) {
        return refusal(QObject::tr("Select stairs to fit between two floors."));
    }
    return operation;
}

} // namespace diorama
