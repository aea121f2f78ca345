#pragma once

#include "engine/math/box.h"

namespace diorama {

/// The volume that a camera sees, in its own space, looking along -Z. In perspective the sides are measured on the
/// near plane. It may be off-centre.
struct Frustum {
    bool orthographic = false;
    double left = -1;
    double right = 1;
    double bottom = -1;
    double top = 1;
    double near = 1;
    double far = 1000;

    static Frustum perspective(double verticalDegrees, double aspect, double near, double far);
    static Frustum parallel(double height, double aspect, double near, double far);

    /// The matrix from camera space to OpenGL's clip space.
    [[nodiscard]] Mat4 projection() const;
    /// The part between two corners, given as fractions of the image from its top left. They may lie outside it.
    [[nodiscard]] Frustum part(const Vec2& topLeft, const Vec2& bottomRight) const;
    /// The point at a depth in front of the camera that shows at a fraction of the image from its top left.
    [[nodiscard]] Vec3 pointAt(const Vec2& fraction, double depth) const;
    /// The planes face inward, and are in the order left, right, bottom, top, near, far.
    [[nodiscard]] std::array<Plane, 6> planes() const;

    friend bool operator==(const Frustum&, const Frustum&) = default;
};

/// A camera placed in the world, and the pixels that it draws to.
struct View {
    /// The map from camera space to world space. It has no scale.
    Affine frame;
    Frustum frustum;
    PixelRect viewport{0, 0, 1, 1};

    [[nodiscard]] const Vec3& eye() const { return frame.translation(); }
    [[nodiscard]] Vec3 right() const { return frame.linear()[0]; }
    [[nodiscard]] Vec3 up() const { return frame.linear()[1]; }
    [[nodiscard]] Vec3 forward() const { return -frame.linear()[2]; }
    [[nodiscard]] double depthOf(const Vec3& point) const { return dot(point - eye(), forward()); }
    [[nodiscard]] Vec3 toCamera(const Vec3& point) const { return (point - eye()) * frame.linear(); }
    /// The unit direction in which a point is seen.
    [[nodiscard]] Vec3 directionTo(const Vec3& point) const {
        return frustum.orthographic ? forward() : normalizeOr(point - eye(), forward());
    }

    /// The frustum's planes in world space. They face inward.
    [[nodiscard]] std::array<Plane, 6> planes() const;
    /// The view that draws just `rect` of the same image.
    [[nodiscard]] View part(const PixelRect& rect) const;

    /// The ray from the near plane through any position in the image, with a unit direction.
    [[nodiscard]] Ray rayThrough(const Vec2& position) const;
    /// The ray through the centre of a pixel. There is none outside the viewport.
    [[nodiscard]] std::optional<Ray> pickRay(int x, int y) const;
    /// Where a point that is in front of the eye shows: pixels in x and y, and depth from -1 (near) to 1 (far).
    [[nodiscard]] Vec3 project(const Vec3& point) const;
    /// The pixel position of a point, if it is beyond the near plane.
    [[nodiscard]] std::optional<Vec2> pixelOf(const Vec3& point) const;
    /// The world length that one pixel covers at a point's depth.
    [[nodiscard]] double pixelSizeAt(const Vec3& point) const;

    friend bool operator==(const View&, const View&) = default;
};

} // namespace diorama
