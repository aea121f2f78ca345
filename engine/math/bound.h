#pragma once

#include "engine/math/oriented_box.h"

#include <variant>

namespace diorama {

enum class BoundKind : std::uint8_t { Box, Sphere, OrientedBox };

/// A bounding volume of any of the three kinds. It keeps its kind when it is transformed or grown.
class Bound {
public:
    Bound() = default;
    explicit Bound(const Box& box) : m_shape(box) {}
    explicit Bound(const Sphere& sphere) : m_shape(sphere) {}
    explicit Bound(const OrientedBox& box) : m_shape(box) {}

    static Bound fit(BoundKind kind, std::span<const glm::vec3> points);

    [[nodiscard]] BoundKind kind() const { return static_cast<BoundKind>(m_shape.index()); }
    [[nodiscard]] bool isEmpty() const {
        return std::visit([](const auto& shape) { return shape.isEmpty(); }, m_shape);
    }
    [[nodiscard]] Vec3 centre() const {
        return std::visit([](const auto& shape) { return shape.centre(); }, m_shape);
    }
    /// The axis-aligned box around the volume.
    [[nodiscard]] Box box() const {
        return std::visit([](const auto& shape) { return shape.box(); }, m_shape);
    }
    [[nodiscard]] Side side(const Plane& plane) const {
        return std::visit([&](const auto& shape) { return shape.side(plane); }, m_shape);
    }

    template <class Visitor>
    void visit(const Visitor& visitor) const {
        std::visit(visitor, m_shape);
    }

    [[nodiscard]] Bound transformed(const Affine& map) const;
    /// The min t >= 0 at which the ray is inside.
    [[nodiscard]] std::optional<double> intersect(const Ray& ray) const;
    [[nodiscard]] bool overlaps(const Bound& other) const;
    void grow(const Bound& other);

    friend bool operator==(const Bound&, const Bound&) = default;

private:
    /// The alternatives are in the order of BoundKind.
    std::variant<Box, Sphere, OrientedBox> m_shape;
};

} // namespace diorama
