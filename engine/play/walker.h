#pragma once

#include "engine/query/collision.h"

namespace diorama {

/// A kinematic character controller: the player as an upright cylinder that falls, climbs steps and slides along walls.
///
///     +-----+  height    what reaches in between these two pushes it sideways
///     |     |
///     +-----+  step      the highest floor below this is what it stands on
///     '--o--'  feet
class Walker {
public:
    explicit Walker(const Vec3& feet) : m_feet(feet) {}

    /// Moves on by `seconds`. `velocity` is horizontal, in metres a second.
    void advance(const Scene& scene, const Vec3& velocity, bool jump, double seconds);

    [[nodiscard]] const Vec3& feet() const { return m_feet; }
    [[nodiscard]] bool isOnGround() const { return m_onGround; }

private:
    /// Moves sideways, as far as the walls allow.
    void slide(std::span<const Triangle> triangles, const PlayerMetrics& player, const Vec3& offset);
    /// Moves up or down, under gravity or with the floor.
    void fall(std::span<const Triangle> triangles, const PlayerMetrics& player, double seconds);

    Collider m_collider;
    Vec3 m_feet;
    /// This is in metres a second.
    double m_upwardSpeed = 0;
    bool m_onGround = false;
};

/// Where the feet of a walker go who looks out from `eye`. With no floor below the eye, as when a camera sees the level
/// from outside, that is on top of the nearest solid.
Vec3 walkingStartFor(const Scene& scene, const Vec3& eye, double eyeHeight);

} // namespace diorama
