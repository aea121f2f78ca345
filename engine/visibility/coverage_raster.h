#pragma once

#include "engine/math/vector.h"

#include <array>
#include <vector>

namespace diorama {

/// A coarse picture of what is hidden for certain. Each cell holds a nearness, from 0 at the far plane to 1 at the near
/// one, such that something at least that near covers the *whole* cell.
///
/// Testing each triangle by itself would leave a crack along every edge. So a surface is gathered first, then judged:
///
///     layers over a cell's centre - edges of the surface's rim that touch the cell > 0
///
/// Walking from the centre to anywhere in the cell, only a rim can take a layer away, so one layer is left all over.
/// The cell then takes the farthest depth of any triangle that touches it.
class CoverageRaster {
public:
    /// Of either side. It keeps edge functions within 32 bits.
    static constexpr int maxCells = 1024;

    CoverageRaster(int width, int height);

    /// Corners are in cells, at most a few beyond the edges, with their nearness in z. They run counter-clockwise.
    /// Bit i of `rim` is set if the edge opposite corner i is not shared with another triangle of the surface.
    void addTriangle(const std::array<Vec3, 3>& corners, unsigned rim);
    void finishSurface();

    /// Whether all of a rectangle is covered by something nearer.
    [[nodiscard]] bool covers(const Vec2& low, const Vec2& high, float nearness) const;
    /// How many cells have been worked on.
    [[nodiscard]] std::size_t work() const { return m_work; }

private:
    int m_width;
    int m_height;
    /// A whole number of vectors.
    int m_stride;
    std::vector<float> m_nearness;
    // The surface that is being gathered.
    std::vector<int> m_layers;
    std::vector<float> m_farthest;
    /// Left, bottom, right and top, inclusive.
    glm::ivec4 m_touched;
    std::size_t m_work = 0;
};

} // namespace diorama
