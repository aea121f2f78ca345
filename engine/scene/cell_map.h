#pragma once

#include "engine/math/plane_set.h"
#include "engine/scene/nodes/cell.h"

namespace diorama {

/// How a scene's cells and portals fit together, with a BSP tree that finds the cells at a point.
class CellMap {
public:
    static constexpr int outside = -1;

    /// A portal as seen from one of the cells that it joins.
    struct Door {
        const Portal* portal = nullptr;
        /// Where it leads: an index into rooms(), or `outside`.
        int to = outside;
        /// The portal's plane, whose normal points the way through.
        Plane plane;
    };

    /// A cell in world space. Its planes face inward.
    struct Room {
        const Cell* cell = nullptr;
        std::array<Plane, 6> inner;
        /// The planes around the cell and its walls.
        std::array<Plane, 6> outer;
        std::array<Vec3, 8> outerCorners;
        std::vector<Door> doors;
        /// The potentially visible set, as sorted indices into rooms(). It is empty unless isBaked().
        std::vector<int> sees;
    };

    CellMap() = default;
    /// Takes those of the spatials that are shown cells and portals.
    explicit CellMap(std::span<const Spatial* const> spatials);

    /// The rooms are sorted by the ids of their cells.
    [[nodiscard]] std::span<const Room> rooms() const { return m_rooms; }
    /// The few rooms that a point can be in or in the walls of.
    [[nodiscard]] std::span<const int> candidatesAt(const Vec3& point) const;

    /// A hash that changes with the place or size of any cell or portal, but not when a portal opens or closes.
    [[nodiscard]] const std::string& layout() const { return m_layout; }
    /// Whether every cell's potentially visible set was worked out for this layout.
    [[nodiscard]] bool isBaked() const { return m_baked; }

private:
    struct BspNode {
        Plane plane;
        /// The children, as indices into m_tree. Both are zero in a leaf.
        std::size_t behind = 0;
        std::size_t inFront = 0;
        /// Only a leaf has rooms.
        std::vector<int> rooms;

        [[nodiscard]] bool isLeaf() const { return behind == 0; }
    };

    /// Adds the subtree for some rooms, and returns the index of its top.
    std::size_t buildTree(std::vector<int> rooms);
    /// Adds a door to each room that the portal leads from.
    void link(const Portal& portal);
    void readBake();

    std::vector<Room> m_rooms;
    std::vector<BspNode> m_tree;
    std::string m_layout;
    bool m_baked = false;
};

inline bool isInside(std::span<const Plane> planes, const Vec3& point) {
    return std::ranges::all_of(planes, [&](const Plane& plane) { return plane.distance(point) >= 0; });
}

} // namespace diorama
