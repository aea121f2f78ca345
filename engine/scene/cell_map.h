#pragma once

#include "engine/math/plane_set.h"
#include "engine/scene/nodes/cell.h"

namespace diorama {

/// How a scene's cells and portals fit together, with a BSP tree that finds the cells at a point.
class CellMap {
public:
    static constexpr int outside = -1;

    struct Door {
        const Portal* portal = nullptr;
        /// An index into rooms(), or `outside`.
        int to = outside;
        /// Facing the way through.
        Plane plane;
    };

    struct Room {
        const Cell* cell = nullptr;
        std::array<Plane, 6> inner;
        /// With the walls.
        std::array<Plane, 6> outer;
        std::array<Vec3, 8> outerCorners;
        std::vector<Door> doors;
        /// Sorted indices into rooms(). Empty unless isBaked().
        std::vector<int> sees;
    };

    CellMap() = default;
    /// Takes those of the spatials that are shown cells and portals.
    explicit CellMap(std::span<const Spatial* const> spatials);

    /// Sorted by id.
    [[nodiscard]] std::span<const Room> rooms() const { return m_rooms; }
    /// The few rooms that a point can be in or in the walls of.
    [[nodiscard]] std::span<const int> candidatesAt(const Vec3& point) const;

    /// Changes with the place or size of any cell or portal, but not when a portal opens or closes.
    [[nodiscard]] const std::string& layout() const { return m_layout; }
    [[nodiscard]] bool isBaked() const { return m_baked; }

private:
    struct BspNode {
        Plane plane;
        /// Behind and in front of the plane. Zero in a leaf.
        std::array<std::size_t, 2> children{};
        std::vector<int> rooms;
    };

    std::size_t buildTree(std::vector<int> rooms);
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
