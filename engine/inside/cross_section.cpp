#include "engine/inside/cross_section.h"

#include "engine/geometry/skin/skin_queries.h"
#include "engine/geometry/solids/room.h"
#include "engine/mesh/polygon_fill.h"

namespace diorama {

namespace {

/// Gaps in an outline are closed up to this many metres.
constexpr double maxOpenWallThickness = 1.2;
/// The ends of cut edges are snapped to this many steps a metre, so that those which should meet are equal.
constexpr double cutWeldSteps = 1e5;

/// The segment in which a triangle passes through z = 0. It runs from where the outline goes up to where it comes down.
std::optional<FlatEdge> passageOf(const std::array<Vec3, 3>& triangle) {
    std::optional<Vec2> goingUp;
    std::optional<Vec2> comingDown;
    for (std::size_t i = 0; i < triangle.size(); ++i) {
        const Vec3& from = triangle[i];
        const Vec3& to = triangle[(i + 1) % triangle.size()];
        if ((from.z < 0) == (to.z < 0)) {
            continue;
        }

        // Both triangles of an edge work from its lower end, and so get the same point.
        const auto [low, high] = std::ranges::minmax(from, to, {}, [](const Vec3& end) { return end.z; });
        const Vec2 point = round(Vec2(mix(low, high, low.z / (low.z - high.z))) * cutWeldSteps) / cutWeldSteps;
        if (from.z < 0) {
            goingUp = point;
        } else {
            comingDown = point;
        }
    }

    if (!goingUp || !comingDown) {
        return std::nullopt;
    }
    return FlatEdge{*goingUp, *comingDown};
}

} // namespace

std::vector<Polygon3> crossSectionOf(const MeshArrays& mesh, const Affine& world, const Plane& plane) {
    const Vec3 across = perpendicular(plane.normal);
    const Vec3 origin = world.translation() - plane.normal * plane.distance(world.translation());
    const Affine fromPlane(Mat3(across, cross(plane.normal, across), plane.normal), origin);
    const Affine toPlane = fromPlane.inverse() * world;
    const bool mirrors = world.mirrors();

    std::vector<FlatEdge> outline;
    mesh.forEachTriangle([&](const glm::uvec3& corners) {
        std::optional<FlatEdge> edge =
            passageOf({toPlane.point(mesh.positions[corners.x]), toPlane.point(mesh.positions[corners.y]),
                       toPlane.point(mesh.positions[corners.z])});
        if (edge && mirrors) {
            std::ranges::reverse(*edge);
        }
        if (edge) {
            outline.push_back(*edge);
        }
    });
    closeGaps(outline, maxOpenWallThickness);

    std::vector<Polygon3> polygons;
    const std::vector<Vec2> corners = fillOutlines(outline);
    for (std::size_t i = 0; i < corners.size(); i += 3) {
        Polygon3 triangle;
        for (const Vec2& corner : {corners[i + 2], corners[i + 1], corners[i]}) {
            triangle.push_back(fromPlane.point({corner, 0}));
        }
        if (hasArea(triangle)) {
            polygons.push_back(std::move(triangle));
        }
    }
    return polygons;
}

std::vector<Polygon3> crossSectionOf(const Scene& scene, const Geometry& geometry, const Plane& plane) {
    const Room* room = roomOf(geometry);
    const Skin* skin = Skin::of(scene);
    const SkinBody* body = room && skin ? skin->bodyOf(room->shell()) : nullptr;
    if (!body) {
        return crossSectionOf(*geometry.data(), geometry.world(), plane);
    }

    std::vector<Polygon3> polygons;
    for (const Polygon& polygon : sectionOfRoom(*skin, *body, plane)) {
        Polygon3& facing = polygons.emplace_back(polygon.begin(), polygon.end());
        if (dot(areaVectorOf(facing), plane.normal) > 0) {
            std::ranges::reverse(facing);
        }
    }
    return polygons;
}

} // namespace diorama
