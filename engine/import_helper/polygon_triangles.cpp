#include "engine/import_helper/polygon_triangles.h"

#include <algorithm>

namespace diorama {
namespace {

struct PolygonCorner {
    Vec3 point{0};
    std::uint32_t index = 0;
};

/// Whether the triangle that a corner makes with its neighbours lies inside the polygon.
bool isEar(const std::vector<PolygonCorner>& ring, std::size_t at, const Vec3& normal) {
    const Vec3& a = ring[(at + ring.size() - 1) % ring.size()].point;
    const Vec3& b = ring[at].point;
    const Vec3& c = ring[(at + 1) % ring.size()].point;
    const auto side = [&](const Vec3& from, const Vec3& to, const Vec3& point) {
        return dot(cross(to - from, point - from), normal);
    };
    if (side(a, b, c) <= 0) {
        return false;
    }

    // The edge to a hole is walked twice, so a point may be there twice. That copy is not in the way.
    return std::ranges::none_of(ring, [&](const PolygonCorner& other) {
        const Vec3& p = other.point;
        return p != a && p != b && p != c && side(a, b, p) >= 0 && side(b, c, p) >= 0 && side(c, a, p) >= 0;
    });
}

} // namespace

// This is ear clipping, after Meisters's theorem that every simple polygon has two ears.
std::vector<std::uint32_t> trianglesOfPolygon(std::span<const glm::vec3> positions,
                                              std::span<const std::uint32_t> corners) {
    std::vector<PolygonCorner> ring;
    ring.reserve(corners.size());
    for (const std::uint32_t index : corners) {
        ring.push_back({Vec3(positions[index]), index});
    }

    // The summed areas give a normal even if the polygon is concave or not quite flat.
    Vec3 normal(0);
    for (std::size_t i = 2; i < ring.size(); ++i) {
        normal += cross(ring[i - 1].point - ring[0].point, ring[i].point - ring[0].point);
    }

    std::vector<std::uint32_t> triangles;
    std::size_t at = 1;
    std::size_t misses = 0;
    while (ring.size() >= 3) {
        at %= ring.size();

        // A polygon that crosses itself or has no area runs out of ears. What is left of it becomes a fan.
        if (misses < ring.size()) {
            if (!isEar(ring, at, normal)) {
                ++misses;
                ++at;
                continue;
            }
            misses = 0;
        }

        triangles.insert(triangles.end(), {ring[(at + ring.size() - 1) % ring.size()].index, ring[at].index,
                                           ring[(at + 1) % ring.size()].index});
        ring.erase(ring.begin() + static_cast<std::ptrdiff_t>(at));
    }
    return triangles;
}

} // namespace diorama
