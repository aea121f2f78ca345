#pragma once

#include "engine/inside/column_grid.h"
#include "engine/inside/survey.h"

namespace diorama {

/// A stretch of one column that one object fills.
struct SolidSpan {
    std::uint32_t column = 0;
    float bottom = 0;
    float top = 0;
    bool topIsFloor = false;
    bool topIsLevel = false;
    bool bottomIsSky = false;
};

/// The heights at which a face stands between two columns.
struct WallSpan {
    /// It is twice the index of the lower column, plus 0 if the other lies along X, and 1 if along Z.
    std::uint32_t link = 0;
    float bottom = 0;
    float top = 0;
};

/// Finds where objects fill the middle lines of columns, and where their faces stand between those lines.
class ColumnRaster {
public:
    ColumnRaster(const ColumnGrid& grid, const PlayerMetrics& player);

    void add(const SurveyedObject& object);

    /// Both are in no order.
    std::vector<SolidSpan> solids;
    std::vector<WallSpan> walls;

private:
    using PlacedTriangle = std::array<Vec3, 3>;

    /// A place where a column passes through a face.
    struct Crossing {
        float height = 0;
        bool facesUp = false;
        bool isLevel = false;
        bool isSky = false;
        /// The index of the column's crossing that was found before this one, or -1.
        std::int32_t previous = -1;
    };

    void addCrossings(const PlacedTriangle& triangle, const Vec3& normal, bool isSky);
    void addWalls(const PlacedTriangle& triangle, int axis);
    void addSolidsOfColumn(std::uint32_t column, const Box& box);
    std::int32_t& lastCrossingOf(const ColumnXZ& column);

    ColumnGrid m_grid;
    double m_minLevelCosine;

    // These are about the object that is being added.
    ColumnRange m_range;
    std::vector<std::int32_t> m_lastCrossings;
    std::vector<Crossing> m_crossings;
    std::vector<Crossing> m_inColumn;
};

} // namespace diorama
