#include "engine/inside/fragments.h"

namespace diorama {

namespace {

/// The weights of a triangle's corners at a point of its plane.
glm::vec3 barycentricOf(const Vec3& point, const std::array<Vec3, 3>& triangle) {
    const Vec3 normal = cross(triangle[1] - triangle[0], triangle[2] - triangle[0]);
    const auto weightOpposite = [&](const Vec3& a, const Vec3& b) {
        return dot(cross(a - point, b - point), normal) / lengthSquared(normal);
    };
    return Vec3(weightOpposite(triangle[1], triangle[2]), weightOpposite(triangle[2], triangle[0]),
                weightOpposite(triangle[0], triangle[1]));
}

template <class Attribute>
void appendBlend(std::vector<Attribute>& to, const std::vector<Attribute>& from, const glm::uvec3& vertices,
                 const glm::vec3& weights) {
    if (!from.empty()) {
        to.push_back(from[vertices.x] * weights.x + from[vertices.y] * weights.y + from[vertices.z] * weights.z);
    }
}

/// Appends a fan of triangles over the last `count` vertices.
void appendFan(MeshArrays& mesh, std::size_t count, bool reverses) {
    const auto first = static_cast<std::uint32_t>(mesh.positions.size() - count);
    for (std::uint32_t last = first + 2; last < mesh.positions.size(); ++last) {
        if (reverses) {
            mesh.indices.insert(mesh.indices.end(), {first, last, last - 1});
        } else {
            mesh.indices.insert(mesh.indices.end(), {first, last - 1, last});
        }
    }
}

std::array<Vec3, 3> placedTriangleOf(const MeshArrays& mesh, const glm::uvec3& vertices, const Affine& world) {
    return {world.point(mesh.positions[vertices.x]), world.point(mesh.positions[vertices.y]),
            world.point(mesh.positions[vertices.z])};
}

} // namespace

std::vector<Fragment> fragmentsOf(const MeshArrays& mesh, const Affine& world) {
    const bool mirrors = world.mirrors();

    std::vector<Fragment> fragments;
    for (std::uint32_t index = 0; index < mesh.parts.size(); ++index) {
        const MeshPart& part = mesh.parts[index];
        for (std::uint32_t i = 0; cornerCount(part.primitive) == 3 && i < part.primitiveCount(); ++i) {
            const glm::uvec3 vertices = mesh.corners(part, i);
            const std::array<Vec3, 3> triangle = placedTriangleOf(mesh, vertices, world);

            Fragment fragment{.part = index, .vertices = vertices, .polygon = {triangle.begin(), triangle.end()}};
            if (mirrors) {
                std::ranges::reverse(fragment.polygon);
            }
            if (hasArea(fragment.polygon)) {
                fragments.push_back(std::move(fragment));
            }
        }
    }
    return fragments;
}

MeshHandle meshOfFragments(std::span<const Fragment> fragments, const MeshArrays& original, const Affine& world) {
    if (fragments.empty()) {
        return nullptr;
    }

    MeshArrays mesh;
    mesh.uvs.resize(original.uvs.size());
    auto fragment = fragments.begin();
    for (std::uint32_t part = 0; part < original.parts.size(); ++part) {
        const auto first = static_cast<std::uint32_t>(mesh.indices.size());
        for (; fragment != fragments.end() && fragment->part == part; ++fragment) {
            const std::array<Vec3, 3> triangle = placedTriangleOf(original, fragment->vertices, world);
            for (const Vec3& corner : fragment->polygon) {
                const glm::vec3 weights = barycentricOf(corner, triangle);
                appendBlend(mesh.positions, original.positions, fragment->vertices, weights);
                appendBlend(mesh.normals, original.normals, fragment->vertices, weights);
                appendBlend(mesh.colors, original.colors, fragment->vertices, weights);
                for (std::size_t set = 0; set < mesh.uvs.size(); ++set) {
                    appendBlend(mesh.uvs[set], original.uvs[set], fragment->vertices, weights);
                }
            }
            appendFan(mesh, fragment->polygon.size(), world.mirrors());
        }
        mesh.parts.push_back({Primitive::Triangles, first, static_cast<std::uint32_t>(mesh.indices.size()) - first});
    }
    return std::make_shared<const MeshData>(std::move(mesh));
}

MeshHandle meshOfPolygons(std::span<const Polygon3> polygons, const Affine& world) {
    if (polygons.empty() || !world.isInvertible()) {
        return nullptr;
    }

    const Affine toOwn = world.inverse();
    MeshArrays mesh;
    for (const Polygon3& polygon : polygons) {
        for (const Vec3& corner : polygon) {
            mesh.positions.emplace_back(toOwn.point(corner));
        }
        appendFan(mesh, polygon.size(), world.mirrors());
    }
    return std::make_shared<const MeshData>(std::move(mesh));
}

Box boxOfPolygon(std::span<const Vec3> polygon) {
    Box box;
    for (const Vec3& corner : polygon) {
        box.grow(corner);
    }
    return box;
}

Polygon3 partBelow(std::span<const Vec3> polygon, int axis, double value) {
    return partBehind(polygon, Vec4(unitAxis(axis), value));
}

Polygon3 partAbove(std::span<const Vec3> polygon, int axis, double value) {
    return partBehind(polygon, Vec4(-unitAxis(axis), -value));
}

} // namespace diorama
