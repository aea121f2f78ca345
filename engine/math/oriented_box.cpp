#include "engine/math/oriented_box.h"

#include "engine/math/rotation.h"

namespace diorama {
namespace {

/// The eigenvectors of a symmetric matrix, as a rotation, by Jacobi's method.
Mat3 principalAxes(Mat3 m) {
    Mat3 axes(1);
    for (int step = 0; step < 24; ++step) {
        const int p = step % 3;
        const int q = (step + 1) % 3;
        const double angle = std::atan2(2 * m[p][q], m[p][p] - m[q][q]) / 2;
        Mat3 turn(1);
        turn[p][p] = turn[q][q] = std::cos(angle);
        turn[p][q] = std::sin(angle);
        turn[q][p] = -turn[p][q];
        m = transpose(turn) * m * turn;
        axes = axes * turn;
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

double surface(const OrientedBox& box) {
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
    return surface(principal) < surface(aligned) ? principal : aligned;
}

Affine OrientedBox::frame() const {
    return {rotationMatrix(rotation), origin};
}

void OrientedBox::grow(const OrientedBox& other) {
    if (isEmpty()) {
        *this = other;
        return;
    }
    Box local = localBox();
    local.grow(other.localBox().transformed(frame().inverse() * other.frame()));
    *this = placed(local, origin, rotation);
}

void OrientedBox::grow(const Sphere& other) {
    grow(OrientedBox{other.origin, rotation, Vec3(other.radius)});
}

OrientedBox OrientedBox::transformed(const Affine& map) const {
    const Affine moved = map * frame();
    const Affine rigid = moved.rigid();
    return placed(localBox().transformed(rigid.inverse() * moved), rigid.translation(), quat_cast(rigid.linear()));
}

Side OrientedBox::side(const Plane& plane) const {
    return isEmpty() ? Side::Outside : plane.side(origin, dot(abs(plane.normal * rotationMatrix(rotation)), halfSize));
}

std::optional<double> OrientedBox::intersect(const Ray& ray) const {
    return localBox().intersect(frame().inverse().ray(ray));
}

bool OrientedBox::overlaps(const OrientedBox& other) const {
    if (isEmpty() || other.isEmpty()) {
        return false;
    }
    // Two boxes are apart exactly when a face normal or the cross product of two edges separates them.
    const Mat3 a = rotationMatrix(rotation);
    const Mat3 b = rotationMatrix(other.rotation);
    const auto separates = [&](const Vec3& axis) {
        const double reach = dot(abs(axis * a), halfSize) + dot(abs(axis * b), other.halfSize);
        return lengthSquared(axis) > 1e-20 && std::abs(dot(axis, other.origin - origin)) > reach;
    };
    for (int i = 0; i < 3; ++i) {
        if (separates(a[i]) || separates(b[i]) || separates(cross(a[i], b[0])) || separates(cross(a[i], b[1])) ||
            separates(cross(a[i], b[2]))) {
            return false;
        }
    }
    return true;
}

} // namespace diorama
