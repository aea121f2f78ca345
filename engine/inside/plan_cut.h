#pragma once

#include "engine/inside/fragments.h"
#include "engine/inside/storeys.h"

namespace diorama {

/// The height at which a plan is cut, column by column. It follows the highest floor, and goes on through the walls.
class PlanCut {
public:
    /// It follows only the floors of `band`. The map must be classified, and have columns.
    PlanCut(const AirMap& map, const PlayerMetrics& player, const StoreyBand& band);

    /// Beyond the grid, it is that of the nearest column.
    [[nodiscard]] double heightAt(const Vec3& point) const;
    /// The one height at which to cut a piece. It is infinite if the piece should stay whole.
    [[nodiscard]] double heightThrough(const Box& box) const;
    /// The share of the columns in a box whose floor is within it, and above its foot, as on stairs.
    [[nodiscard]] double shareOfStepsIn(const Box& box) const;

    /// The parts of a convex polygon that lie below the cut.
    [[nodiscard]] std::vector<Polygon3> partsBelow(const Polygon3& polygon) const;
    /// What is solid of an object where the cut passes through it near a floor.
    [[nodiscard]] std::vector<Polygon3> capsOf(const SurveyedObject& object) const;

private:
    void followFloors(const AirMap& map, const PlayerMetrics& player, const StoreyBand& band);
    void passThroughWalls(const AirMap& map, int maxColumns);
    void fillGaps();
    [[nodiscard]] ColumnRange nearestColumnsOf(const Box& box) const;

    ColumnGrid m_grid;
    /// The floor that each column follows. It is minus infinity for one that has none.
    std::vector<float> m_floors;
    std::vector<float> m_heights;
    /// The max height among each column and its neighbours. The edge of a floor lies anywhere in the column beside it,
    /// so going by this keeps that edge whole.
    std::vector<float> m_maxHeights;
    /// Whether a column is near enough to a floor to be one of its walls.
    std::vector<bool> m_isNearFloor;
};

} // namespace diorama
