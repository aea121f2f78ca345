#include "engine/math/transform.h"

#include "engine/math/rotation.h"

#include <algorithm>

namespace diorama {
namespace {

/// det(m) times the inverse transpose. Unlike the inverse, it exists for every matrix.
Mat3 cofactors(const Mat3& m) {
    return {cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])};
}

/// The largest eigenvalue of a symmetric matrix, from the trigonometric solution of its characteristic cubic.
double largestEigenvalue(const Mat3& m) {
    const double mean = (m[0][0] + m[1][1] + m[2][2]) / 3;
    const Mat3 centred = m - Mat3(mean);
    const double spread =
        std::sqrt((lengthSquared(centred[0]) + lengthSquared(centred[1]) + lengthSquared(centred[2])) / 6);
    if (!(spread > 0)) {
        return mean;
    }
    return mean + 2 * spread * std::cos(std::acos(std::clamp(determinant(centred / spread) / 2, -1.0, 1.0)) / 3);
}

/// Unit axes for the columns of `m`. A column scaled to nothing takes a direction at right angles to the others.
Mat3 unitColumns(const Mat3& m, const Mat3& fallback) {
    Mat3 axes;
    for (int i = 0; i < 3; ++i) {
        axes[i] = normalizeOr(m[i], normalizeOr(cross(m[(i + 1) % 3], m[(i + 2) % 3]), fallback[i]));
    }
    return axes;
}

Mat3 orthonormalized(const Mat3& m) {
    const Vec3 z = normalizeOr(m[2], {0, 0, 1});
    const Vec3 x = normalizeOr(cross(m[1], z), perpendicular(z));
    return {x, cross(z, x), z};
}

/// The axis whose reversal leaves `axes` nearest to `preferred`.
int axisToFlip(const Mat3& axes, const Mat3& preferred) {
    const Vec3 agreement(dot(axes[0], preferred[0]), dot(axes[1], preferred[1]), dot(axes[2], preferred[2]));
    return dominantAxis(2.0 - agreement);
}

} // namespace

Affine::Affine(const Mat3& linear, const Vec3& translation) : m_linear(linear), m_translation(translation) {
    if (linear == Mat3(1)) {
        return;
    }
    const Mat3 gram = transpose(linear) * linear;
    const double unevenness = std::abs(gram[0][0] - gram[1][1]) + std::abs(gram[0][0] - gram[2][2]) +
                              std::abs(gram[0][1]) + std::abs(gram[0][2]) + std::abs(gram[1][2]);
    m_form = unevenness < 1e-14 * gram[0][0] ? Form::EvenScale : Form::General;
    m_mirrors = determinant(linear) < 0;
}

Affine Affine::translating(const Vec3& offset) {
    Affine map;
    map.m_translation = offset;
    return map;
}

Mat4 Affine::matrix() const {
    Mat4 result(m_linear);
    result[3] = Vec4(m_translation, 1);
    return result;
}

bool Affine::isInvertible() const {
    return m_form != Form::General || std::isnormal(determinant(m_linear));
}

double Affine::largestStretch() const {
    return m_form == Form::General ? std::sqrt(largestEigenvalue(transpose(m_linear) * m_linear)) : length(m_linear[0]);
}

Vec3 Affine::normal(const Vec3& n) const {
    if (m_form != Form::General) {
        return normalizeOr(vector(n), n);
    }
    return normalizeOr(cofactors(m_linear) * (m_mirrors ? -n : n), n);
}

Plane Affine::plane(const Plane& p) const {
    return Plane::through(point(-p.offset * p.normal), normal(p.normal));
}

Affine Affine::inverse() const {
    if (m_form == Form::Translation) {
        return translating(-m_translation);
    }
    if (!isInvertible()) {
        return {Mat3(0), Vec3(0)};
    }
    const Mat3 back = m_form == Form::EvenScale ? transpose(m_linear) / lengthSquared(m_linear[0])
                                                : transpose(cofactors(m_linear)) / determinant(m_linear);
    return {back, -(back * m_translation)};
}

Affine Affine::rigid() const {
    return m_form == Form::Translation ? *this : Affine(orthonormalized(m_linear), m_translation);
}

Affine operator*(const Affine& outer, const Affine& inner) {
    if (outer.m_form != Affine::Form::Translation && inner.m_form != Affine::Form::Translation) {
        return {outer.m_linear * inner.m_linear, outer.point(inner.m_translation)};
    }
    Affine product = outer.m_form == Affine::Form::Translation ? inner : outer;
    product.m_translation = outer.point(inner.m_translation);
    return product;
}

Affine Transform::affine() const {
    const Mat3 r = rotationMatrix(rotation);
    return {Mat3(r[0] * scale.x, r[1] * scale.y, r[2] * scale.z), translation};
}

Decomposition decompose(const Affine& map, const Transform& hint) {
    const Mat3& m = map.linear();
    if (m == hint.affine().linear()) {
        return {{map.translation(), hint.rotation, hint.scale}};
    }
    const Mat3 hintAxes = rotationMatrix(hint.rotation);
    Vec3 scale;
    Mat3 stretched;
    for (int i = 0; i < 3; ++i) {
        const double sign = hint.scale[i] < 0 ? -1 : 1;
        scale[i] = sign * length(m[i]);
        stretched[i] = sign * m[i];
    }
    Mat3 axes = unitColumns(stretched, hintAxes);
    if (determinant(axes) < 0) {
        const int flipped = axisToFlip(axes, hintAxes);
        axes[flipped] = -axes[flipped];
        scale[flipped] = -scale[flipped];
    }
    const Vec3 skew(dot(axes[0], axes[1]), dot(axes[1], axes[2]), dot(axes[2], axes[0]));

    Quat rotation = tidyRotation(quat_cast(orthonormalized(axes)));
    const Quat hinted = normalize(hint.rotation);
    if (std::min(length(rotation - hinted), length(rotation + hinted)) < 1e-12) {
        rotation = hint.rotation;
    }
    for (int i = 0; i < 3; ++i) {
        if (std::abs(std::abs(scale[i]) - std::abs(hint.scale[i])) < 1e-12 * std::abs(scale[i])) {
            scale[i] = std::copysign(hint.scale[i], scale[i]);
        }
    }
    return {{map.translation(), rotation, scale}, maxComponent(abs(skew)) > 1e-5};
}

} // namespace diorama
