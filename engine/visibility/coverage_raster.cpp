#include "engine/visibility/coverage_raster.h"

#include <algorithm>
#include <cstring>
#include <utility>

// The compiler makes a copy for each, and the loader picks the best that the processor has.
#if defined(__x86_64__) && !defined(__SANITIZE_THREAD__)
#define DIORAMA_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define DIORAMA_VECTORISED
#endif

namespace diorama {

namespace {

constexpr int lanes = 8;
// Their alignment is that of one element, so that they can lie anywhere in a row.
using Ints [[gnu::vector_size(4 * lanes), gnu::aligned(4), gnu::may_alias]] = int;
using Floats [[gnu::vector_size(4 * lanes), gnu::aligned(4), gnu::may_alias]] = float;

/// Corners snap to this many steps a cell. Integers make neighbouring triangles agree exactly on their shared edge.
constexpr int steps = 16;
/// From a cell's centre to its side, and two steps for the snapping here and in the graphics device.
constexpr int sampleReach = steps / 2 + 2;
constexpr glm::ivec4 untouched(CoverageRaster::maxCells, CoverageRaster::maxCells, -1, -1);

struct TriangleSetup {
    // Each edge is x * dx + y * dy + origin at the centre of cell (x, y), and is positive inside.
    glm::ivec3 dx;
    glm::ivec3 dy;
    glm::ivec3 origin;
    /// How much an edge's value varies within a cell.
    glm::ivec3 slack;
    /// -1 where a centre exactly on the edge counts as inside, and otherwise 0.
    glm::ivec3 tie;
    /// Each is 1 or 0.
    glm::ivec3 rim;
    /// -1 if snapping turned the triangle over.
    int layer;
    /// The least nearness within a cell, as x * [0] + y * [1] + [2].
    glm::vec3 plane;
    float farthest;
    glm::ivec4 cells;
};

DIORAMA_VECTORISED void gatherTriangle(const TriangleSetup& setup, int* layers, float* farthest,
                                       std::ptrdiff_t stride) {
    const TriangleSetup t = setup;
    const Ints lane{0, 1, 2, 3, 4, 5, 6, 7};
    for (int y = t.cells.y; y <= t.cells.w; ++y) {
        for (int x = t.cells.x / lanes * lanes; x <= t.cells.z; x += lanes) {
            const Ints column = lane + x;
            Ints touches = (column >= t.cells.x) & (column <= t.cells.z);
            Ints inside = touches;
            Ints rims{};
#pragma GCC unroll 3
            for (int i = 0; i < 3; ++i) {
                const Ints edge = column * t.dx[i] + (y * t.dy[i] + t.origin[i]);
                touches &= edge >= -t.slack[i];
                inside &= edge > t.tie[i];
                rims += (edge <= t.slack[i]) & t.rim[i];
            }
            *reinterpret_cast<Ints*>(layers + y * stride + x) += (inside & t.layer) - (touches & rims);
            Floats depth = __builtin_convertvector(column, Floats) * t.plane[0] +
                           (static_cast<float>(y) * t.plane[1] + t.plane[2]);
            depth = depth > t.farthest ? depth : t.farthest;
            Floats& kept = *reinterpret_cast<Floats*>(farthest + y * stride + x);
            kept = (touches & (depth < kept)) ? depth : kept;
        }
    }
}

DIORAMA_VECTORISED void judgeCells(const glm::ivec4& cells, int* layers, float* farthest, float* nearness,
                                   std::ptrdiff_t stride) {
    for (int y = cells.y; y <= cells.w; ++y) {
        for (int x = cells.x / lanes * lanes; x <= cells.z; x += lanes) {
            Ints& count = *reinterpret_cast<Ints*>(layers + y * stride + x);
            Floats& depth = *reinterpret_cast<Floats*>(farthest + y * stride + x);
            Floats& known = *reinterpret_cast<Floats*>(nearness + y * stride + x);
            known = ((count > 0) & (depth > known)) ? depth : known;
            count = Ints{};
            depth = Floats{} + 1;
        }
    }
}

DIORAMA_VECTORISED bool allNearer(const glm::ivec4& cells, float limit, const float* nearness, std::ptrdiff_t stride) {
    const Ints lane{0, 1, 2, 3, 4, 5, 6, 7};
    for (int y = cells.y; y <= cells.w; ++y) {
        Ints open{};
        for (int x = cells.x / lanes * lanes; x <= cells.z; x += lanes) {
            open |= (lane + x >= cells.x) & (lane + x <= cells.z) &
                    (*reinterpret_cast<const Floats*>(nearness + y * stride + x) <= limit);
        }
        std::array<std::uint64_t, lanes / 2> words{};
        std::memcpy(words.data(), &open, sizeof open);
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
      m_farthest(m_nearness.size(), 1), m_touched(untouched) {}

void CoverageRaster::addTriangle(const std::array<Vec3, 3>& corners, unsigned rim) {
    std::array<glm::ivec2, 3> p{};
    std::ranges::transform(corners, p.begin(),
                           [](const Vec3& corner) { return glm::ivec2(floor(Vec2(corner) * double{steps} + 0.5)); });
    TriangleSetup t{};
    const glm::ivec2 low = max(min(p[0], min(p[1], p[2])) - (sampleReach - steps / 2), 0) / steps;
    const glm::ivec2 high = max(p[0], max(p[1], p[2])) + (sampleReach - steps / 2);
    t.cells = {low, min(high / steps, glm::ivec2(m_width, m_height) - 1)};
    if (high.x < 0 || high.y < 0 || t.cells.x > t.cells.z || t.cells.y > t.cells.w) {
        return;
    }
    t.layer = (p[1].x - p[0].x) * (p[2].y - p[0].y) >= (p[1].y - p[0].y) * (p[2].x - p[0].x) ? 1 : -1;
    for (int i = 0; i < 3; ++i) {
        const glm::ivec2 from = p[(i + 1) % 3];
        const glm::ivec2 along = (p[(i + 2) % 3] - from) * t.layer;
        t.dx[i] = -along.y * steps;
        t.dy[i] = along.x * steps;
        t.origin[i] = along.x * (steps / 2 - from.y) - along.y * (steps / 2 - from.x);
        t.slack[i] = (std::abs(along.x) + std::abs(along.y)) * sampleReach;
        t.tie[i] = along.y > 0 || (along.y == 0 && along.x > 0) ? -1 : 0;
        t.rim[i] = static_cast<int>(rim >> i & 1U);
    }

    t.farthest = static_cast<float>(std::min({corners[0].z, corners[1].z, corners[2].z}));
    const Vec3 normal = cross(corners[1] - corners[0], corners[2] - corners[0]);
    // The plane of a sliver is too steep to trust, and its farthest corner stands in.
    if (normal.z > 0.25) {
        const Vec2 slope = -Vec2(normal) / normal.z;
        const double margin = (std::abs(slope.x) + std::abs(slope.y)) * sampleReach / steps;
        t.plane = {slope, corners[0].z + dot(slope, 0.5 - Vec2(corners[0])) - margin};
    }
    gatherTriangle(t, m_layers.data(), m_farthest.data(), m_stride);
    m_touched = {min(glm::ivec2(m_touched), low), std::max(m_touched.z, t.cells.z), std::max(m_touched.w, t.cells.w)};
    m_work += static_cast<std::size_t>(t.cells.z - t.cells.x + lanes) * (t.cells.w - t.cells.y + 1);
}

void CoverageRaster::finishSurface() {
    judgeCells(std::exchange(m_touched, untouched), m_layers.data(), m_farthest.data(), m_nearness.data(), m_stride);
}

bool CoverageRaster::covers(const Vec2& low, const Vec2& high, float nearness) const {
    const Vec2 last(m_width - 1, m_height - 1);
    return allNearer({glm::ivec2(clamp(low, Vec2(0), last)), glm::ivec2(clamp(high, Vec2(0), last))}, nearness,
                     m_nearness.data(), m_stride);
}

} // namespace diorama
