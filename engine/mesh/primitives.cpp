#include "engine/mesh/primitives.h"

#include <random>

namespace diorama {
namespace {

struct SurfacePoint {
    Vec3 position;
    Vec3 normal;
};

/// Adds the surface at(u, v) over the unit square, `metres` in size. Seen from outside, u runs right and v down.
template <class At>
void addPatch(MeshArrays& mesh, int columns, int rows, const Vec2& metres, At at) {
    mesh.uvs.resize(2);
    const auto first = static_cast<std::uint32_t>(mesh.positions.size());

    for (int row = 0; row <= rows; ++row) {
        for (int column = 0; column <= columns; ++column) {
            const Vec2 uv = Vec2(column, row) / Vec2(columns, rows);
            const SurfacePoint point = at(uv.x, uv.y);
            mesh.positions.emplace_back(point.position);
            mesh.normals.emplace_back(point.normal);
            mesh.uvs[0].emplace_back(uv);
            mesh.uvs[1].emplace_back(uv * metres);
        }
    }

    // A row collapses at a pole or a tip, and its triangles without area are left out.
    const auto addTriangle = [&](std::uint32_t a, std::uint32_t b, std::uint32_t c) {
        const auto& points = mesh.positions;
        if (points[a] != points[b] && points[b] != points[c] && points[c] != points[a]) {
            mesh.indices.insert(mesh.indices.end(), {a, b, c});
        }
    };

    const auto stride = static_cast<std::uint32_t>(columns + 1);
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            const std::uint32_t corner = first + row * stride + column;
            addTriangle(corner, corner + stride, corner + stride + 1);
            addTriangle(corner, corner + stride + 1, corner + 1);
        }
    }
}

/// Adds a rectangle whose sides are `right` and `up` long.
void addFace(MeshArrays& mesh, const Vec3& centre, const Vec3& right, const Vec3& up, int segments = 1) {
    const Vec3 normal = normalize(cross(right, up));
    addPatch(mesh, segments, segments, {length(right), length(up)},
             [&](double u, double v) { return SurfacePoint{centre + (u - 0.5) * right + (0.5 - v) * up, normal}; });
}

/// Returns the horizontal unit vector a fraction of the way round from -Z. The two ends of the turn give the same bits.
Vec3 around(double fraction) {
    const double angle = 2 * pi * std::fmod(fraction, 1.0);
    return {-std::sin(angle), 0, -std::cos(angle)};
}

/// Adds a disc at the height `y`, which faces away from the origin.
void addCap(MeshArrays& mesh, double radius, double y, int segments) {
    const std::size_t first = mesh.positions.size();
    const bool isTop = y > 0;
    const double side = isTop ? 1 : -1;

    // Seen from outside, v runs outwards on the top and inwards on the bottom.
    addPatch(mesh, segments, 1, Vec2(0), [&](double u, double v) {
        const double outwards = isTop ? v : 1 - v;
        return SurfacePoint{around(u) * radius * outwards + Vec3(0, y, 0), {0, side, 0}};
    });

    // The patch's polar texture coordinates are replaced by a planar projection.
    for (std::size_t i = first; i < mesh.positions.size(); ++i) {
        const Vec2 metres(mesh.positions[i].x + radius, mesh.positions[i].z * side + radius);
        mesh.uvs[0][i] = metres / (2 * radius);
        mesh.uvs[1][i] = metres;
    }
}

} // namespace

MeshArrays makeBox(const Vec3& size) {
    MeshArrays mesh;
    for (int axis = 0; axis < 3; ++axis) {
        for (const double sign : {1.0, -1.0}) {
            const Vec3 normal = sign * unitAxis(axis);
            const Vec3 up = axis == 1 ? Vec3(0, 0, -sign) : Vec3(0, 1, 0);
            addFace(mesh, normal * size / 2.0, cross(up, normal) * size, up * size);
        }
    }
    return mesh;
}

MeshArrays makePlane(const Vec2& size, int segments) {
    MeshArrays mesh;
    addFace(mesh, Vec3(0), {size.x, 0, 0}, {0, 0, -size.y}, segments);
    return mesh;
}

MeshArrays makePanel(const Vec2& size) {
    MeshArrays mesh;
    addFace(mesh, Vec3(0), {size.x, 0, 0}, {0, size.y, 0});
    return mesh;
}

MeshArrays makeSphere(double radius, int segments, int rings) {
    MeshArrays mesh;
    addPatch(mesh, segments, rings, Vec2(2, 1) * pi * radius, [&](double u, double v) {
        // The sine is taken from the nearer pole, so that it is exactly 0 at both.
        const Vec3 normal = around(u) * std::sin(pi * std::min(v, 1 - v)) + Vec3(0, std::cos(pi * v), 0);
        return SurfacePoint{normal * radius, normal};
    });
    return mesh;
}

MeshArrays makeCylinder(double bottomRadius, double topRadius, double height, int segments) {
    MeshArrays mesh;
    const double flare = bottomRadius - topRadius;
    addPatch(mesh, segments, 1, {2 * pi * bottomRadius, std::hypot(height, flare)}, [&](double u, double v) {
        const Vec3 position = around(u) * glm::mix(topRadius, bottomRadius, v) + Vec3(0, (0.5 - v) * height, 0);
        const Vec3 normal = normalize(around(u) * height + Vec3(0, flare, 0));
        return SurfacePoint{position, normal};
    });

    addCap(mesh, bottomRadius, -height / 2, segments);
    if (topRadius > 0) {
        addCap(mesh, topRadius, height / 2, segments);
    }
    return mesh;
}

MeshArrays makeParticleCloud(const Vec3& size, int count, double variation, int seed) {
    // The standard fixes the generator's numbers, but not those of its distributions.
    std::mt19937 generator(seed);
    const auto random = [&] { return static_cast<double>(generator()) / std::mt19937::max(); };

    MeshArrays mesh;
    for (int i = 0; i < count; ++i) {
        mesh.positions.emplace_back((Vec3{random(), random(), random()} - 0.5) * size);
        mesh.sizes.push_back(static_cast<float>(1 - variation * random()));
    }
    mesh.parts = {{Primitive::Particles, 0, mesh.elementCount()}};
    return mesh;
}

} // namespace diorama
