#include "engine/math/oriented_box.h"

#include "engine/math/rotation.h"

namespace diorama {
namespace {

/// The eigenvectors of a symmetric matrix, as a rotation, by Jacobi's method.
Mat3 principalAxes(Mat3 m) {
    // The method converges quadratically, so a fixed number of sweeps over the three planes is ample.
    constexpr int sweeps = 8;
    Mat3 axes(1);
    for (int step = 0; step < 3 * sweeps; ++step) {
        // This Givens rotation in the plane of axes p and q makes m[p][q] zero.
        const int p = step % 3;
        const int q = (step + 1) % 3;
        const double anyAngle = std::atan2(2 * m[p][q], m[p][p] - m[q][q]) / 2;
        // So does one that is a quarter turn more or less. The smallest is taken, because a larger one swaps the two
        // axes, and the sweeps may then never converge.
        const double angle = std::remainder(anyAngle, pi / 2);
        Mat3 givens(1);
        givens[p][p] = givens[q][q] = std::cos(angle);
        givens[p][q] = std::sin(angle);
        givens[q][p] = -givens[p][q];

        m = transpose(givens) * m * givens;
        axes = axes * givens;
    }
    return axes;
}

/// The box that is `local` in the frame with this origin and rotation.
OrientedBox placed(const Box& local, const Vec3& origin, const Quat& rotation) {
    if (local.isEmpty()) {
        return {};
    }
    return {origin + rotationMatrix(rotation) * local.centre(), rotation, local.size() / 2.0};
}

/// An eighth of the surface area, which is enough to compare boxes. A flat box has no volume to compare.
double relativeArea(const OrientedBox& box) {
    const Vec3& h = box.halfSize;
    return h.x * h.y + h.y * h.z + h.z * h.x;
}

} // namespace

OrientedBox OrientedBox::from(const Box& box) {
    return placed(box, Vec3(0), {1, 0, 0, 0});
}

OrientedBox OrientedBox::fit(std::span<const glm::vec3> points) {
    Vec3 mean(0);
    for (const glm::vec3& point : points) {
        mean += Vec3(point) / static_cast<double>(points.size());
    }
    Mat3 covariance(0);
    for (const glm::vec3& point : points) {
        covariance += outerProduct(Vec3(point) - mean, Vec3(point) - mean);
    }

    const Quat rotation = quat_cast(principalAxes(covariance));
    const Mat3 toLocal = transpose(rotationMatrix(rotation));
    Box local;
    for (const glm::vec3& point : points) {
        local.grow(toLocal * (Vec3(point) - mean));
    }

    const OrientedBox principal = placed(local, mean, rotation);
    const OrientedBox aligned = from(Box::fit(points));
    return relativeArea(principal) < relativeArea(aligned) ? principal : aligned;
}

Affine OrientedBox::frame() const {
    return {rotationMatrix(rotation), origin};
}

void OrientedBox::grow(const OrientedBox& other) {
    if (isEmpty()) {
        *this = other;
        return;
    }

    const Affine otherToLocal = frame().inverse() * other.frame();
    Box local = localBox();
    local.grow(other.localBox().transformed(otherToLocal));
    *this = placed(local, origin, rotation);
}

void OrientedBox::grow(const Sphere& other) {
    grow(OrientedBox{other.origin, rotation, Vec3(other.radius)});
}

OrientedBox OrientedBox::transformed(const Affine& map) const {
    // The rigid part of the map gives the new axes. What is left, scale and shear, changes the box along them.
    const Affine moved = map * frame();
    const Affine rigid = moved.rigid();
    const Affine stretch = rigid.inverse() * moved;
    return placed(localBox().transformed(stretch), rigid.translation(), quat_cast(rigid.linear()));
}

Side OrientedBox::side(const Plane& plane) const {
    if (isEmpty()) {
        return Side::Outside;
    }

    const Vec3 localNormal = plane.normal * rotationMatrix(rotation);
    const double projectedRadius = dot(abs(localNormal), halfSize);
    return plane.side(origin, projectedRadius);
}

std::optional<double> OrientedBox::intersect(const Ray& ray) const {
    return localBox().intersect(frame().inverse().ray(ray));
}

bool OrientedBox::overlaps(const OrientedBox& other) const {
    if (isEmpty() || other.isEmpty()) {
        return false;
    }

    // The cross product of parallel edges is only rounding error, and separates nothing.
    constexpr double minAxisLengthSquared = 1e-20;
    const Mat3 a = rotationMatrix(rotation);
    const Mat3 b = rotationMatrix(other.rotation);
    const auto separates = [&](const Vec3& axis) {
        const double radiusA = dot(abs(axis * a), halfSize);
        const double radiusB = dot(abs(axis * b), other.halfSize);
        const double centreDistance = std::abs(dot(axis, other.origin - origin));
        return lengthSquared(axis) > minAxisLengthSquared && centreDistance > radiusA + radiusB;
    };

    // By the separating axis theorem, two boxes are apart exactly when a face normal or the cross product of two edges
    // separates them.
    for (int i = 0; i < 3; ++i) {
        if (separates(a[i]) || separates(b[i])) {
            return false;
        }
        for (int j = 0; j < 3; ++j) {
            if (separates(cross(a[i], b[j]))) {
                return false;
            }
        }
    }
    return true;
}

} // namespace diorama
