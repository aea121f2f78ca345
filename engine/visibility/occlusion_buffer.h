#pragma once

#include "engine/math/clipper.h"
#include "engine/math/frustum.h"
#include "engine/scene/nodes/geometry.h"
#include "engine/visibility/coverage_raster.h"

namespace diorama {

/// Finds what opaque geometry hides in one view. It errs only towards "visible".
///
/// This is software occlusion culling: occluders are rasterised into a CoverageRaster, and boxes are tested against it.
/// Vertices go into a clip space of (x, y, depth), where the view's sides are x = ±w and y = ±w, with w the depth in
/// perspective and 1 without. They are clipped there, and only then divided by w.
class OcclusionBuffer {
public:
    /// What the section's planes cut away hides nothing. Points and lines reach `thinMargin` pixels beyond their box.
    OcclusionBuffer(const View& view, std::span<const Plane> section, double thinMargin);

    /// The rectangle of cells that a box falls in.
    struct Footprint {
        Vec2 low{0};
        Vec2 high{0};
        /// The nearness of the box's nearest corner. It is 1 if the box reaches the near plane.
        double nearness = 1;
    };
    [[nodiscard]] Footprint footprintOf(const Box& box, bool thin) const;
    [[nodiscard]] bool hides(const Footprint& footprint) const;

    /// Draws the geometry as an occluder if it is opaque, and large enough on screen to be worth its triangles.
    void offer(const Geometry& geometry, const Footprint& footprint);
    [[nodiscard]] std::size_t occluderCount() const { return m_occluders; }

private:
    [[nodiscard]] bool isWorthDrawing(const Geometry& geometry, const Footprint& footprint) const;
    /// Fills m_vertices and m_outcodes, and returns the planes that the mesh crosses.
    PlaneMask transformVertices(const MeshData& mesh, const Affine& world);
    /// Fills m_facesEye.
    void findFacing(const MeshTopology& mesh, const Affine& world);
    /// Draws, as one surface, the triangles that face the eye or else those that face away. `reversed` says that these
    /// run clockwise on screen.
    void drawFaces(const MeshTopology& mesh, bool frontFacing, bool reversed, PlaneMask crossed);
    void drawClipped(const std::array<Vec3, 3>& corners, unsigned boundary, Clipper& clipper);
    /// Does the perspective division, from clip space to cells and nearness.
    [[nodiscard]] Vec3 toRaster(const Vec3& point) const;

    View m_view;
    glm::ivec2 m_size;
    /// This and the offset map a point of the world, taken relative to the eye, to clip space.
    Mat3 m_toClip{1};
    Vec3 m_clipOffset{0};
    PlaneSet m_planes;
    /// This margin is in cells.
    double m_thinMargin;
    /// The raster is made for the first occluder.
    std::optional<CoverageRaster> m_raster;
    std::size_t m_occluders = 0;
    std::size_t m_triangles = 0;

    // These describe the occluder that is being drawn, and are kept so that the next one need not allocate.
    std::vector<Vec3> m_vertices;
    std::vector<PlaneMask> m_outcodes;
    std::vector<std::uint8_t> m_facesEye;
};

} // namespace diorama
