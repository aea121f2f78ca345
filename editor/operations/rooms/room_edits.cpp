#include "editor/operations/rooms/room_edits.h"

#include "editor/operations/creation.h"
#include "editor/operations/grid_surfaces.h"
#include "editor/operations/rooms/cutters.h"
#include "editor/operations/rooms/reshaping.h"
#include "editor/operations/texturing/texture_lock.h"
#include "engine/geometry/skin/skin.h"
#include "engine/geometry/solids/roof.h"
#include "engine/math/rotation.h"
#include "engine/scene/nodes/prefab.h"

namespace diorama {

namespace {

/// Files stay readable if corners are whole micrometres, which is far below the skin's tolerance.
constexpr double cornerStep = 1e-6;

/// A round outline is placed by its centre, and any other by its first corner, which is on the grid.
Vec2 originOf(const Drawing& drawing) {
    const Outline& outline = drawing.outline;
    Vec2 centre(0);
    for (const Vec2& corner : outline) {
        centre += corner / static_cast<double>(outline.size());
    }

    const auto isOnCircle = [&](const Vec2& corner) {
        return std::abs(distance(corner, centre) - distance(outline.front(), centre)) < minThickness;
    };
    if (outline.size() > 4 && std::ranges::all_of(outline, isOnCircle)) {
        return centre;
    }
    return drawing.isCorridor ? (outline.front() + outline.back()) / 2.0 : outline.front();
}

Result<std::unique_ptr<Spatial>> objectFor(const Drawing& drawing, Outline outline) {
    if (drawing.use == OutlineUse::Room) {
        DIORAMA_TRY(checkRoomOutline(outline, drawing.wall));
        auto room = makeObject<Room>();
        room->outline = std::move(outline);
        room->height = drawing.height;
        room->wall = drawing.wall;
        room->joins = drawing.joins;
        room->corridor = drawing.isCorridor;
        return room;
    }

    auto extrusion = makeObject<Extrusion>();
    if (drawing.use == OutlineUse::Wall) {
        extrusion->form = drawing.isClosed ? ExtrusionForm::Ring : ExtrusionForm::Wall;
        extrusion->wall = drawing.wall;
    }
    DIORAMA_TRY(extrude(extrusion->form, outline, drawing.height, drawing.wall));
    extrusion->outline = std::move(outline);
    extrusion->height = drawing.height;
    return extrusion;
}

bool canHoldNewObjects(const Document& document, const Node& node) {
    const Prefab* open = openPrefabOf(document.scene());
    return !node.fromPrefab && !node.isLocked() && node.world().isInvertible() && (!open || node.isWithin(*open));
}

bool hasRoof(const Room& room) {
    return std::ranges::any_of(room.children(), [](const Spatial* child) { return dynamic_cast<const Roof*>(child); });
}

/// The taller room beside this one into which eaves would show as a ledge. It is null if there is none.
const Room* roomEnteredByEaves(const Scene& scene, const Room& room, double overhang) {
    constexpr double eavesHeight = 0.1;
    const Result<std::vector<Polyhedron>> eaves =
        offsetOutline(room.outline, room.wall / 2 + overhang).and_then([](const Outline& outline) {
            return extrude(ExtrusionForm::Platform, outline, eavesHeight, 0);
        });
    if (!eaves) {
        return nullptr;
    }

    // A room that holds this one whole, as a hall does a hut, is meant to show its roof.
    const Affine toWorld = room.world() * Affine::translating({0, room.top(), 0});
    for (const Room* other : roomsIn(scene, room.shell().worldBound().box())) {
        if (other != &room && room.joins && other->joins &&
            piecesOverlap(*eaves, toWorld, other->shell().air(), other->world())) {
            return other;
        }
    }
    return nullptr;
}

} // namespace

const Room* roomAround(const Scene& scene, const Vec3& point) {
    // roomsIn() gives free rooms first, and then the largest.
    const Room* smallest = nullptr;
    for (const Room* room : roomsIn(scene, {point, point})) {
        const Vec3 local = room->world().inverse().point(point);
        const bool holds =
            local.y > -minThickness && local.y < room->height && encloses(room->outline, onGround(local));
        if (holds && room->isShown() && (!smallest || (smallest->joins && !room->corridor))) {
            smallest = room;
        }
    }
    return smallest;
}

AddObject additionUnder(const Document& document, std::unique_ptr<Spatial> object, const Node* parent) {
    if (!parent || !canHoldNewObjects(document, *parent)) {
        return additionOf(document, std::move(object));
    }

    object->local = decompose(parent->world().inverse() * object->local.affine(), object->local).transform;
    object->local.translation = tidy(object->local.translation);
    object->local.rotation = tidyRotation(object->local.rotation);
    object->name = NameMaker().next(*parent, object->name);
    return {std::move(object), Appender().next(*parent)};
}

Result<Operation> addDrawing(const Document& document, const Drawing& drawing) {
    const Vec2 origin = originOf(drawing);
    Outline outline;
    for (const Vec2& corner : drawing.outline) {
        outline.emplace_back(snapped(corner.x - origin.x, cornerStep), snapped(corner.y - origin.y, cornerStep));
    }

    Operation operation{QObject::tr("Draw %1").arg(drawing.name)};
    Result<std::unique_ptr<Spatial>> made = objectFor(drawing, std::move(outline));
    DIORAMA_TRY(made);

    Spatial& object = **made;
    object.name = drawing.name.toStdString();
    object.local.translation = tidy(drawing.frame.point(atHeight(origin, 0)));
    object.local.rotation = tidyRotation(glm::quat_cast(drawing.frame.linear()));
    coverWithCurrentSurface(document, object, operation.command);
    lockNewTextures(object);
    operation.select = {object.id};

    // A platform or a wall is furniture of the room that it stands in.
    const Vec2 middle = (drawing.outline.front() + drawing.outline[drawing.outline.size() / 2]) / 2.0;
    const Room* around = drawing.use == OutlineUse::Room
                             ? nullptr
                             : roomAround(document.scene(), drawing.frame.point(atHeight(middle, 0)));
    operation.command.emplace_back(additionUnder(document, std::move(*made), around));
    return operation;
}

std::vector<const Room*> selectedRooms(const Document& document) {
    std::vector<const Room*> rooms;
    const auto add = [&](const Spatial& spatial) {
        const Room* room = roomOf(spatial);
        if (room && !room->fromPrefab && !room->isLocked() && std::ranges::count(rooms, room) == 0) {
            rooms.push_back(room);
        }
    };

    for (const Spatial* top : document.selectedTops()) {
        walk(*top, add);
    }
    if (!rooms.empty()) {
        return rooms;
    }

    for (const Spatial* top : document.selectedTops()) {
        const Spatial* above = top;
        while (above->parent() && !roomOf(*above)) {
            above = above->parent();
        }
        add(*above);
    }
    return rooms;
}

Result<Operation> addRoofs(const Document& document) {
    const Scene& scene = document.scene();
    const std::vector<const Room*> rooms = selectedRooms(document);
    if (rooms.empty()) {
        return refusal(QObject::tr("Select a room to put a roof on."));
    }

    Operation operation{QObject::tr("Add Roof"), {}, std::vector<Id>()};
    IdSet roofed;
    for (const Room* selected : rooms) {
        std::vector<const Room*> stack = roomsStandingOn(scene, *selected);
        stack.push_back(selected);
        for (const Room* room : stack) {
            if (!roomsStandingOn(scene, *room).empty() || hasRoof(*room) || !canHoldNewObjects(document, *room) ||
                !roofed.insert(room->id).second) {
                continue;
            }

            auto roof = makeObject<Roof>(QObject::tr("Roof").toStdString());
            coverWithCurrentSurface(document, *roof, operation.command);
            roof->textureLock = room->textureLock;
            if (const Room* entered = roomEnteredByEaves(scene, *room, roof->overhang)) {
                roof->overhang = 0;
                operation.note =
                    QObject::tr("The roof has no overhang, which would reach into “%1”.").arg(displayName(*entered));
            }
            operation.select->push_back(roof->id);
            operation.command.emplace_back(AddObject{std::move(roof), Appender().next(*room)});
        }
    }

    if (operation.select->empty()) {
        return refusal(QObject::tr("“%1” has a roof already.").arg(displayName(*rooms.front())));
    }
    return operation;
}

} // namespace diorama
