#pragma once

#include "engine/geometry/solids/outline.h"
#include "engine/geometry/solids/solid.h"
#include "engine/scene/nodes/node.h"

namespace diorama {

/// The look of one wall of a room. What is unset falls back on what the room gives all its walls.
struct WallSurfaces : Described {
    Reference inside;
    Reference outside;
    std::optional<TextureAlignment> insideAlignment;
    std::optional<TextureAlignment> outsideAlignment;

    static const Type& staticType();
};

class Room;

/// What a room draws: its floor, its walls and its ceiling.
///
/// It is the room's body (see Node::body). Its own pieces are the room's hull, and the Skin takes the air out of them.
class Shell final : public Solid {
public:
    // The parts of its mesh. Those of the walls follow, and then one for each face that a cutter gives a surface.
    static constexpr std::size_t floorPart = 0;
    static constexpr std::size_t ceilingPart = 1;
    static constexpr std::size_t undersidePart = 2;
    static constexpr std::size_t topPart = 3;
    static constexpr std::size_t firstWallPart = 4;
    static std::size_t insidePartOf(std::size_t wall) { return firstWallPart + 2 * wall; }
    static std::size_t outsidePartOf(std::size_t wall) { return insidePartOf(wall) + 1; }
    /// It is unset for a part that is no wall of this room.
    [[nodiscard]] std::optional<std::size_t> wallOfPart(std::size_t part) const;

    explicit Shell(const Room& room) : m_room(room) {}

    [[nodiscard]] const Room& room() const { return m_room; }
    [[nodiscard]] const Shell* asShell() const override { return this; }

    /// In the room's space. The index of each facet is its part.
    [[nodiscard]] std::span<const Polyhedron> air() const { return m_air; }
    /// The hull without the air, as a floor, a ceiling and mitred walls, before any neighbour or cutter has its say.
    [[nodiscard]] std::vector<Polyhedron> slabs() const;

    [[nodiscard]] std::size_t partCount() const override;
    [[nodiscard]] const Surface* ownSurfaceOf(std::size_t part) const override;
    [[nodiscard]] const TextureAlignment& alignmentOfPart(std::size_t part) const;
    [[nodiscard]] bool isParametric() const override { return false; }
    [[nodiscard]] double smoothingAngle() const override;
    [[nodiscard]] bool alignsTexturesToFaces() const override { return true; }

protected:
    [[nodiscard]] Result<std::vector<Polyhedron>> build() override;

private:
    [[nodiscard]] std::vector<Polyhedron> aligned(std::vector<Polyhedron> prisms) const;

    const Room& m_room;
    /// The outline, moved in and out by half a wall.
    Outline m_inner;
    Outline m_outer;
    std::vector<Polyhedron> m_air;
};

/// Air with a shell around it. It is also a group, and holds its doors and furniture.
///
/// What is solid is all hulls, less all air, less all cutters. So rooms side by side share a wall, and rooms that
/// overlap become one space. Only the values below are saved; the Skin derives the rest.
class Room final : public Node {
public:
    Room() { setBody(m_shell); }

    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }
    void refresh() override;

    [[nodiscard]] const Shell& shell() const { return m_shell; }
    /// The height of the top of its shell, which is where the floor of a room that stands on it lies.
    [[nodiscard]] double top() const { return ceiling ? height + wall : height; }
    [[nodiscard]] double bottom() const { return floor ? -wall : 0; }

    /// It runs along the middle of the walls.
    Outline outline;
    /// From the top of the floor, which is at 0, to the ceiling.
    double height = 3;
    /// The thickness of the walls, the floor and the ceiling.
    double wall = 0.25;
    bool floor = true;
    bool ceiling = true;
    /// If it is false, the room neither opens others nor is opened by them, like a hut inside a hall.
    bool joins = true;
    bool smooth = true;
    /// Its outline is a band along a line, whose ends stay in the rooms that it joins. See outlineAround().
    bool corridor = false;

    Reference floorSurface;
    Reference wallSurface;
    Reference ceilingSurface;
    TextureAlignment floorAlignment;
    TextureAlignment wallAlignment;
    TextureAlignment ceilingAlignment;
    /// One for each edge of the outline. Those at the end may be left out.
    std::vector<WallSurfaces> walls;
    /// These two are handed to the shell. See Solid.
    std::optional<std::array<Vec3, 4>> textureLock;
    VertexColors vertexColors;

private:
    Shell m_shell{*this};
};

/// Fails, saying why, if a room could not have this outline with walls so thick.
Result<> checkRoomOutline(std::span<const Vec2> outline, double wall);

/// The room that an object is, or whose shell it is. It is null for any other.
const Room* roomOf(const Spatial& object);

} // namespace diorama
