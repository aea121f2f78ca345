#include "engine/play/walker.h"

#include "engine/math/clipper.h"

namespace diorama {

namespace {

constexpr double gravity = 14;
constexpr double fastestFall = 40;
/// Keeps a surface that is only touched from counting as hit.
constexpr double skin = 1e-3;

std::span<const ClipVertex> clip(Clipper& clipper, const Triangle& triangle) {
    return clipper.clip(std::array<ClipVertex, 3>{{{triangle[0]}, {triangle[1]}, {triangle[2]}}});
}

PlaneSet slab(double low, double high) {
    return PlaneSet(std::array{Plane{{0, 1, 0}, -low}, Plane{{0, -1, 0}, high}});
}

/// The heights of what lies between two levels, within the octagon that fits in the player's circle.
Box heightsWithin(std::span<const Triangle> triangles, const Vec3& feet, double radius, const Vec2& levels,
                  double steepest = 180) {
    PlaneSet planes = slab(feet.y + levels.x, feet.y + levels.y);
    for (int i = 0; i < 8; ++i) {
        const Vec3 inward(std::cos(i * pi / 4), 0, std::sin(i * pi / 4));
        planes.push(Plane::through(feet - inward * radius * 0.9, inward));
    }
    Clipper clipper(planes);
    Box found;
    for (const Triangle& triangle : triangles) {
        const Vec3 normal = normalizeOr(cross(triangle[1] - triangle[0], triangle[2] - triangle[0]), Vec3(0));
        if (std::abs(normal.y) >= std::cos(glm::radians(steepest)) - 1e-6) {
            std::ranges::for_each(clip(clipper, triangle),
                                  [&](const ClipVertex& vertex) { found.grow(vertex.position); });
        }
    }
    return found;
}

/// The level way from the nearest point of the body's surroundings to its axis, if that is shorter than its radius.
std::optional<Vec3> nearestWall(std::span<const Triangle> triangles, const Vec3& feet, const PlayerMetrics& player,
                                double clearance) {
    const PlaneSet body = slab(feet.y + std::min(player.step, player.height / 2) + skin, feet.y + player.height - skin);
    Clipper clipper(body);
    std::optional<Vec3> nearest;
    for (const Triangle& triangle : triangles) {
        const std::span<const ClipVertex> outline = clip(clipper, triangle);
        for (std::size_t i = 0; i < outline.size(); ++i) {
            const Vec3 a = (feet - outline[i].position) * Vec3(1, 0, 1);
            const Vec3 b = (feet - outline[(i + 1) % outline.size()].position) * Vec3(1, 0, 1);
            const Vec3 way =
                lengthSquared(b - a) > 0 ? mix(a, b, std::clamp(dot(a, a - b) / lengthSquared(b - a), 0.0, 1.0)) : a;
            if (length(way) < clearance) {
                clearance = length(way);
                nearest = way;
            }
        }
    }
    return nearest;
}

} // namespace

void Walker::advance(const Scene& scene, const Vec3& velocity, bool jump, double seconds) {
    const PlayerMetrics& player = scene.root().player;
    if (jump && m_onGround) {
        // It lands on anything within a step of its feet, which counts towards the jump's height.
        m_rise = std::sqrt(2 * gravity * std::max(player.jump - player.step, 0.0));
        m_onGround = false;
    }
    // No part of a move may be long enough to pass through a wall.
    const int parts =
        1 + static_cast<int>(std::min(std::max(length(velocity) * 3 / player.radius, 120.0) * seconds, 200.0));
    const double reach = (length(velocity) + fastestFall) * seconds / parts + player.radius + player.step;
    for (int part = 0; part < parts; ++part) {
        const std::vector<Triangle> triangles =
            m_collider.trianglesIn(scene, {m_feet - reach, m_feet + reach + Vec3(0, player.height, 0)});
        slide(triangles, player, velocity * (seconds / parts));
        fall(triangles, player, seconds / parts);
    }
}

void Walker::slide(std::span<const Triangle> triangles, const PlayerMetrics& player, const Vec3& offset) {
    Vec3 feet = m_feet + offset;
    for (int push = 0; push < 6; ++push) {
        if (const std::optional<Vec3> way = nearestWall(triangles, feet, player, player.radius - skin)) {
            feet += normalizeOr(*way, -offset) * player.radius - *way;
        }
    }
    // It stays where it is if it does not fit there, unless it is stuck here already.
    const Box floor = heightsWithin(triangles, feet, player.radius, {0, player.step + skin}, player.slope);
    const auto fitsAt = [&](const Vec3& place) {
        return !nearestWall(triangles, place, player, 0.9 * player.radius - skin);
    };
    if (fitsAt({feet.x, std::max(feet.y, floor.max.y), feet.z}) || !fitsAt(m_feet)) {
        m_feet = feet;
    }
}

void Walker::fall(std::span<const Triangle> triangles, const PlayerMetrics& player, double seconds) {
    double change = (m_rise - gravity * seconds / 2) * seconds;
    m_rise = std::max(m_rise - gravity * seconds, -fastestFall);
    if (change > 0) {
        const Box ceiling =
            heightsWithin(triangles, m_feet, player.radius, {player.height - skin, player.height + change});
        if (!ceiling.isEmpty()) {
            change = ceiling.min.y - m_feet.y - player.height;
            m_rise = 0;
        }
    }
    // On the ground it follows stairs down.
    const Vec2 levels(m_onGround ? -player.step - skin : std::min(change, 0.0), player.step + skin);
    const Box floor = heightsWithin(triangles, m_feet, player.radius, levels, player.slope);
    m_onGround = !floor.isEmpty() && m_rise <= 0;
    m_feet.y = m_onGround ? floor.max.y : m_feet.y + change;
    m_rise = m_onGround ? 0 : m_rise;
}

} // namespace diorama
