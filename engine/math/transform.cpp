#include "engine/math/transform.h"

#include "engine/math/rotation.h"

#include <algorithm>

namespace diorama {
namespace {

/// The cofactor matrix, which is det(m) times the inverse transpose. Unlike the inverse, it exists for every matrix.
Mat3 cofactors(const Mat3& m) {
    return {cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])};
}

/// The largest eigenvalue of a symmetric matrix, from the trigonometric solution of its characteristic cubic.
double largestEigenvalue(const Mat3& m) {
    // Write m = q I + p B, where B has no trace and the squares of its elements sum to 6.
    const double q = (m[0][0] + m[1][1] + m[2][2]) / 3;
    const Mat3 pB = m - Mat3(q);
    const double p = std::sqrt((lengthSquared(pB[0]) + lengthSquared(pB[1]) + lengthSquared(pB[2])) / 6);
    if (!(p > 0)) {
        return q;
    }

    // The eigenvalues of B are 2 cos(phi + 2 pi k / 3), where cos(3 phi) = det(B) / 2. The largest has k = 0.
    const double cos3Phi = std::clamp(determinant(pB / p) / 2, -1.0, 1.0);
    const double phi = std::acos(cos3Phi) / 3;
    return q + 2 * p * std::cos(phi);
}

/// Unit axes for the columns of `m`. A column scaled to nothing takes a direction at right angles to the others.
Mat3 unitColumns(const Mat3& m, const Mat3& fallback) {
    Mat3 axes;
    for (int i = 0; i < 3; ++i) {
        const Vec3 acrossOthers = normalizeOr(cross(m[(i + 1) % 3], m[(i + 2) % 3]), fallback[i]);
        axes[i] = normalizeOr(m[i], acrossOthers);
    }
    return axes;
}

/// A rotation that keeps the direction of Z, and that of Y as nearly as it can.
Mat3 orthonormalized(const Mat3& m) {
    const Vec3 z = normalizeOr(m[2], {0, 0, 1});
    const Vec3 x = normalizeOr(cross(m[1], z), perpendicular(z));
    return {x, cross(z, x), z};
}

/// The axis whose reversal leaves `axes` nearest to `preferred`.
int axisToFlip(const Mat3& axes, const Mat3& preferred) {
    const Vec3 agreement(dot(axes[0], preferred[0]), dot(axes[1], preferred[1]), dot(axes[2], preferred[2]));

    // Each cosine is at most 1, so this finds the smallest.
    return dominantAxis(2.0 - agreement);
}

/// Puts back the rotation and the scales of `hint` wherever only rounding error separates `transform` from them.
void snapToHint(Transform& transform, const Transform& hint) {
    constexpr double roundingTolerance = 1e-12;

    // The quaternions q and -q are the same rotation.
    const Quat hinted = normalize(hint.rotation);
    const double difference = std::min(length(transform.rotation - hinted), length(transform.rotation + hinted));
    if (difference < roundingTolerance) {
        transform.rotation = hint.rotation;
    }

    for (int i = 0; i < 3; ++i) {
        const double size = std::abs(transform.scale[i]);
        if (std::abs(size - std::abs(hint.scale[i])) < roundingTolerance * size) {
            transform.scale[i] = std::copysign(hint.scale[i], transform.scale[i]);
        }
    }
}

} // namespace

Affine::Affine(const Mat3& linear, const Vec3& translation) : m_linear(linear), m_translation(translation) {
    if (linear == Mat3(1)) {
        return;
    }

    // The scale is uniform if the Gram matrix is a multiple of the identity, to within the rounding of its products.
    constexpr double uniformTolerance = 1e-14;
    const Mat3 gram = transpose(linear) * linear;
    const double deviation = std::abs(gram[0][0] - gram[1][1]) + std::abs(gram[0][0] - gram[2][2]) +
                             std::abs(gram[0][1]) + std::abs(gram[0][2]) + std::abs(gram[1][2]);
    m_form = deviation < uniformTolerance * gram[0][0] ? Form::UniformScale : Form::General;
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
    if (m_form != Form::General) {
        return length(m_linear[0]);
    }
    return std::sqrt(largestEigenvalue(transpose(m_linear) * m_linear));
}

Vec3 Affine::normal(const Vec3& n) const {
    if (m_form != Form::General) {
        return normalizeOr(vector(n), n);
    }

    // Normals go by the inverse transpose. The cofactors differ from it by det(L), of which only the sign matters.
    return normalizeOr(cofactors(m_linear) * (m_mirrors ? -n : n), n);
}

Plane Affine::plane(const Plane& p) const {
    const Vec3 onPlane = -p.offset * p.normal;
    return Plane::through(point(onPlane), normal(p.normal));
}

Affine Affine::inverse() const {
    if (m_form == Form::Translation) {
        return translating(-m_translation);
    }
    if (!isInvertible()) {
        return {Mat3(0), Vec3(0)};
    }

    Mat3 inverseLinear;
    if (m_form == Form::UniformScale) {
        inverseLinear = transpose(m_linear) / lengthSquared(m_linear[0]);
    } else {
        inverseLinear = transpose(cofactors(m_linear)) / determinant(m_linear);
    }
    return {inverseLinear, -(inverseLinear * m_translation)};
}

Affine Affine::rigid() const {
    if (m_form == Form::Translation) {
        return *this;
    }
    return {orthonormalized(m_linear), m_translation};
}

Affine operator*(const Affine& outer, const Affine& inner) {
    if (outer.m_form != Affine::Form::Translation && inner.m_form != Affine::Form::Translation) {
        return {outer.m_linear * inner.m_linear, outer.point(inner.m_translation)};
    }

    // One of the two only translates, so the product has the linear part and the form of the other.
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

    // Each column is an axis times its scale, which takes the sign that it has in the hint.
    const Mat3 hintAxes = rotationMatrix(hint.rotation);
    Vec3 scale;
    Mat3 signedColumns;
    for (int i = 0; i < 3; ++i) {
        const double sign = hint.scale[i] < 0 ? -1 : 1;
        scale[i] = sign * length(m[i]);
        signedColumns[i] = sign * m[i];
    }
    Mat3 axes = unitColumns(signedColumns, hintAxes);

    // A rotation is right-handed, so a reflection has to go into one of the scales.
    if (determinant(axes) < 0) {
        const int flipped = axisToFlip(axes, hintAxes);
        axes[flipped] = -axes[flipped];
        scale[flipped] = -scale[flipped];
    }

    // A matrix that was stored in floats has axes that miss right angles by less than this.
    constexpr double shearTolerance = 1e-5;
    const Vec3 cosines(dot(axes[0], axes[1]), dot(axes[1], axes[2]), dot(axes[2], axes[0]));
    const bool sheared = maxComponent(abs(cosines)) > shearTolerance;

    Transform transform{map.translation(), tidyRotation(quat_cast(orthonormalized(axes))), scale};
    snapToHint(transform, hint);
    return {transform, sheared};
}

} // namespace diorama
