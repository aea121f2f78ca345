#include "engine/math/bound.h"

namespace diorama {
namespace {

// Treating a box as an oriented one leaves only two kinds of shape to pair with each other.
OrientedBox general(const Box& box) {
    return OrientedBox::from(box);
}
OrientedBox general(const OrientedBox& box) {
    return box;
}
Sphere general(const Sphere& sphere) {
    return sphere;
}

bool touch(const Sphere& a, const Sphere& b) {
    return distance(a.origin, b.origin) <= a.radius + b.radius;
}
bool touch(const OrientedBox& a, const Sphere& b) {
    return a.distance(b.origin) <= b.radius;
}
bool touch(const Sphere& a, const OrientedBox& b) {
    return touch(b, a);
}
bool touch(const OrientedBox& a, const OrientedBox& b) {
    return a.overlaps(b);
}

Sphere enclosingSphere(const Sphere& sphere) {
    return sphere;
}
Sphere enclosingSphere(const OrientedBox& box) {
    return {box.origin, length(box.halfSize)};
}

} // namespace

Bound Bound::fit(BoundKind kind, std::span<const glm::vec3> points) {
    switch (kind) {
    case BoundKind::Sphere:
        return Bound(Sphere::fit(points));
    case BoundKind::OrientedBox:
        return Bound(OrientedBox::fit(points));
    case BoundKind::Box:
        break;
    }
    return Bound(Box::fit(points));
}

Bound Bound::transformed(const Affine& map) const {
    return std::visit([&](const auto& shape) { return Bound(shape.transformed(map)); }, m_shape);
}

std::optional<double> Bound::intersect(const Ray& ray) const {
    return std::visit([&](const auto& shape) { return shape.intersect(ray); }, m_shape);
}

bool Bound::overlaps(const Bound& other) const {
    if (isEmpty() || other.isEmpty()) {
        return false;
    }
    if (kind() == BoundKind::Box && other.kind() == BoundKind::Box) {
        return box().overlaps(other.box());
    }

    const auto shapesTouch = [](const auto& a, const auto& b) { return touch(general(a), general(b)); };
    return std::visit(shapesTouch, m_shape, other.m_shape);
}

void Bound::grow(const Bound& other) {
    if (other.isEmpty()) {
        return;
    }

    if (auto* aligned = std::get_if<Box>(&m_shape)) {
        aligned->grow(other.box());
    } else if (auto* sphere = std::get_if<Sphere>(&m_shape)) {
        std::visit([&](const auto& shape) { sphere->grow(enclosingSphere(general(shape))); }, other.m_shape);
    } else {
        std::visit([&](const auto& shape) { std::get<OrientedBox>(m_shape).grow(general(shape)); }, other.m_shape);
    }
}

} // namespace diorama
