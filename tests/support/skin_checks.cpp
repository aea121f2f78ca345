#include "tests/support/skin_checks.h"

#include <map>

namespace diorama {

std::vector<WorldTriangle> skinTrianglesOf(const Scene& scene, const Spatial* only) {
    std::vector<WorldTriangle> triangles;
    walk(scene.root(), [&](const Spatial& spatial) {
        if (only ? &spatial != only : !roomOf(spatial)) {
            return;
        }

        const MeshData& mesh = *spatial.drawn()->data();
        for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
            WorldTriangle& triangle = triangles.emplace_back();
            for (std::size_t k = 0; k < 3; ++k) {
                triangle[k] = spatial.world().point(mesh.positions[mesh.indices[i + k]]);
            }
            if (spatial.world().mirrors()) {
                std::swap(triangle[1], triangle[2]);
            }
        }
    });
    return triangles;
}

double enclosedVolume(std::span<const WorldTriangle> triangles) {
    double sixTimes = 0;
    for (const auto& [a, b, c] : triangles) {
        const Vec3& apex = triangles.front().front();
        sixTimes += dot(a - apex, cross(b - apex, c - apex));
    }
    return sixTimes / 6;
}

double surfaceArea(std::span<const WorldTriangle> triangles) {
    double twice = 0;
    for (const auto& [a, b, c] : triangles) {
        twice += length(cross(b - a, c - a));
    }
    return twice / 2;
}

// The solid angle of each triangle is that of Van Oosterom and Strackee.
double windingNumberAt(std::span<const WorldTriangle> triangles, const Vec3& point) {
    double angle = 0;
    for (const WorldTriangle& triangle : triangles) {
        const Vec3 a = normalize(triangle[0] - point);
        const Vec3 b = normalize(triangle[1] - point);
        const Vec3 c = normalize(triangle[2] - point);
        angle += 2 * std::atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
    }
    return angle / (4 * pi);
}

double openEdgeLength(std::span<const WorldTriangle> triangles) {
    // Meshes hold floats in their own spaces, so one point comes out a little differently from each.
    constexpr double floatError = 2e-5;
    std::multimap<double, Vec3> points;
    const auto welded = [&](const Vec3& point) {
        const double key = dot(point, Vec3(0.6, 0.48, 0.64));
        for (auto each = points.lower_bound(key - floatError); each != points.end() && each->first < key + floatError;
             ++each) {
            if (distance(each->second, point) < floatError) {
                return &each->second;
            }
        }
        return &points.emplace(key, point)->second;
    };

    std::map<std::pair<const Vec3*, const Vec3*>, int> balance;
    for (const WorldTriangle& triangle : triangles) {
        for (std::size_t k = 0; k < 3; ++k) {
            const Vec3* from = welded(triangle[k]);
            const Vec3* to = welded(triangle[(k + 1) % 3]);
            balance[std::minmax(from, to)] += from < to ? 1 : -1;
        }
    }

    double open = 0;
    for (const auto& [edge, count] : balance) {
        open += std::abs(count) * distance(*edge.first, *edge.second);
    }
    return open;
}

} // namespace diorama
