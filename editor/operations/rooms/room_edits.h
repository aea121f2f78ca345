#pragma once

#include "editor/operations/placement.h"
#include "engine/geometry/solids/extrusion.h"
#include "engine/geometry/solids/room.h"

namespace diorama {

/// The smallest room whose air, or the inner half of whose walls, holds a point. A point on its floor counts.
const Room* roomAround(const Scene& scene, const Vec3& point);

/// Like additionOf(), but it puts the object in `parent`, if that is not null and can take it.
AddObject additionUnder(const Document& document, std::unique_ptr<Spatial> object, const Node* parent);

/// What an outline is drawn for.
enum class OutlineUse : std::uint8_t { Room, Platform, Wall };

/// An outline that a designer has drawn, and what is to stand on it.
struct Drawing {
    /// From the outline's space, with the base at y = 0, to the world. It neither scales nor mirrors.
    Affine frame;
    Outline outline;
    /// Only a wall can be open.
    bool isClosed = true;
    /// The outline is a band along a line.
    bool isCorridor = false;
    /// See Room::joins.
    bool joins = true;
    OutlineUse use = OutlineUse::Room;
    double height = 3;
    double wall = 0.25;
    /// What the new object is called, before it is numbered.
    QString name;
};

/// Adds a room, a platform or a wall, with the current surface. It fails, saying why, if the outline will not do.
Result<Operation> addDrawing(const Document& document, const Drawing& drawing);

/// The selected rooms, and for a selection without any, those that hold what is selected. None is locked or in a
/// prefab.
std::vector<const Room*> selectedRooms(const Document& document);

/// Gives each selected room a pitched roof. A room with another standing on it passes the roof up to that one.
Result<Operation> addRoofs(const Document& document);

} // namespace diorama
