#pragma once

#include "engine/math/clipper.h"
#include "engine/math/frustum.h"
#include "engine/scene/nodes/geometry.h"
#include "engine/visibility/coverage_raster.h"

namespace diorama {

/// Finds what opaque geometry hides in one view. It errs only towards "visible".
///
/// Vertices go by one matrix an object into a space of (x, y, depth), where the picture's sides are x = ±w and y = ±w,
/// with w the depth in perspective and 1 without. They are clipped there, and only then divided.
class OcclusionBuffer {
public:
    /// What the section's planes cut away hides nothing. Points and lines reach `thinMargin` pixels beyond their box.
    OcclusionBuffer(const View& view, std::span<const Plane> section, double thinMargin);

    /// Where a box falls in the picture.
    struct Footprint {
        Vec2 low{0};
        Vec2 high{0};
        /// Of its nearest corner. 1 if it reaches the near plane.
        double nearness = 1;
    };
    [[nodiscard]] Footprint footprintOf(const Box& box, bool thin) const;
    [[nodiscard]] bool hides(const Footprint& footprint) const;

    /// Draws the geometry as an occluder if it is opaque, and large enough in the picture to be worth its triangles.
    void offer(const Geometry& geometry, const Footprint& footprint);
    [[nodiscard]] std::size_t occluderCount() const { return m_occluders; }

private:
    void drawFaces(const MeshTopology& mesh, bool frontFacing, bool reversed, PlaneMask crossed);
    void drawClipped(const std::array<Vec3, 3>& corners, unsigned rim, Clipper& clipper);
    /// To cells and nearness.
    [[nodiscard]] Vec3 divided(const Vec3& point) const;

    View m_view;
    glm::ivec2 m_size;
    /// From the world, relative to the eye.
    Mat3 m_toClip{1};
    Vec3 m_clipOffset{0};
    PlaneSet m_planes;
    double m_thinMargin;
    /// Made for the first occluder.
    std::optional<CoverageRaster> m_raster;
    std::size_t m_occluders = 0;
    std::size_t m_triangles = 0;
    // Of the occluder that is being drawn.
    std::vector<Vec3> m_vertices;
    std::vector<PlaneMask> m_outcodes;
    std::vector<std::uint8_t> m_facesEye;
};

} // namespace diorama
