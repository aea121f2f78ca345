#pragma once

#include "engine/query/collision.h"

namespace diorama {

/// The player as an upright cylinder that falls, climbs steps and slides along walls.
///
///     +-----+  height    what reaches in between these two pushes it sideways
///     |     |
///     +-----+  step      the highest floor below this is what it stands on
///     '--o--'  feet
class Walker {
public:
    explicit Walker(const Vec3& feet) : m_feet(feet) {}

    /// `velocity` is level, in metres a second.
    void advance(const Scene& scene, const Vec3& velocity, bool jump, double seconds);

    [[nodiscard]] const Vec3& feet() const { return m_feet; }
    [[nodiscard]] bool isOnGround() const { return m_onGround; }

private:
    void slide(std::span<const Triangle> triangles, const PlayerMetrics& player, const Vec3& offset);
    void fall(std::span<const Triangle> triangles, const PlayerMetrics& player, double seconds);

    Collider m_collider;
    Vec3 m_feet;
    /// Upwards, in metres a second.
    double m_rise = 0;
    bool m_onGround = false;
};

} // namespace diorama
