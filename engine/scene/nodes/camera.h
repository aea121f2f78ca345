#pragma once

#include "engine/math/frustum.h"
#include "engine/scene/nodes/spatial.h"

namespace diorama {

enum class Projection : std::uint8_t { Perspective, Orthographic };

/// A leaf that looks along its -Z.
class Camera final : public Spatial {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }
    [[nodiscard]] const Camera* asCamera() const override { return this; }

    /// The frustum for an aspect ratio. Its vertical extent is the same at any aspect, and if `sides` is set, so is its
    /// width. Values that would leave no volume are pushed apart.
    [[nodiscard]] Frustum frustum(double aspect) const;
    /// What it sees when it draws into its viewport's share of `picture`.
    [[nodiscard]] View view(const PixelRect& picture) const;

    Projection projection = Projection::Perspective;
    /// The vertical field of view in perspective, in degrees.
    double fov = 60;
    /// The height of an orthographic view, in metres.
    double height = 10;
    double near = 0.1;
    double far = 1000;
    /// Left, right, bottom and top, in place of `fov` or `height`. In perspective they are on the near plane.
    std::optional<Vec4> sides;
    /// X, Y, width and height, as fractions of the picture from its bottom left.
    Vec4 viewport{0, 0, 1, 1};
    /// Whether it also draws into its viewport in the picture of every other camera, for split screen or picture in
    /// picture.
    bool inset = false;
};

} // namespace diorama
