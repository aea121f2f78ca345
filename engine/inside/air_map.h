#pragma once

#include "engine/core/progress.h"
#include "engine/inside/column_grid.h"
#include "engine/inside/survey.h"

namespace diorama {

enum class AirKind : std::uint8_t {
    /// It has no floor.
    Void,
    /// Its floor is one that nobody walks on and no room is under, such as the top of a wall.
    Ledge,
    Roof,
    Outdoors,
    /// It belongs to a room or to a courtyard.
    Inside,
};

/// A stretch of one column that nothing solid is in.
struct AirSpan {
    /// These are infinite below the lowest solid, and above the highest.
    float bottom = 0;
    float top = 0;
    std::uint32_t column = 0;

    // These follow from the faces that bound it.
    bool hasFloor : 1 = false;
    /// Whether its floor is flat enough to stand on.
    bool isLevel : 1 = false;
    /// Whether it has a ceiling other than the sky.
    bool isCovered : 1 = false;
    /// Whether its ceiling is a sky surface.
    bool isUnderSky : 1 = false;

    // These are set by classifyAir().
    bool isReachable : 1 = false;
    /// Whether its floor is part of one that a plan should show, unlike the top of a crate or of a beam.
    bool isMainFloor : 1 = false;
    AirKind kind = AirKind::Void;
};

/// The air of a level, as spans in a grid of columns, and the walls that stand between neighbouring columns.
///
/// It is a height field like Recast's, but it knows which way each face looks, so a thick solid is not hollow. Walls
/// are kept between the columns and not in them, so that one of any thinness divides two rooms.
class AirMap {
public:
    /// It has no columns.
    AirMap() = default;
    AirMap(const Survey& survey, const ColumnGrid& grid, const Progress& progress);

    [[nodiscard]] const ColumnGrid& grid() const { return m_grid; }
    [[nodiscard]] std::span<AirSpan> spans() { return m_spans; }
    [[nodiscard]] std::span<const AirSpan> spans() const { return m_spans; }
    [[nodiscard]] std::uint32_t indexOf(const AirSpan& span) const {
        return static_cast<std::uint32_t>(&span - m_spans.data());
    }

    /// They run from the bottom up. There are none beyond the grid.
    [[nodiscard]] std::span<const AirSpan> spansIn(const ColumnXZ& column) const {
        if (!m_grid.holds(column)) {
            return {};
        }
        const std::uint32_t index = m_grid.indexOf(column);
        return spans().subspan(m_firstSpans[index], m_firstSpans[index + 1] - m_firstSpans[index]);
    }

    /// It is null where the column is solid, and beyond the grid.
    [[nodiscard]] const AirSpan* spanAt(const ColumnXZ& column, double height) const {
        for (const AirSpan& span : spansIn(column)) {
            if (height < span.top) {
                return height >= span.bottom ? &span : nullptr;
            }
        }
        return nullptr;
    }

    /// Whether a face stands, at a height, between a column and its neighbour one of columnSteps away.
    [[nodiscard]] bool isWalledOff(const ColumnXZ& column, std::size_t step, double height) const;

private:
    struct Heights {
        float bottom = 0;
        float top = 0;
    };

    ColumnGrid m_grid;
    std::vector<AirSpan> m_spans;
    /// Where each column's spans start. It has one more entry than there are columns.
    std::vector<std::uint32_t> m_firstSpans;
    std::vector<Heights> m_walls;
    /// The same for the walls. Each column has two entries, for its neighbours along +X and along +Z.
    std::vector<std::uint32_t> m_firstWalls;
};

/// A grid over the part of a level that has walls. It has no columns if there is none, or if it is too large for
/// columns that could tell a door from a wall.
ColumnGrid columnGridFor(const Survey& survey);

} // namespace diorama
