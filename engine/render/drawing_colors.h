#pragma once

#include "engine/scene/scene.h"
#include "engine/visibility/culler.h"

namespace diorama {

// These are the colours of DisplayMode::Drawing, and of what any mode adds to a level that is cut open.

inline constexpr Vec4 capColor{0.13, 0.14, 0.18, 1};
/// The storey below the one that is shown.
inline constexpr Vec4 ghostFaceColor{0.72, 0.76, 0.84, 0.22};
inline constexpr Vec4 ghostCapColor{0.25, 0.33, 0.5, 0.3};

/// A ramp of pale colours over a range of heights.
struct HeightTint {
    /// These are at its bottom, its middle and its top.
    std::array<Vec3, 3> colors{Vec3(1), Vec3(1), Vec3(1)};
    double bottom = 0;
    double top = 1;

    /// The ramp over a level's floors, or if those are not known, over all of it.
    static HeightTint of(const Scene& scene, const ViewFilter& filter);

    /// The colour of a face whose normal is in camera space. It must match fillColor() in scene_vertex.glsl.
    [[nodiscard]] Vec3 colorAt(double height, const Vec3& normal) const;
};

/// What the height's tint is multiplied by. Tool surfaces are translucent.
Vec4 fillColorOf(const Geometry& geometry, std::size_t part, bool byLayer);

/// A solid's edges have the colour of its layer, or else one that its group shares.
Vec4 wireColorOf(const Geometry& geometry);

} // namespace diorama
