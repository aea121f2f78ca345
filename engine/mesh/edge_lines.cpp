#include "engine/mesh/edge_lines.h"

#include <compare>
#include <map>

namespace diorama {

namespace {

/// Directions are told apart to one part in this many, and places to one in this many of the mesh's size.
constexpr double directionKeySteps = 2e3;
constexpr double placeKeySteps = 2e4;

using LatticePoint = std::array<std::int64_t, 3>;

LatticePoint latticePointOf(const Vec3& v, double steps) {
    return {std::llround(v.x * steps), std::llround(v.y * steps), std::llround(v.z * steps)};
}

/// An endless line, by its direction and its point nearest to the middle of the mesh.
struct LineKey {
    LatticePoint direction;
    LatticePoint nearest;

    friend auto operator<=>(const LineKey&, const LineKey&) = default;
};

/// A place along a line at which the side of a triangle starts or ends.
struct SideEnd {
    double along = 0;
    Vec3 point;
    /// The triangle's normal. It is negated at an end, and negated again if the side runs against the line.
    Vec3 change;
};

void addSide(std::map<LineKey, std::vector<SideEnd>>& lines, const Box& box, const Vec3& from, const Vec3& to,
             const Vec3& normal) {
    // Of a line's two directions, it takes the one that agrees with a vector that no usual edge is square to.
    const Vec3 skew(0.8191, 0.4973, 0.2857);
    const Vec3 direction = normalize(to - from) * (dot(to - from, skew) < 0 ? -1.0 : 1.0);

    const Vec3 offset = from - box.centre();
    const Vec3 nearest = offset - direction * dot(offset, direction);
    std::vector<SideEnd>& ends = lines[{latticePointOf(direction, directionKeySteps),
                                        latticePointOf(nearest, placeKeySteps / maxComponent(box.size()))}];
    ends.push_back({dot(from, direction), from, normal});
    ends.push_back({dot(to, direction), to, -normal});
}

} // namespace

// Two triangles that lie side by side in one plane run along their common line in opposite directions, so their normals
// cancel there. A sweep along each line keeps the stretches where the sum is not zero.
MeshArrays edgeLinesOf(const MeshArrays& mesh) {
    // This is the difference of two normals that are a tenth of a degree apart.
    constexpr double minBend = 2e-3;
    const Box box = Box::fit(mesh.positions);
    const double minLength = maxComponent(box.size()) / placeKeySteps;

    std::map<LineKey, std::vector<SideEnd>> lines;
    mesh.forEachTriangle([&](const glm::uvec3& corners) {
        const std::array<Vec3, 3> points{mesh.positions[corners.x], mesh.positions[corners.y],
                                         mesh.positions[corners.z]};
        const Vec3 normal = normalizeOr(cross(points[1] - points[0], points[2] - points[0]), Vec3(0));
        for (std::size_t i = 0; i < points.size() && normal != Vec3(0); ++i) {
            addSide(lines, box, points[i], points[(i + 1) % points.size()], normal);
        }
    });

    MeshArrays edges;
    for (auto& [line, ends] : lines) {
        std::ranges::stable_sort(ends, {}, &SideEnd::along);

        Vec3 sum(0);
        for (std::size_t i = 0; i + 1 < ends.size(); ++i) {
            sum += ends[i].change;
            if (length(sum) > minBend && ends[i + 1].along - ends[i].along > minLength) {
                edges.positions.emplace_back(ends[i].point);
                edges.positions.emplace_back(ends[i + 1].point);
            }
        }
    }
    edges.parts = {{Primitive::Lines, 0, edges.elementCount()}};
    return edges;
}

} // namespace diorama
