#include "tests/support/triangles.h"

#include <algorithm>
#include <map>

namespace diorama {

std::vector<Triangle> trianglesOfMesh(const MeshArrays& mesh, const Affine& map) {
    std::vector<MeshPart> parts = mesh.parts;
    if (parts.empty()) {
        parts.push_back({Primitive::Triangles, 0, mesh.elementCount()});
    }
    std::erase_if(parts, [](const MeshPart& part) { return cornerCount(part.primitive) < 3; });

    const bool mirrors = determinant(map.linear()) < 0;
    std::vector<Triangle> triangles;
    for (const MeshPart& part : parts) {
        for (std::uint32_t i = 0; i < part.primitiveCount(); ++i) {
            const glm::uvec3 corners = mesh.corners(part, i);
            Triangle& triangle = triangles.emplace_back();
            for (int k = 0; k < 3; ++k) {
                triangle[k] = map.point(mesh.positions[corners[k]]);
            }
            if (mirrors) {
                std::swap(triangle[1], triangle[2]);
            }
        }
    }
    return triangles;
}

Vec3 areaVectorOf(const Triangle& triangle) {
    return cross(triangle[1] - triangle[0], triangle[2] - triangle[0]) / 2.0;
}

double totalAreaOf(std::span<const Triangle> triangles) {
    double area = 0;
    for (const Triangle& triangle : triangles) {
        area += length(areaVectorOf(triangle));
    }
    return area;
}

double enclosedVolumeOf(std::span<const Triangle> triangles) {
    // Each triangle is the base of a pyramid. An apex on the surface keeps the sum exact far from the origin.
    double volume = 0;
    for (const Triangle& triangle : triangles) {
        const Vec3& apex = triangles.front()[0];
        volume += dot(triangle[0] - apex, areaVectorOf(triangle)) / 3;
    }
    return volume;
}

bool isWatertight(std::span<const Triangle> triangles) {
    std::map<std::array<double, 6>, int> surplusOfEdge;
    for (const Triangle& triangle : triangles) {
        for (int k = 0; k < 3; ++k) {
            const Vec3& from = triangle[k];
            const Vec3& to = triangle[(k + 1) % 3];
            ++surplusOfEdge[{from.x, from.y, from.z, to.x, to.y, to.z}];
            --surplusOfEdge[{to.x, to.y, to.z, from.x, from.y, from.z}];
        }
    }
    return std::ranges::all_of(surplusOfEdge, [](const auto& edge) { return edge.second == 0; });
}

bool touchesBox(const Triangle& triangle, const Box& box) {
    const auto separates = [&](const Vec3& axis) {
        const auto [low, high] = std::minmax({dot(triangle[0], axis), dot(triangle[1], axis), dot(triangle[2], axis)});
        const double middle = dot(box.centre(), axis);
        const double radius = dot(box.size(), abs(axis)) / 2;
        return low > middle + radius || high < middle - radius;
    };

    for (int axis = 0; axis < 3; ++axis) {
        if (separates(unitAxis(axis))) {
            return false;
        }
        for (int k = 0; k < 3; ++k) {
            if (separates(cross(unitAxis(axis), triangle[(k + 1) % 3] - triangle[k]))) {
                return false;
            }
        }
    }
    return !separates(areaVectorOf(triangle));
}

} // namespace diorama
