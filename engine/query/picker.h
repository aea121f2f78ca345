#pragma once

#include "engine/query/triangle_index.h"
#include "engine/visibility/culler.h"

namespace diorama {

struct Hit {
    const Geometry* geometry = nullptr;
    std::uint32_t part = 0;
    /// The distance is measured along the ray. Screen polygons are at minus or plus infinity.
    double distance = 0;
    Vec3 point{0};
    /// A unit vector on the ray's side of the surface.
    Vec3 normal{0, 1, 0};
    /// The corner of the triangle or segment that is nearest to `point`.
    Vec3 nearestVertex{0};
    /// Whether it is on the fill of a cut, and so within the geometry rather than on one of its faces.
    bool isCap = false;
};

/// For a hit on a cap, the nearest point of a face that the cut passes through. Any other hit is given back as it is.
Hit onSideOfCap(const Hit& hit);

/// Finds what is drawn at a place in a view, or along a ray. A face that culling hides is not hit, and neither is
/// anything that the filter leaves out. The caps of its cuts are.
class Picker {
public:
    /// Returns the nearest hit on each geometry under a pixel position, nearest first. Lines and points count from
    /// `tolerance` pixels away. Nothing is hit outside the view's viewport.
    std::vector<Hit> pick(const Scene& scene, const View& view, const Vec2& pixel, const ViewFilter& filter = {},
                          double tolerance = 4);

    /// Returns the nearest triangle along a world ray whose direction is a unit vector.
    std::optional<Hit> cast(const Scene& scene, const Ray& ray, const ViewFilter& filter = {});

    /// Whether anything that is drawn lies between two points.
    bool isBlocked(const Scene& scene, const Vec3& from, const Vec3& to, const ViewFilter& filter);

private:
    /// The nearest of a geometry's faces and caps.
    std::optional<Hit> hitShown(const Scene& scene, const Geometry& geometry, const Ray& ray, const ViewFilter& filter);
    std::optional<Hit> hitTriangles(const Geometry& geometry, const MeshHandle& triangles, const Ray& ray,
                                    const ViewFilter& filter);
    std::optional<Hit> hitScreenPolygon(const Geometry& geometry, const View& view, const Vec2& pixel);

    TriangleIndex m_triangles;
};

/// The map from a screen polygon's vertices to its viewport, which runs from (0, 0) at the bottom left to (1, 1).
Affine screenPlacement(const Geometry& geometry, double aspect);

} // namespace diorama
