#include "editor/operations/arrangement.h"

#include "editor/operations/animation_edits.h"
#include "editor/operations/copying.h"
#include "editor/operations/rooms/cutters.h"
#include "editor/operations/rooms/followers.h"
#include "engine/geometry/skin/skin.h"
#include "engine/math/rotation.h"

namespace diorama {

namespace {

/// Moves each movable object by a motion of its own.
Result<Operation> moveEach(const Document& document, const QString& text,
                           const std::function<Motion(const Spatial&)>& motionOf) {
    const std::vector<const Spatial*> movable = movableSelection(document);
    if (movable.empty()) {
        if (document.selection().isEmpty()) {
            return refusal(QObject::tr("Select something first."));
        }
        return refusal(QObject::tr("The selection is locked."));
    }

    Operation operation{text};
    for (const Spatial* spatial : movable) {
        const Decomposition local = Placement::of(*spatial).moved(motionOf(*spatial));
        setTransform(operation.command, *spatial, local.transform);
        if (local.sheared) {
            operation.note =
                QObject::tr("“%1” would need shear, and took the nearest shape without it.").arg(displayName(*spatial));
        }
    }

    operation.command = withAutomaticKeys(document, std::move(operation.command));
    followEach(operation.command, document.scene(), movable, motionOf);
    return operation;
}

Motion shift(int axis, double distance) {
    return rigidMotion(Affine::translating(unitAxis(axis) * distance));
}

double edgeOf(const Box& box, int axis, Edge edge) {
    if (edge == Edge::Low) {
        return box.min[axis];
    }
    if (edge == Edge::High) {
        return box.max[axis];
    }
    return box.centre()[axis];
}

/// Adds `count` - 1 copies of the selection. `mapOf` gives the world map of each, counting from 1.
Result<Operation> makeArray(const Document& document, const QString& text, int count,
                            const std::function<Affine(int)>& mapOf) {
    std::size_t objects = 0;
    for (const Spatial* top : document.selectedTops()) {
        walk(*top, [&](const Spatial&) { ++objects; });
    }
    if (count < 2 || objects * (count - 1) > maxArrayObjects) {
        return refusal(
            QObject::tr("An array needs a count of at least 2, and may add at most %L1 objects.").arg(maxArrayObjects));
    }

    std::vector<Motion> motions;
    for (int i = 1; i < count; ++i) {
        motions.push_back(rigidMotion(mapOf(i)));
    }

    Result<Operation> operation = duplicateSelection(document, motions);
    if (operation && operation->select) {
        operation->text = text;
        operation->select->insert(operation->select->begin(), document.selection().ids().begin(),
                                  document.selection().ids().end());
    }
    return operation;
}

/// The height of a room's roof or floor, whichever is the first below a point. It is -infinity if neither is.
double levelOfRoomUnder(const Room& room, const Vec3& point) {
    const Vec3 local = room.world().inverse().point(point);
    const Vec2 spot = onGround(local);
    if (!encloses(room.outline, spot) && distanceToOutline(room.outline, spot) > room.wall / 2) {
        return -infinity;
    }

    if (room.ceiling && local.y >= room.top()) {
        return room.world().point(atHeight(spot, room.top())).y;
    }
    if (room.floor && local.y >= 0) {
        return room.world().point(atHeight(spot, 0)).y;
    }
    return -infinity;
}

/// The height of the highest thing that an object would land on. It is -infinity if there is none.
double floorHeightUnder(const Document& document, const Spatial& spatial, const IdSet& ignored) {
    // Rays go down from the centre and from near the four corners, at this share of the size from the centre.
    constexpr double cornerOffset = 0.4;
    const Scene& scene = document.scene();
    const Box box = tightExtentOf(spatial);

    // Rooms and cutters reshape what they touch, so a ray would meet a window's own sill, or miss a floor that a hut
    // has replaced. They go by the heights of the rooms below instead, and their rays pass through what they shape.
    std::vector<const Room*> rooms;
    std::optional<IdSet> alsoShaped;
    if (roomOf(spatial) || isCutter(spatial)) {
        alsoShaped = ignored;
        const double lowest = std::min(box.min.y, scene.root().worldBound().box().min.y);
        for (const Room* room : roomsIn(scene, {{box.min.x, lowest, box.min.z}, box.max})) {
            if (ViewFilter{&ignored}.shows(*room)) {
                rooms.push_back(room);
                alsoShaped->insert(room->id);
            }
        }
        if (const auto* cutter = dynamic_cast<const Solid*>(&spatial); cutter && cutter->scope) {
            alsoShaped->insert(cutter->scope->begin(), cutter->scope->end());
        }
    }

    const ViewFilter filter{alsoShaped ? &*alsoShaped : &ignored};
    double highest = -infinity;
    for (const Vec2 spot : {Vec2(0, 0), Vec2(-1, -1), Vec2(1, -1), Vec2(-1, 1), Vec2(1, 1)}) {
        // Rays start halfway up, so that something sunk into the floor comes back out of it.
        const Vec3 start = box.centre() + cornerOffset * box.size() * Vec3(spot.x, 0, spot.y);
        if (const std::optional<Hit> hit = document.picker().cast(scene, {start, {0, -1, 0}}, filter)) {
            highest = std::max(highest, hit->point.y);
        }
        for (const Room* room : rooms) {
            highest = std::max(highest, levelOfRoomUnder(*room, start));
        }
    }
    return highest;
}

} // namespace

Result<Operation> moveSelection(const Document& document, const QString& text, const Motion& motion) {
    return moveEach(document, text, [&](const Spatial&) { return motion; });
}

Result<Operation> dropToFloor(const Document& document) {
    // Meshes hold floats, which would leave their noise in the position.
    constexpr double precision = 1e-6;

    IdSet ignored = document.hidden();
    ignored.insert(document.selection().ids().begin(), document.selection().ids().end());
    return moveEach(document, QObject::tr("Drop to Floor"), [&](const Spatial& spatial) {
        const double highest = floorHeightUnder(document, spatial, ignored);
        const double floorHeight = highest > -infinity ? highest : 0;
        return shift(1, snapped(floorHeight - standingHeightOf(spatial), precision));
    });
}

Result<Operation> snapSelectionToGrid(const Document& document, double step) {
    return moveSelection(document, QObject::tr("Snap to Grid"),
                         [step, grid = document.workPlane()](const Affine& world) {
                             const Vec3 origin = grid.inverse().point(world.translation());
                             return Affine::translating(grid.vector(round(origin / step) * step - origin));
                         });
}

Result<Operation> alignSelection(const Document& document, int axis, Edge edge) {
    if (document.selectedTops().size() < 2) {
        return refusal(QObject::tr("Select two or more objects. They line up with the last one."));
    }

    const double target = edgeOf(tightExtentOf(*document.selectedTops().back()), axis, edge);
    return moveEach(document, QObject::tr("Align"), [&](const Spatial& spatial) {
        return shift(axis, target - edgeOf(tightExtentOf(spatial), axis, edge));
    });
}

Result<Operation> distributeSelection(const Document& document, int axis) {
    struct Item {
        Box box;
        const Spatial* spatial;
    };
    std::vector<Item> row;
    double filled = 0;
    for (const Spatial* spatial : movableSelection(document)) {
        row.push_back({tightExtentOf(*spatial), spatial});
        filled += row.back().box.size()[axis];
    }
    if (row.size() < 3) {
        return refusal(QObject::tr("Select three or more objects to spread out."));
    }

    std::ranges::stable_sort(row, {}, [&](const Item& item) { return item.box.centre()[axis]; });
    double nextStart = row.front().box.min[axis];
    const double gap = (row.back().box.max[axis] - nextStart - filled) / static_cast<double>(row.size() - 1);

    std::unordered_map<const Spatial*, double> distances;
    for (const Item& item : row) {
        distances[item.spatial] = nextStart - item.box.min[axis];
        nextStart += item.box.size()[axis] + gap;
    }
    return moveEach(document, QObject::tr("Distribute"),
                    [&](const Spatial& spatial) { return shift(axis, distances.at(&spatial)); });
}

Result<Operation> mirrorSelection(const Document& document, int axis) {
    Mat3 flip(1);
    flip[axis][axis] = -1;
    const Vec3 centre = extentOf(movableSelection(document)).centre();
    return moveSelection(document, QObject::tr("Mirror"), rigidMotion(Affine::about(centre, flip)));
}

Result<Operation> turnSelection(const Document& document, int axis, double degrees) {
    const Vec3 pivot = document.active() ? document.active()->world().translation() : Vec3(0);
    const Mat3 turn = rotationMatrix(rotationAbout(unitAxis(axis), degrees));
    return moveSelection(document, QObject::tr("Rotate"), rigidMotion(Affine::about(pivot, turn)));
}

Result<Operation> linearArray(const Document& document, int count, const Vec3& offset) {
    return makeArray(document, QObject::tr("Linear Array"), count,
                     [&](int i) { return Affine::translating(offset * static_cast<double>(i)); });
}

Result<Operation> radialArray(const Document& document, int count, const Vec3& centre, int axis, double degrees) {
    const bool isWholeTurn = std::abs(degrees) == 360;
    const int steps = isWholeTurn ? count : count - 1;
    return makeArray(document, QObject::tr("Radial Array"), count, [&](int i) {
        return Affine::about(centre, rotationMatrix(rotationAbout(unitAxis(axis), degrees * i / steps)));
    });
}

} // namespace diorama
