#include "engine/play/walker.h"

#include "engine/math/clipper.h"

namespace diorama {

namespace {

// These are in metres and seconds.
constexpr double gravity = 14;
constexpr double maxFallSpeed = 40;
/// This margin keeps a surface that is only touched from counting as hit.
constexpr double skinWidth = 1e-3;

/// The octagon that feels for floors and ceilings reaches this share of the radius, so that it misses the walls.
constexpr double footShare = 0.9;
/// With this as the max slope in degrees, every surface counts.
constexpr double anySlope = 180;

/// Heights are measured up from the player's feet.
struct HeightRange {
    double low = 0;
    double high = 0;
};

std::span<const ClipVertex> clip(Clipper& clipper, const Triangle& triangle) {
    return clipper.clip(std::array<ClipVertex, 3>{{{triangle[0]}, {triangle[1]}, {triangle[2]}}});
}

/// Returns the two horizontal planes that enclose what lies between two heights of the world.
PlaneSet slab(double low, double high) {
    return PlaneSet(std::array{Plane{{0, 1, 0}, -low}, Plane{{0, -1, 0}, high}});
}

/// Returns the box around the surfaces that lie above or below the player within a range of heights, and are no steeper
/// than `maxSlope`. An octagon that fits in the player's circle stands in for it, since that can be clipped to.
Box surfacesWithin(std::span<const Triangle> triangles, const Vec3& feet, double radius, const HeightRange& heights,
                   double maxSlope) {
    // A surface of exactly the max slope must count, whatever the rounding.
    constexpr double cosineTolerance = 1e-6;
    const double minCosine = std::cos(glm::radians(maxSlope)) - cosineTolerance;

    PlaneSet planes = slab(feet.y + heights.low, feet.y + heights.high);
    for (int side = 0; side < 8; ++side) {
        const Vec3 inward(std::cos(side * pi / 4), 0, std::sin(side * pi / 4));
        planes.push(Plane::through(feet - inward * radius * footShare, inward));
    }
    Clipper clipper(planes);

    Box found;
    for (const Triangle& triangle : triangles) {
        const Vec3 normal = normalizeOr(cross(triangle[1] - triangle[0], triangle[2] - triangle[0]), Vec3(0));
        if (std::abs(normal.y) >= minCosine) {
            for (const ClipVertex& vertex : clip(clipper, triangle)) {
                found.grow(vertex.position);
            }
        }
    }
    return found;
}

/// Returns the point of the segment from `a` to `b` that is nearest to the origin.
Vec3 nearestToOrigin(const Vec3& a, const Vec3& b) {
    if (lengthSquared(b - a) > 0) {
        return mix(a, b, std::clamp(dot(a, a - b) / lengthSquared(b - a), 0.0, 1.0));
    }
    return a;
}

/// Returns the horizontal vector from the nearest wall to the body's axis, if it is shorter than `clearance`. A wall is
/// anything that reaches in between the height of a step and the top of the head.
std::optional<Vec3> offsetFromWall(std::span<const Triangle> triangles, const Vec3& feet, const PlayerMetrics& player,
                                   double clearance) {
    const double bottom = feet.y + std::min(player.step, player.height / 2) + skinWidth;
    const double top = feet.y + player.height - skinWidth;
    const PlaneSet body = slab(bottom, top);
    Clipper clipper(body);

    const Vec3 horizontal(1, 0, 1);
    std::optional<Vec3> nearest;
    for (const Triangle& triangle : triangles) {
        const std::span<const ClipVertex> outline = clip(clipper, triangle);
        for (std::size_t i = 0; i < outline.size(); ++i) {
            const Vec3 fromStart = (feet - outline[i].position) * horizontal;
            const Vec3 fromEnd = (feet - outline[(i + 1) % outline.size()].position) * horizontal;
            const Vec3 fromEdge = nearestToOrigin(fromStart, fromEnd);
            if (length(fromEdge) < clearance) {
                clearance = length(fromEdge);
                nearest = fromEdge;
            }
        }
    }
    return nearest;
}

/// Returns whether a surface crosses the body's axis between the height of a step and the top of the head. The edges of
/// a wide ceiling may all be too far away to count as a wall.
bool isAxisCrossed(std::span<const Triangle> triangles, const Vec3& feet, const PlayerMetrics& player) {
    const HeightRange body{std::min(player.step, player.height / 2) + skinWidth, player.height - skinWidth};
    return !surfacesWithin(triangles, feet, skinWidth, body, anySlope).isEmpty();
}

/// Divides a move into substeps, none of which is long enough to pass through a wall.
int substepsFor(double speed, double radius, double seconds) {
    constexpr double substepsPerRadius = 3;
    constexpr double minSubstepsPerSecond = 120;
    // One very long frame must not make the next one longer still.
    constexpr double maxSubsteps = 200;

    const double perSecond = std::max(speed * substepsPerRadius / radius, minSubstepsPerSecond);
    return 1 + static_cast<int>(std::min(perSecond * seconds, maxSubsteps));
}

/// Returns the highest solid point straight below a place.
std::optional<Vec3> floorBelow(const Scene& scene, TriangleIndex& triangles, const Vec3& place) {
    std::optional<Vec3> highest;
    for (const Geometry* solid : solidsIn(scene, {{place.x, -infinity, place.z}, place})) {
        if (!solid->world().isInvertible()) {
            continue;
        }

        const Affine toMesh = solid->world().inverse();
        const Ray down{toMesh.point(place), toMesh.vector({0, -1, 0})};
        const auto hit = triangles.cast(solid->data(), down, [](const TriangleHit&) { return true; });
        if (hit && (!highest || place.y - hit->t > highest->y)) {
            highest = place - Vec3(0, hit->t, 0);
        }
    }
    return highest;
}

/// Returns a place above a solid, on the side of the eye, and far enough from its edge to stand.
Vec3 placeAbove(const Geometry& solid, const Vec3& eye, const PlayerMetrics& player) {
    const Box box = solid.worldBound().box();
    const Vec3 margin = min(box.size() / 2.0, Vec3(3 * player.radius));
    const Vec3 inside = min(max(eye, box.min + margin), box.max - margin);
    return {inside.x, box.max.y + player.height, inside.z};
}

} // namespace

Vec3 walkingStartFor(const Scene& scene, const Vec3& eye, double eyeHeight) {
    TriangleIndex triangles;
    const Vec3 feet = eye - Vec3(0, eyeHeight, 0);
    if (const std::optional<Vec3> ground = floorBelow(scene, triangles, eye)) {
        // A low camera would put the feet through the floor.
        return {feet.x, std::max(feet.y, ground->y), feet.z};
    }

    std::vector<Vec3> places;
    for (const Geometry* solid : solidsIn(scene, {Vec3(-infinity), Vec3(infinity)})) {
        places.push_back(placeAbove(*solid, eye, scene.root().player));
    }
    std::ranges::sort(places, {}, [&](const Vec3& place) { return lengthSquared((place - eye) * Vec3(1, 0, 1)); });

    for (const Vec3& place : places) {
        if (const std::optional<Vec3> ground = floorBelow(scene, triangles, place)) {
            return *ground;
        }
    }
    return feet;
}

void Walker::advance(const Scene& scene, const Vec3& velocity, bool jump, double seconds) {
    const PlayerMetrics& player = scene.root().player;
    if (jump && m_onGround) {
        // The player lands on anything within a step of the feet, which counts towards the jump's height.
        m_upwardSpeed = std::sqrt(2 * gravity * std::max(player.jump - player.step, 0.0));
        m_onGround = false;
    }

    // Nothing that is farther than the margin can be touched in one substep.
    const int substeps = substepsFor(length(velocity), player.radius, seconds);
    const double margin = (length(velocity) + maxFallSpeed) * seconds / substeps + player.radius + player.step;
    for (int substep = 0; substep < substeps; ++substep) {
        const Box around{m_feet - margin, m_feet + margin + Vec3(0, player.height, 0)};
        const std::vector<Triangle> triangles = m_collider.trianglesIn(scene, around);
        slide(triangles, player, velocity * (seconds / substeps));
        fall(triangles, player, seconds / substeps);
    }
}

void Walker::slide(std::span<const Triangle> triangles, const PlayerMetrics& player, const Vec3& offset) {
    // In a corner, being pushed out of one wall may push the body into another.
    constexpr int maxPushes = 6;
    // The body fits wherever it keeps this share of its radius.
    constexpr double minShareOfRadius = 0.9;

    Vec3 feet = m_feet + offset;
    for (int push = 0; push < maxPushes; ++push) {
        if (const std::optional<Vec3> fromWall = offsetFromWall(triangles, feet, player, player.radius - skinWidth)) {
            feet += normalizeOr(*fromWall, -offset) * player.radius - *fromWall;
        }
    }

    // At the new place, the player would step up onto the floor that is there.
    const Box floor = surfacesWithin(triangles, feet, player.radius, {0, player.step + skinWidth}, player.slope);
    const Vec3 standing(feet.x, std::max(feet.y, floor.max.y), feet.z);

    // A player who would not fit there stays here, unless already stuck here.
    const auto fitsAt = [&](const Vec3& place) {
        return !offsetFromWall(triangles, place, player, minShareOfRadius * player.radius - skinWidth) &&
               !isAxisCrossed(triangles, place, player);
    };
    if (fitsAt(standing) || !fitsAt(m_feet)) {
        m_feet = feet;
    }
}

void Walker::fall(std::span<const Triangle> triangles, const PlayerMetrics& player, double seconds) {
    double rise = (m_upwardSpeed - gravity * seconds / 2) * seconds;
    m_upwardSpeed = std::max(m_upwardSpeed - gravity * seconds, -maxFallSpeed);

    // A ceiling ends a jump.
    if (rise > 0) {
        const HeightRange overhead{player.height - skinWidth, player.height + rise};
        const Box ceiling = surfacesWithin(triangles, m_feet, player.radius, overhead, anySlope);
        if (!ceiling.isEmpty()) {
            rise = ceiling.min.y - m_feet.y - player.height;
            m_upwardSpeed = 0;
        }
    }

    // On the ground the player follows stairs down. In the air, a floor counts only once the fall reaches it.
    const double lowest = m_onGround ? -player.step - skinWidth : std::min(rise, 0.0);
    const Box floor = surfacesWithin(triangles, m_feet, player.radius, {lowest, player.step + skinWidth}, player.slope);

    m_onGround = !floor.isEmpty() && m_upwardSpeed <= 0;
    if (m_onGround) {
        m_feet.y = floor.max.y;
        m_upwardSpeed = 0;
    } else {
        m_feet.y += rise;
    }
}

} // namespace diorama
