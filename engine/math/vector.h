#pragma once

#include <glm/glm.hpp>
#include <glm/gtc/quaternion.hpp>

#include <algorithm>
#include <limits>
#include <numbers>

namespace diorama {

// Placement is in doubles. Only mesh data and what goes to the GPU use glm's float types.
using Vec2 = glm::dvec2;
using Vec3 = glm::dvec3;
using Vec4 = glm::dvec4;
using Mat3 = glm::dmat3;
using Mat4 = glm::dmat4;
using Quat = glm::dquat;

inline constexpr double pi = std::numbers::pi;
inline constexpr double infinity = std::numeric_limits<double>::infinity();

inline double maxComponent(const Vec3& v) {
    return glm::max(v.x, glm::max(v.y, v.z));
}

inline double lengthSquared(const Vec3& v) {
    return dot(v, v);
}

/// The unit vector along `v`, or `fallback` when `v` has no direction.
inline Vec3 normalizeOr(const Vec3& v, const Vec3& fallback) {
    // The square of a shorter length is near to underflow, and loses its digits.
    constexpr double minLength = 1e-150;
    const double size = length(v);
    return size > minLength && size < infinity ? v / size : fallback;
}

inline Vec3 unitAxis(int axis) {
    Vec3 unit(0);
    unit[axis] = 1;
    return unit;
}

/// The world axis (0, 1 or 2) that `v` runs most nearly along.
inline int dominantAxis(const Vec3& v) {
    const Vec3 size = abs(v);
    if (size.x >= size.y && size.x >= size.z) {
        return 0;
    }
    return size.y >= size.z ? 1 : 2;
}

/// The one of the six directions along the world's axes that is nearest to `v`.
inline Vec3 nearestAxis(const Vec3& v) {
    const int axis = dominantAxis(v);
    return unitAxis(axis) * (v[axis] < 0 ? -1.0 : 1.0);
}

/// Some unit vector at right angles to the unit vector `v`.
inline Vec3 perpendicular(const Vec3& v) {
    // An axis other than the dominant one is never parallel to `v`.
    const Vec3 otherAxis = unitAxis((dominantAxis(v) + 1) % 3);
    return normalize(cross(v, otherAxis));
}

/// A rectangle of whole pixels, measured from an image's top left corner. right() and bottom() lie just outside it.
struct PixelRect {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;

    [[nodiscard]] bool isEmpty() const { return width <= 0 || height <= 0; }
    [[nodiscard]] int right() const { return x + width; }
    [[nodiscard]] int bottom() const { return y + height; }
    [[nodiscard]] double aspect() const { return isEmpty() ? 1 : static_cast<double>(width) / height; }
    [[nodiscard]] bool contains(const Vec2& p) const { return p.x >= x && p.y >= y && p.x < right() && p.y < bottom(); }
    [[nodiscard]] PixelRect grown(int margin) const {
        return {x - margin, y - margin, width + 2 * margin, height + 2 * margin};
    }
    /// Each edge goes to the nearest pixel, so rectangles that touch still do.
    [[nodiscard]] PixelRect scaled(double factor) const {
        const glm::ivec4 edges(round(Vec4(x, y, right(), bottom()) * factor));
        return {edges.x, edges.y, edges.z - edges.x, edges.w - edges.y};
    }
    [[nodiscard]] PixelRect intersected(const PixelRect& other) const {
        const int left = glm::max(x, other.x);
        const int top = glm::max(y, other.y);
        return {left, top, glm::min(right(), other.right()) - left, glm::min(bottom(), other.bottom()) - top};
    }

    friend bool operator==(const PixelRect&, const PixelRect&) = default;
};

} // namespace diorama
