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

    /// Keeps the vertical extent at any aspect, unless `sides` is set. Values that leave no volume are pushed apart.
    [[nodiscard]] Frustum frustum(double aspect) const;
    /// What it sees when it draws into its viewport's share of `picture`.
    [[nodiscard]] View view(const PixelRect& picture) const;

    Projection projection = Projection::Perspective;
    double fov = 60;
    double height = 10;
    double near = 0.1;
    double far = 1000;
    /// Left, right, bottom and top, in place of `fov` or `height`. In perspective they are on the near plane.
    std::optional<Vec4> sides;
    /// X, Y, width and height, as fractions of the picture from its bottom left.
    Vec4 viewport{0, 0, 1, 1};
    /// Also draws into its viewport in the picture of every other camera: split screen, or picture in picture.
    bool inset = false;
};

} // namespace diorama
