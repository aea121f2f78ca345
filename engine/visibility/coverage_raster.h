#pragma once

#include "engine/math/vector.h"

#include <array>
#include <vector>

namespace diorama {

/// A coarse, conservative depth buffer that is drawn on the processor. Each cell holds a nearness (a reversed depth,
/// from 0 at the far plane to 1 at the near one), such that something at least that near covers the *whole* cell.
///
/// Testing each triangle by itself would leave a crack along every edge. So a surface is gathered first. It covers a
/// cell if
///
///     layers over a cell's centre - boundary edges of the surface that touch the cell > 0
///
/// Walking from the centre to anywhere in the cell, only a boundary edge can take a layer away, so one layer is left
/// all over. The cell then takes the farthest depth of any triangle that touches it.
class CoverageRaster {
public:
    /// Neither side has more cells than this, which keeps edge functions within 32 bits.
    static constexpr int maxCells = 1024;

    /// A rectangle of cells, which includes both of its corners. It is empty by default.
    struct CellRect {
        glm::ivec2 min{maxCells};
        glm::ivec2 max{-1};
    };

    CoverageRaster(int width, int height);

    /// Corners are in cells, at most a few beyond the edges, with their nearness in z. They run counter-clockwise.
    /// Bit i of `boundary` is set if the edge opposite corner i is not shared with another triangle of the surface.
    void addTriangle(const std::array<Vec3, 3>& corners, unsigned boundary);
    /// Writes the cells that the triangles since the last call cover, and begins a new surface.
    void finishSurface();

    /// Whether all of a rectangle is covered by something nearer.
    [[nodiscard]] bool covers(const Vec2& low, const Vec2& high, float nearness) const;
    /// How many cells have been worked on.
    [[nodiscard]] std::size_t work() const { return m_work; }

private:
    int m_width;
    int m_height;
    /// The length of a row, which is padded to a whole number of SIMD vectors.
    int m_stride;
    std::vector<float> m_nearness;
    std::size_t m_work = 0;

    // These describe the surface that is being gathered.
    std::vector<int> m_layers;
    std::vector<float> m_farthest;
    CellRect m_touched;
};

} // namespace diorama
