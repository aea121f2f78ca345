#pragma once

#include "engine/math/plane.h"

#include <cstdint>

namespace diorama {

/// A general affine map, y = L x + T. It remembers when L is the identity or a uniformly scaled rotation, and takes
/// short cuts for those.
class Affine {
public:
    Affine() = default;
    Affine(const Mat3& linear, const Vec3& translation);
    explicit Affine(const Mat4& matrix) : Affine(Mat3(matrix), Vec3(matrix[3])) {}

    static Affine translating(const Vec3& offset);
    /// The map that applies `linear` about `pivot`, which stays where it is.
    static Affine about(const Vec3& pivot, const Mat3& linear) { return {linear, pivot - linear * pivot}; }

    [[nodiscard]] const Mat3& linear() const { return m_linear; }
    [[nodiscard]] const Vec3& translation() const { return m_translation; }
    [[nodiscard]] Mat4 matrix() const;

    /// Whether the map turns front faces into back faces.
    [[nodiscard]] bool mirrors() const { return m_mirrors; }
    [[nodiscard]] bool isInvertible() const;
    /// The max factor by which any length grows: the largest singular value of L.
    [[nodiscard]] double largestStretch() const;

    [[nodiscard]] Vec3 vector(const Vec3& v) const { return m_form == Form::Translation ? v : m_linear * v; }
    [[nodiscard]] Vec3 point(const Vec3& p) const { return vector(p) + m_translation; }
    /// The unit normal of a surface after the map, given its normal before.
    [[nodiscard]] Vec3 normal(const Vec3& n) const;
    [[nodiscard]] Plane plane(const Plane& p) const;
    [[nodiscard]] Ray ray(const Ray& r) const { return {point(r.origin), vector(r.direction)}; }

    /// The inverse map. A map that flattens space has none, and the result then sends everything to the origin.
    [[nodiscard]] Affine inverse() const;
    /// The nearest frame with unit, right-angled, right-handed axes that keeps the direction of Z.
    [[nodiscard]] Affine rigid() const;

    /// The map that applies `inner`, and then `outer`.
    friend Affine operator*(const Affine& outer, const Affine& inner);
    friend bool operator==(const Affine& a, const Affine& b) {
        return a.m_linear == b.m_linear && a.m_translation == b.m_translation;
    }

private:
    enum class Form : std::uint8_t {
        Translation,  ///< L is the identity.
        UniformScale, ///< L is a rotation or a reflection, times one factor.
        General,
    };

    Mat3 m_linear{1};
    Vec3 m_translation{0};
    Form m_form = Form::Translation;
    bool m_mirrors = false;
};

/// Translation, rotation and scale, kept apart: y = R S x + T.
struct Transform {
    Vec3 translation{0};
    Quat rotation{1, 0, 0, 0};
    Vec3 scale{1};

    [[nodiscard]] Affine affine() const;

    friend bool operator==(const Transform&, const Transform&) = default;
};

struct Decomposition {
    Transform transform;
    /// The map shears, so `transform` only comes near it.
    bool sheared = false;
};

/// Splits a map into translation, rotation and scale. Many splits give one map; this picks the one whose scale has the
/// signs of `hint`, flipping a single axis when the handedness demands it, and keeps the values of `hint` that differ
/// by rounding error alone.
Decomposition decompose(const Affine& map, const Transform& hint = {});

} // namespace diorama
