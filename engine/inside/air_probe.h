#pragma once

#include "engine/geometry/skin/box_grid.h"
#include "engine/inside/air_map.h"

namespace diorama {

/// The exact shape of a brush.
struct BrushVolume {
    Box box;
    /// Their normals point out.
    std::vector<Plane> planes;

    [[nodiscard]] bool holds(const Vec3& point) const {
        return std::ranges::all_of(planes, [&](const Plane& plane) { return plane.distance(point) <= 0; });
    }
};

/// Tells what lies in front of the faces of a level.
class AirProbe {
public:
    /// The map must be classified, and both must outlive the probe.
    AirProbe(const AirMap& map, const Survey& survey);

    [[nodiscard]] const AirMap& map() const { return m_map; }
    [[nodiscard]] double playerHeight() const { return m_playerHeight; }

    /// The air of the nearest column in front of a face, at a point of it. It is null where that column is solid.
    /// Beyond the grid it is ground above a face that looks up, and otherwise the void.
    [[nodiscard]] const AirSpan* before(const Vec3& point, const Vec3& normal) const;
    /// Inside air in any column that lies in front of a face and next to a point of it. It is null if there is none.
    [[nodiscard]] const AirSpan* insideNear(const Vec3& point, const Vec3& normal) const;
    [[nodiscard]] std::vector<const BrushVolume*> brushesIn(const Box& box) const;

    /// How far it is from a point to a column with inside air, in heights of the player and along the ground.
    [[nodiscard]] double distanceToInside(const Vec3& point) const;
    /// Whether a box comes within that many heights of the player of such a column.
    [[nodiscard]] bool comesNearInside(const Box& box, double distance) const;

private:
    [[nodiscard]] const AirSpan* spanBefore(const ColumnXZ& column, const Vec3& point, const Vec3& normal) const;

    const AirMap& m_map;
    double m_playerHeight;
    /// For each column, how many columns away the nearest one with inside air is. It stops counting at 255.
    std::vector<std::uint8_t> m_distances;
    std::vector<BrushVolume> m_brushes;
    BoxGrid<std::size_t> m_brushGrid;
};

} // namespace diorama
