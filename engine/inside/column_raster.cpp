#include "engine/inside/column_raster.h"

#include "engine/inside/fragments.h"

namespace diorama {

namespace {

/// A face is a wall if its normal rises or falls by less than this, which is at 45 degrees.
constexpr double maxWallRise = 0.7;
/// A column does not pass through a face whose normal rises or falls by less than this.
constexpr double minCrossedRise = 1e-4;

/// The ends of the segment in which a triangle meets a plane across one of the world's axes.
std::optional<std::array<Vec3, 2>> sliceOf(const std::array<Vec3, 3>& triangle, int axis, double value) {
    std::array<Vec3, 2> ends{};
    std::size_t count = 0;
    for (std::size_t i = 0; i < triangle.size(); ++i) {
        const Vec3& from = triangle[i];
        const Vec3& to = triangle[(i + 1) % triangle.size()];
        if ((from[axis] < value) != (to[axis] < value)) {
            ends[count++] = mix(from, to, (value - from[axis]) / (to[axis] - from[axis]));
        }
    }
    return count == ends.size() ? std::optional(ends) : std::nullopt;
}

} // namespace

ColumnRaster::ColumnRaster(const ColumnGrid& grid, const PlayerMetrics& player)
    : m_grid(grid), m_minLevelCosine(std::cos(glm::radians(player.slope + 1))) {}

std::int32_t& ColumnRaster::lastCrossingOf(const ColumnXZ& column) {
    const ColumnXZ offset = column - m_range.min;
    return m_lastCrossings[static_cast<std::size_t>(offset.y) * m_range.size().x + offset.x];
}

void ColumnRaster::add(const SurveyedObject& object) {
    m_range = m_grid.rangeOf(object.box);
    m_lastCrossings.assign(static_cast<std::size_t>(m_range.size().x) * m_range.size().y, -1);
    m_crossings.clear();
    if (m_lastCrossings.empty()) {
        return;
    }

    const MeshData& mesh = *object.mesh;
    const double handedness = object.world.mirrors() ? -1 : 1;
    for (std::size_t index = 0; index < mesh.parts.size(); ++index) {
        const MeshPart& part = mesh.parts[index];
        for (std::uint32_t i = 0; cornerCount(part.primitive) == 3 && i < part.primitiveCount(); ++i) {
            const glm::uvec3 corners = mesh.corners(part, i);
            const PlacedTriangle triangle{object.world.point(mesh.positions[corners.x]),
                                          object.world.point(mesh.positions[corners.y]),
                                          object.world.point(mesh.positions[corners.z])};
            const Vec3 normal =
                handedness * normalizeOr(cross(triangle[1] - triangle[0], triangle[2] - triangle[0]), Vec3(0));

            if (std::abs(normal.y) > minCrossedRise) {
                addCrossings(triangle, normal, object.useOf(index) == SurfaceUse::Sky);
            }
            if (std::abs(normal.y) < maxWallRise) {
                addWalls(triangle, 0);
                addWalls(triangle, 1);
            }
        }
    }

    m_range.forEach([&](const ColumnXZ& column) {
        m_inColumn.clear();
        for (std::int32_t i = lastCrossingOf(column); i >= 0; i = m_crossings[i].previous) {
            m_inColumn.push_back(m_crossings[i]);
        }
        if (!m_inColumn.empty()) {
            addSolidsOfColumn(m_grid.indexOf(column), object.box);
        }
    });
}

// Each row of columns meets the triangle in a segment, and passes through it between that segment's ends.
void ColumnRaster::addCrossings(const PlacedTriangle& triangle, const Vec3& normal, bool isSky) {
    const ColumnRange range = m_grid.middlesIn(boxOfPolygon(triangle));
    for (int z = range.min.y; z <= range.max.y && range.min.x <= range.max.x; ++z) {
        const std::optional<std::array<Vec3, 2>> slice = sliceOf(triangle, 2, m_grid.middleOf({0, z}).y);
        if (!slice) {
            continue;
        }

        const ColumnRange row = m_grid.middlesIn(boxOfPolygon(*slice));
        const Vec3& onFace = slice->front();
        for (int x = std::max(row.min.x, m_range.min.x); x <= std::min(row.max.x, m_range.max.x); ++x) {
            const double height = onFace.y - (m_grid.middleOf({x, z}).x - onFace.x) * normal.x / normal.y;
            std::int32_t& last = lastCrossingOf({x, z});
            m_crossings.push_back({.height = static_cast<float>(height),
                                   .facesUp = normal.y > 0,
                                   .isLevel = normal.y > m_minLevelCosine,
                                   .isSky = isSky,
                                   .previous = last});
            last = static_cast<std::int32_t>(m_crossings.size() - 1);
        }
    }
}

/// `axis` is 0 for the links that run along X, and 1 for those along Z.
void ColumnRaster::addWalls(const PlacedTriangle& triangle, int axis) {
    const int other = 1 - axis;
    const int worldAxis = 2 * axis;
    const ColumnRange range = m_grid.middlesIn(boxOfPolygon(triangle));

    ColumnXZ column(0);
    for (column[other] = range.min[other]; column[other] <= range.max[other]; ++column[other]) {
        const std::optional<std::array<Vec3, 2>> slice = sliceOf(triangle, 2 * other, m_grid.middleOf(column)[other]);
        if (!slice) {
            continue;
        }

        // A link starts at the middle of its column.
        const Box box = boxOfPolygon(*slice);
        const ColumnRange links = m_grid.rangeOf({box.min - m_grid.side / 2, box.max - m_grid.side / 2});
        for (column[axis] = links.min[axis]; column[axis] <= links.max[axis]; ++column[axis]) {
            Box within = box;
            if (links.min[axis] < links.max[axis]) {
                const double start = m_grid.middleOf(column)[axis];
                within = boxOfPolygon(partBelow(partAbove(*slice, worldAxis, start), worldAxis, start + m_grid.side));
            }
            if (!within.isEmpty()) {
                walls.push_back({2 * m_grid.indexOf(column) + axis, static_cast<float>(within.min.y),
                                 static_cast<float>(within.max.y)});
            }
        }
    }
}

void ColumnRaster::addSolidsOfColumn(std::uint32_t column, const Box& box) {
    // From the top down, a face that looks up leads into the object, and one that looks down leads out.
    std::ranges::sort(m_inColumn, std::greater(),
                      [](const Crossing& each) { return std::pair(each.height, each.facesUp); });
    int depth = 0;
    bool isClosed = true;
    for (const Crossing& crossing : m_inColumn) {
        depth += crossing.facesUp ? 1 : -1;
        isClosed = isClosed && depth >= 0;
    }
    isClosed = isClosed && depth == 0;

    for (std::size_t first = 0; first < m_inColumn.size();) {
        // In a closed mesh a solid ends where the winding number is zero again. In an open one it is a pair of faces.
        std::size_t last = first;
        if (isClosed) {
            for (depth = 1; depth > 0; depth += m_inColumn[last].facesUp ? 1 : -1) {
                ++last;
            }
        } else if (m_inColumn[first].facesUp && first + 1 < m_inColumn.size() && !m_inColumn[first + 1].facesUp) {
            ++last;
        }

        const Crossing& top = m_inColumn[first];
        const Crossing& bottom = m_inColumn[last];
        SolidSpan solid{.column = column,
                        .bottom = bottom.height,
                        .top = top.height,
                        .topIsFloor = top.facesUp && !top.isSky,
                        .topIsLevel = top.isLevel,
                        .bottomIsSky = bottom.isSky};

        // A wall of a kit has no underside, and a room under another has no top. Each is solid to the end of its box.
        if (bottom.facesUp && last + 1 == m_inColumn.size()) {
            solid.bottom = static_cast<float>(box.min.y);
        }
        if (!top.facesUp && first == 0) {
            solid.top = static_cast<float>(box.max.y);
        }
        solids.push_back(solid);
        first = last + 1;
    }
}

} // namespace diorama
