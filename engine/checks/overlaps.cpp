#include "engine/checks/overlaps.h"

#include "engine/math/clipper.h"

#include <numeric>
#include <set>

namespace diorama {

namespace {

constexpr double samePlane = 1e-3;
constexpr double minArea = 0.0025;
constexpr std::size_t maxTriangles = 64;
/// More would not be read, and a level that is broken all over should not take minutes.
constexpr std::size_t maxOverlaps = 1000;

Vec3 areaVector(const Triangle& triangle) {
    return cross(triangle[1] - triangle[0], triangle[2] - triangle[0]) / 2.0;
}

double sharedArea(const Triangle& a, const Vec3& normal, const Triangle& b) {
    PlaneSet sides;
    for (std::size_t i = 0; i < 3; ++i) {
        sides.push(Plane::through(a[i], normalize(cross(normal, a[(i + 1) % 3] - a[i]))));
    }
    Clipper clipper(sides);
    const auto outline = clipper.clip(std::array<ClipVertex, 3>{{{b[0]}, {b[1]}, {b[2]}}});
    double area = 0;
    for (std::size_t i = 2; i < outline.size(); ++i) {
        area += length(areaVector({outline[0].position, outline[i - 1].position, outline[i].position}));
    }
    return area;
}

bool isDuplicate(const PlacedMesh& a, const PlacedMesh& b) {
    if (a.mesh->positions.size() != b.mesh->positions.size() ||
        distance(a.box.min, b.box.min) + distance(a.box.max, b.box.max) > samePlane) {
        return false;
    }
    return std::ranges::equal(a.mesh->positions, b.mesh->positions, [&](const Vec3& p, const Vec3& q) {
        return distance(a.world.point(p), b.world.point(q)) < samePlane;
    });
}

class FaceComparer {
public:
    /// The normal of a plane in which both have faces that overlap.
    std::optional<Vec3> sharedPlane(const PlacedMesh& a, const PlacedMesh& b) {
        const Box common{max(a.box.min, b.box.min) - samePlane, min(a.box.max, b.box.max) + samePlane};
        const std::vector<Triangle> ours = trianglesIn(a, common);
        const std::vector<Triangle> theirs = ours.empty() ? ours : trianglesIn(b, common);
        for (const Triangle& triangle : ours) {
            const Plane plane = Plane::through(triangle[0], normalize(areaVector(triangle)));
            for (const Triangle& other : theirs) {
                const bool flush = std::ranges::all_of(
                    other, [&](const Vec3& corner) { return std::abs(plane.distance(corner)) < samePlane; });
                if (flush && dot(areaVector(other), plane.normal) > 0 &&
                    sharedArea(triangle, plane.normal, other) > minArea) {
                    return plane.normal;
                }
            }
        }
        return std::nullopt;
    }

private:
    const std::vector<glm::uvec3>& largestOf(const PlacedMesh& placed) {
        const auto [entry, isNew] = m_largest.try_emplace(placed.mesh.get());
        std::vector<glm::uvec3>& largest = entry->second;
        if (isNew) {
            placed.forEachTriangle([&](const glm::uvec3& corners) { largest.push_back(corners); });
            if (largest.size() > maxTriangles) {
                std::ranges::nth_element(largest, largest.begin() + maxTriangles, std::greater(),
                                         [&](const glm::uvec3& corners) {
                                             return lengthSquared(areaVector(worldTriangle(*placed.mesh, corners, {})));
                                         });
                largest = {largest.begin(), largest.begin() + maxTriangles};
            }
        }
        return largest;
    }

    std::vector<Triangle> trianglesIn(const PlacedMesh& placed, const Box& box) {
        std::vector<Triangle> found;
        for (const glm::uvec3& corners : largestOf(placed)) {
            const Triangle t = worldTriangle(*placed.mesh, corners, placed.world);
            if (box.overlaps({min(t[0], min(t[1], t[2])), max(t[0], max(t[1], t[2]))}) &&
                length(areaVector(t)) > minArea) {
                found.push_back(t);
            }
        }
        return found;
    }

    std::unordered_map<const MeshData*, std::vector<glm::uvec3>> m_largest;
};

} // namespace

std::vector<Overlap> findOverlaps(std::span<const PlacedMesh> meshes, const Progress& progress) {
    // A sweep along X brings together the boxes that can touch.
    std::vector<std::pair<Box, std::size_t>> sweep;
    for (const PlacedMesh& placed : meshes) {
        sweep.emplace_back(Box{placed.box.min - samePlane, placed.box.max}, sweep.size());
    }
    std::ranges::stable_sort(sweep, {}, [](const auto& entry) { return entry.first.min.x; });

    std::vector<Overlap> overlaps;
    std::set<std::pair<Id, Id>> reported;
    FaceComparer faces;
    for (auto first = sweep.begin(); first != sweep.end() && overlaps.size() < maxOverlaps && !progress.cancelled;
         ++first) {
        for (auto second = first + 1; second != sweep.end() && second->first.min.x <= first->first.max.x; ++second) {
            if (!first->first.overlaps(second->first)) {
                continue;
            }
            const PlacedMesh* a = &meshes[std::max(first->second, second->second)];
            const PlacedMesh* b = &meshes[std::min(first->second, second->second)];
            if (length(a->box.size()) > length(b->box.size()) + samePlane) {
                std::swap(a, b);
            }
            if (a->whole == b->whole || reported.contains({a->whole, b->whole})) {
                continue;
            }
            const bool duplicate = isDuplicate(*a, *b);
            if (const std::optional<Vec3> normal = duplicate ? Vec3(0) : faces.sharedPlane(*a, *b)) {
                overlaps.push_back({a->whole, b->whole, duplicate, *normal});
                reported.emplace(a->whole, b->whole);
            }
        }
    }
    return overlaps;
}

} // namespace diorama
