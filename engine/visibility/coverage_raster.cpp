#include "engine/visibility/coverage_raster.h"

#include <algorithm>
#include <cstring>
#include <utility>

// The compiler makes a copy of the function for each instruction set, and the loader picks the best that the processor
// has.
#if defined(__x86_64__) && !defined(__SANITIZE_THREAD__)
#define DIORAMA_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define DIORAMA_VECTORISED
#endif

namespace diorama {

namespace {

using CellRect = CoverageRaster::CellRect;

// Each SIMD vector holds this many cells of a row. Comparing two vectors gives -1 in each lane where the comparison
// holds, and 0 in the others, so the result serves as a mask. Their alignment is that of one element, so that they can
// lie anywhere in a row.
constexpr int lanes = 8;
using Ints [[gnu::vector_size(4 * lanes), gnu::aligned(4), gnu::may_alias]] = int;
using Floats [[gnu::vector_size(4 * lanes), gnu::aligned(4), gnu::may_alias]] = float;

/// Corners snap to this many steps a cell. Integers make neighbouring triangles agree exactly on their shared edge.
constexpr int steps = 16;
/// Snapping, here and in the graphics device, may move an edge by this many steps.
constexpr int snapError = 2;
/// A cell is taken to reach this many steps from its centre.
constexpr int sampleReach = steps / 2 + snapError;

/// A corner of a triangle in steps.
using SnappedCorner = glm::ivec2;

/// What the rasteriser needs of a triangle. It uses edge functions (Pineda, 1988), and each vector has one component
/// for the edge opposite each corner.
struct TriangleSetup {
    // An edge's function is x * dx + y * dy + origin at the centre of cell (x, y), and is positive inside.
    glm::ivec3 dx;
    glm::ivec3 dy;
    glm::ivec3 origin;
    /// How much an edge's function varies within a cell.
    glm::ivec3 slack;
    /// This is -1 where a centre exactly on the edge counts as inside, and otherwise 0.
    glm::ivec3 tie;
    /// This is 1 for an edge of the surface's boundary, and otherwise 0.
    glm::ivec3 isBoundary;
    /// This is 1, or -1 if snapping turned the triangle over.
    int layer;

    // The triangle's plane has a min nearness of x * slope.x + y * slope.y + offset within cell (x, y).
    glm::vec2 nearnessSlope;
    float nearnessOffset;
    /// The nearness of the farthest corner.
    float farthest;

    CellRect cells;
};

void setUpEdges(TriangleSetup& setup, const std::array<SnappedCorner, 3>& corners, unsigned boundary) {
    const glm::ivec2 first = corners[1] - corners[0];
    const glm::ivec2 second = corners[2] - corners[0];
    const bool isCounterClockwise = first.x * second.y >= first.y * second.x;
    setup.layer = isCounterClockwise ? 1 : -1;

    for (int i = 0; i < 3; ++i) {
        const glm::ivec2 from = corners[(i + 1) % 3];
        const glm::ivec2 along = (corners[(i + 2) % 3] - from) * setup.layer;
        setup.dx[i] = -along.y * steps;
        setup.dy[i] = along.x * steps;
        setup.origin[i] = along.x * (steps / 2 - from.y) - along.y * (steps / 2 - from.x);
        setup.slack[i] = (std::abs(along.x) + std::abs(along.y)) * sampleReach;
        setup.isBoundary[i] = static_cast<int>(boundary >> i & 1U);

        // Two triangles run along their shared edge in opposite ways, so this fill rule gives it to exactly one.
        const bool ownsEdge = along.y > 0 || (along.y == 0 && along.x > 0);
        setup.tie[i] = ownsEdge ? -1 : 0;
    }
}

void setUpNearness(TriangleSetup& setup, const std::array<Vec3, 3>& corners) {
    setup.farthest = static_cast<float>(std::min({corners[0].z, corners[1].z, corners[2].z}));

    // The plane of a sliver is too steep to trust. It is left at zero, and the farthest corner stands in.
    constexpr double minTwiceArea = 0.25;
    const Vec3 normal = cross(corners[1] - corners[0], corners[2] - corners[0]);
    if (normal.z > minTwiceArea) {
        const Vec2 slope = -Vec2(normal) / normal.z;
        const double atFirstCentre = corners[0].z + dot(slope, 0.5 - Vec2(corners[0]));
        const double dropWithinCell = (std::abs(slope.x) + std::abs(slope.y)) * sampleReach / steps;
        setup.nearnessSlope = glm::vec2(slope);
        setup.nearnessOffset = static_cast<float>(atFirstCentre - dropWithinCell);
    }
}

/// Counts one triangle in the layers of the cells that it touches, and lowers their nearness to its own.
DIORAMA_VECTORISED void gatherTriangle(const TriangleSetup& setup, int* layers, float* farthest,
                                       std::ptrdiff_t stride) {
    // The stores below may alias anything, so a copy saves reading the setup again after each.
    const TriangleSetup triangle = setup;
    const CellRect& cells = triangle.cells;
    const Ints lane{0, 1, 2, 3, 4, 5, 6, 7};

    for (int y = cells.min.y; y <= cells.max.y; ++y) {
        for (int x = cells.min.x / lanes * lanes; x <= cells.max.x; x += lanes) {
            const Ints column = lane + x;
            Ints touches = (column >= cells.min.x) & (column <= cells.max.x);
            Ints coversCentre = touches;
            Ints boundaryEdges{};
#pragma GCC unroll 3
            for (int i = 0; i < 3; ++i) {
                const Ints edge = column * triangle.dx[i] + (y * triangle.dy[i] + triangle.origin[i]);
                touches &= edge >= -triangle.slack[i];
                coversCentre &= edge > triangle.tie[i];
                boundaryEdges += (edge <= triangle.slack[i]) & triangle.isBoundary[i];
            }
            *reinterpret_cast<Ints*>(layers + y * stride + x) +=
                (coversCentre & triangle.layer) - (touches & boundaryEdges);

            // Beyond the triangle its plane runs on, but no point of it is farther than its farthest corner. Between
            // vectors, a conditional expression chooses lane by lane.
            const float rowNearness = static_cast<float>(y) * triangle.nearnessSlope.y + triangle.nearnessOffset;
            const Floats onPlane = __builtin_convertvector(column, Floats) * triangle.nearnessSlope.x + rowNearness;
            const Floats nearness = onPlane > triangle.farthest ? onPlane : triangle.farthest;
            Floats& kept = *reinterpret_cast<Floats*>(farthest + y * stride + x);
            kept = (touches & (nearness < kept)) ? nearness : kept;
        }
    }
}

/// Writes the gathered surface into the cells that it covers wholly and is nearer in, and clears it.
DIORAMA_VECTORISED void resolveSurface(const CellRect& cells, int* layers, float* farthest, float* nearness,
                                       std::ptrdiff_t stride) {
    for (int y = cells.min.y; y <= cells.max.y; ++y) {
        for (int x = cells.min.x / lanes * lanes; x <= cells.max.x; x += lanes) {
            Ints& count = *reinterpret_cast<Ints*>(layers + y * stride + x);
            Floats& gathered = *reinterpret_cast<Floats*>(farthest + y * stride + x);
            Floats& known = *reinterpret_cast<Floats*>(nearness + y * stride + x);
            known = ((count > 0) & (gathered > known)) ? gathered : known;

            count = Ints{};
            gathered = Floats{} + 1;
        }
    }
}

DIORAMA_VECTORISED bool allNearer(const CellRect& cells, float limit, const float* nearness, std::ptrdiff_t stride) {
    const Ints lane{0, 1, 2, 3, 4, 5, 6, 7};
    for (int y = cells.min.y; y <= cells.max.y; ++y) {
        Ints uncovered{};
        for (int x = cells.min.x / lanes * lanes; x <= cells.max.x; x += lanes) {
            const Ints isInRect = (lane + x >= cells.min.x) & (lane + x <= cells.max.x);
            uncovered |= isInRect & (*reinterpret_cast<const Floats*>(nearness + y * stride + x) <= limit);
        }

        // This asks whether any lane is set.
        std::array<std::uint64_t, lanes / 2> words{};
        std::memcpy(words.data(), &uncovered, sizeof uncovered);
        if ((words[0] | words[1] | words[2] | words[3]) != 0) {
            return false;
        }
    }
    return true;
}

} // namespace

CoverageRaster::CoverageRaster(int width, int height)
    : m_width(width), m_height(height), m_stride((width + lanes - 1) / lanes * lanes),
      m_nearness(static_cast<std::size_t>(m_stride) * height), m_layers(m_nearness.size()),
      m_farthest(m_nearness.size(), 1) {}

void CoverageRaster::addTriangle(const std::array<Vec3, 3>& corners, unsigned boundary) {
    std::array<SnappedCorner, 3> snapped{};
    std::ranges::transform(corners, snapped.begin(),
                           [](const Vec3& corner) { return SnappedCorner(floor(Vec2(corner) * double{steps} + 0.5)); });

    // Only the cells in the triangle's bounding box are visited.
    const glm::ivec2 low = min(snapped[0], min(snapped[1], snapped[2])) - snapError;
    const glm::ivec2 high = max(snapped[0], max(snapped[1], snapped[2])) + snapError;
    const CellRect cells{max(low, 0) / steps, min(high / steps, glm::ivec2(m_width, m_height) - 1)};
    if (high.x < 0 || high.y < 0 || cells.min.x > cells.max.x || cells.min.y > cells.max.y) {
        return;
    }

    TriangleSetup setup{.cells = cells};
    setUpEdges(setup, snapped, boundary);
    setUpNearness(setup, corners);
    gatherTriangle(setup, m_layers.data(), m_farthest.data(), m_stride);

    m_touched = {min(m_touched.min, cells.min), max(m_touched.max, cells.max)};
    m_work += static_cast<std::size_t>(cells.max.x - cells.min.x + lanes) * (cells.max.y - cells.min.y + 1);
}

void CoverageRaster::finishSurface() {
    resolveSurface(std::exchange(m_touched, CellRect()), m_layers.data(), m_farthest.data(), m_nearness.data(),
                   m_stride);
}

bool CoverageRaster::covers(const Vec2& low, const Vec2& high, float nearness) const {
    const Vec2 lastCell(m_width - 1, m_height - 1);
    const CellRect cells{glm::ivec2(clamp(low, Vec2(0), lastCell)), glm::ivec2(clamp(high, Vec2(0), lastCell))};
    return allNearer(cells, nearness, m_nearness.data(), m_stride);
}

} // namespace diorama
