#include "engine/inside/air_probe.h"

#include "engine/inside/fragments.h"

namespace diorama {

namespace {

/// Air is looked for this many metres in front of a face.
constexpr double probeOffset = 0.02;
/// A face whose normal rises or falls by more than this has its own column in front of it.
constexpr double minFloorRise = 0.5;
constexpr int farFromInside = 255;

const AirSpan groundBeyondGrid{.bottom = -std::numeric_limits<float>::infinity(), .kind = AirKind::Outdoors};
const AirSpan voidBeyondGrid;

/// A chessboard distance transform, in two sweeps (Rosenfeld and Pfaltz).
std::vector<std::uint8_t> distancesToInside(const AirMap& map) {
    const ColumnGrid& grid = map.grid();
    std::vector<std::uint8_t> distances(grid.count(), farFromInside);
    for (const AirSpan& span : map.spans()) {
        if (span.kind == AirKind::Inside) {
            distances[span.column] = 0;
        }
    }

    for (const int direction : {1, -1}) {
        for (std::uint32_t i = 0; i < grid.count(); ++i) {
            const auto index = static_cast<std::uint32_t>(direction > 0 ? i : grid.count() - 1 - i);
            const ColumnXZ column = grid.columnOf(index);
            for (const ColumnXZ& step : {ColumnXZ(1, 0), ColumnXZ(-1, 1), ColumnXZ(0, 1), ColumnXZ(1, 1)}) {
                if (const ColumnXZ passed = column - step * direction; grid.holds(passed)) {
                    distances[index] =
                        static_cast<std::uint8_t>(std::min<int>(distances[index], distances[grid.indexOf(passed)] + 1));
                }
            }
        }
    }
    return distances;
}

std::vector<Plane> planesOfBrush(const SurveyedObject& brush) {
    std::vector<Plane> planes;
    std::optional<std::uint32_t> lastPart;
    for (const Fragment& triangle : fragmentsOf(*brush.mesh, brush.world)) {
        // Each face of a brush is a part of its mesh.
        if (std::exchange(lastPart, triangle.part) != triangle.part) {
            planes.push_back(Plane::through(triangle.polygon.front(), normalize(areaVectorOf(triangle.polygon))));
        }
    }
    return planes;
}

} // namespace

AirProbe::AirProbe(const AirMap& map, const Survey& survey)
    : m_map(map), m_playerHeight(survey.player.height), m_distances(distancesToInside(map)) {
    for (const SurveyedObject& object : survey.objects) {
        if (object.isConvex && object.isBarrier && object.hasOrdinaryPart()) {
            m_brushGrid.insert(m_brushes.size(), object.box);
            m_brushes.push_back({object.box, planesOfBrush(object)});
        }
    }
}

const AirSpan* AirProbe::spanBefore(const ColumnXZ& column, const Vec3& point, const Vec3& normal) const {
    const ColumnGrid& grid = m_map.grid();
    if (!grid.holds(column)) {
        return normal.y > 0 ? &groundBeyondGrid : &voidBeyondGrid;
    }
    if (std::abs(normal.y) <= minFloorRise) {
        return m_map.spanAt(column, point.y);
    }

    // A slope is higher or lower at the middle of the column than at the point.
    const Vec2 offset = grid.middleOf(column) - Vec2(point.x, point.z);
    const double height = point.y - dot(offset, Vec2(normal.x, normal.z)) / normal.y;
    return m_map.spanAt(column, height + std::copysign(probeOffset, normal.y));
}

const AirSpan* AirProbe::before(const Vec3& point, const Vec3& normal) const {
    const ColumnGrid& grid = m_map.grid();
    if (std::abs(normal.y) > minFloorRise) {
        return spanBefore(grid.columnAt(point), point, normal);
    }

    // This is just far enough for the middle of the column to lie in front of the face.
    const Vec3 outwards = normalize(Vec3(normal.x, 0, normal.z));
    const double reach = (std::abs(outwards.x) + std::abs(outwards.z)) * grid.side / 2 + probeOffset;
    return spanBefore(grid.columnAt(point + outwards * reach), point, normal);
}

const AirSpan* AirProbe::insideNear(const Vec3& point, const Vec3& normal) const {
    const ColumnGrid& grid = m_map.grid();
    const ColumnXZ own = grid.columnAt(point);
    if (!grid.holds(own) || m_distances[grid.indexOf(own)] > 1) {
        return nullptr;
    }

    const AirSpan* found = nullptr;
    ColumnRange{own - 1, own + 1}.forEach([&](const ColumnXZ& column) {
        const Vec2 offset = grid.middleOf(column) - Vec2(point.x, point.z);
        if (!found && (std::abs(normal.y) > minFloorRise || dot(offset, Vec2(normal.x, normal.z)) > 0)) {
            const AirSpan* air = spanBefore(column, point, normal);
            found = air && air->kind == AirKind::Inside ? air : nullptr;
        }
    });
    return found;
}

std::vector<const BrushVolume*> AirProbe::brushesIn(const Box& box) const {
    std::vector<const BrushVolume*> found;
    m_brushGrid.forEachIn(box, [&](std::size_t brush) { found.push_back(&m_brushes[brush]); });
    return found;
}

double AirProbe::distanceToInside(const Vec3& point) const {
    const ColumnGrid& grid = m_map.grid();
    const ColumnXZ column = grid.columnAt(point);
    if (!grid.holds(column) || m_distances[grid.indexOf(column)] == farFromInside) {
        return infinity;
    }
    return m_distances[grid.indexOf(column)] * grid.side / m_playerHeight;
}

bool AirProbe::comesNearInside(const Box& box, double distance) const {
    const ColumnGrid& grid = m_map.grid();
    const ColumnRange range = grid.rangeOf(box);
    const double maxColumns = distance * m_playerHeight / grid.side;
    for (int z = range.min.y; z <= range.max.y; ++z) {
        for (int x = range.min.x; x <= range.max.x; ++x) {
            if (m_distances[grid.indexOf({x, z})] <= maxColumns) {
                return true;
            }
        }
    }
    return false;
}

} // namespace diorama
