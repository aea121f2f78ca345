#include "engine/checks/overlaps.h"

#include "engine/math/clipper.h"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace diorama {

namespace {

/// Faces and vertices that are nearer than this, in metres, are in the same place.
constexpr double samePlaceDistance = 1e-3;
/// Flicker over fewer square metres than this is not worth a report.
constexpr double minArea = 0.0025;
/// Only this many of a mesh's triangles are compared, since each is compared with each of the other mesh's.
constexpr std::size_t maxTriangles = 64;
/// More would not be read, and a level that is broken all over should not take minutes.
constexpr std::size_t maxOverlaps = 1000;

/// Returns a vector along the triangle's normal that is as long as its area.
Vec3 areaVector(const Triangle& triangle) {
    return cross(triangle[1] - triangle[0], triangle[2] - triangle[0]) / 2.0;
}

Box boxAround(const Triangle& triangle) {
    const auto& [a, b, c] = triangle;
    return {min(a, min(b, c)), max(a, max(b, c))};
}

/// Returns the area of the part of `b` that lies within the sides of `a`, whose normal is `normal`.
double sharedArea(const Triangle& a, const Vec3& normal, const Triangle& b) {
    PlaneSet sides;
    for (std::size_t i = 0; i < 3; ++i) {
        const Vec3 inward = normalize(cross(normal, a[(i + 1) % 3] - a[i]));
        sides.push(Plane::through(a[i], inward));
    }

    Clipper clipper(sides);
    const auto outline = clipper.clip(std::array<ClipVertex, 3>{{{b[0]}, {b[1]}, {b[2]}}});

    double area = 0;
    for (std::size_t i = 2; i < outline.size(); ++i) {
        area += length(areaVector({outline[0].position, outline[i - 1].position, outline[i].position}));
    }
    return area;
}

/// Whether a triangle lies in a plane and faces the same way. Faces that are back to back do not flicker.
bool isFlushWith(const Plane& plane, const Triangle& triangle) {
    const auto isInPlane = [&](const Vec3& corner) { return std::abs(plane.distance(corner)) < samePlaceDistance; };
    return std::ranges::all_of(triangle, isInPlane) && dot(areaVector(triangle), plane.normal) > 0;
}

bool isDuplicate(const PlacedMesh& a, const PlacedMesh& b) {
    const double boxDifference = distance(a.box.min, b.box.min) + distance(a.box.max, b.box.max);
    if (a.mesh->positions.size() != b.mesh->positions.size() || boxDifference > samePlaceDistance) {
        return false;
    }

    return std::ranges::equal(a.mesh->positions, b.mesh->positions, [&](const Vec3& inA, const Vec3& inB) {
        return distance(a.world.point(inA), b.world.point(inB)) < samePlaceDistance;
    });
}

/// Returns the vertex indices of a mesh's `maxTriangles` largest triangles, in no particular order.
std::vector<glm::uvec3> findLargestTriangles(const MeshData& mesh) {
    std::vector<glm::uvec3> triangles;
    mesh.forEachTriangle([&](const glm::uvec3& corners) { triangles.push_back(corners); });
    if (triangles.size() <= maxTriangles) {
        return triangles;
    }

    const auto areaSquared = [&](const glm::uvec3& corners) {
        return lengthSquared(areaVector(worldTriangle(mesh, corners, Affine())));
    };
    const auto end = triangles.begin() + maxTriangles;
    std::ranges::nth_element(triangles, end, std::greater(), areaSquared);
    return {triangles.begin(), end};
}

/// Compares pairs of meshes, and reports each pair of objects once. The meshes must outlive it.
class OverlapFinder {
public:
    void compare(const PlacedMesh& earlier, const PlacedMesh& later) {
        const bool blamesEarlier = length(later.box.size()) > length(earlier.box.size()) + samePlaceDistance;
        const PlacedMesh& blamed = blamesEarlier ? earlier : later;
        const PlacedMesh& other = blamesEarlier ? later : earlier;

        // The parts of one prefab are not compared with each other.
        if (blamed.whole == other.whole || m_reported.contains({blamed.whole, other.whole})) {
            return;
        }

        if (isDuplicate(blamed, other)) {
            report({.object = blamed.whole, .other = other.whole, .duplicate = true});
        } else if (const std::optional<Vec3> normal = sharedPlane(blamed, other)) {
            report({.object = blamed.whole, .other = other.whole, .normal = *normal});
        }
    }

    [[nodiscard]] const std::vector<Overlap>& overlaps() const { return m_overlaps; }

private:
    void report(const Overlap& overlap) {
        m_overlaps.push_back(overlap);
        m_reported.emplace(overlap.object, overlap.other);
    }

    /// Returns the normal of a plane in which both have faces that overlap.
    std::optional<Vec3> sharedPlane(const PlacedMesh& a, const PlacedMesh& b) {
        const Box common{max(a.box.min, b.box.min) - samePlaceDistance, min(a.box.max, b.box.max) + samePlaceDistance};
        const std::vector<Triangle> ofA = trianglesIn(a, common);
        if (ofA.empty()) {
            return std::nullopt;
        }

        const std::vector<Triangle> ofB = trianglesIn(b, common);
        for (const Triangle& triangle : ofA) {
            const Plane plane = Plane::through(triangle[0], normalize(areaVector(triangle)));
            for (const Triangle& other : ofB) {
                if (isFlushWith(plane, other) && sharedArea(triangle, plane.normal, other) > minArea) {
                    return plane.normal;
                }
            }
        }
        return std::nullopt;
    }

    /// Returns those of a mesh's largest triangles that may reach into a box and are large enough to matter.
    std::vector<Triangle> trianglesIn(const PlacedMesh& placed, const Box& box) {
        const auto [largest, isNew] = m_largestTriangles.try_emplace(placed.mesh.get());
        if (isNew) {
            largest->second = findLargestTriangles(*placed.mesh);
        }

        std::vector<Triangle> found;
        for (const glm::uvec3& corners : largest->second) {
            const Triangle triangle = worldTriangle(*placed.mesh, corners, placed.world);
            if (box.overlaps(boxAround(triangle)) && length(areaVector(triangle)) > minArea) {
                found.push_back(triangle);
            }
        }
        return found;
    }

    std::vector<Overlap> m_overlaps;
    std::set<std::pair<Id, Id>> m_reported;
    std::unordered_map<const MeshData*, std::vector<glm::uvec3>> m_largestTriangles;
};

struct SweptBox {
    Box box;
    /// The mesh's place among those that were given.
    std::size_t index = 0;
};

} // namespace

// This is sweep and prune. With the boxes sorted by their min X, each can touch only those that follow it and begin
// before it ends.
std::vector<Overlap> findOverlaps(std::span<const PlacedMesh> meshes, const Progress& progress) {
    std::vector<SweptBox> sweep;
    sweep.reserve(meshes.size());
    for (const PlacedMesh& placed : meshes) {
        sweep.push_back({{placed.box.min - samePlaceDistance, placed.box.max}, sweep.size()});
    }
    std::ranges::stable_sort(sweep, {}, [](const SweptBox& swept) { return swept.box.min.x; });

    OverlapFinder finder;
    for (auto first = sweep.begin(); first != sweep.end(); ++first) {
        if (finder.overlaps().size() >= maxOverlaps || progress.cancelled) {
            break;
        }

        for (auto second = first + 1; second != sweep.end() && second->box.min.x <= first->box.max.x; ++second) {
            if (first->box.overlaps(second->box)) {
                const auto [earlier, later] = std::minmax(first->index, second->index);
                finder.compare(meshes[earlier], meshes[later]);
            }
        }
    }
    return finder.overlaps();
}

} // namespace diorama
