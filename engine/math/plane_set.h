#pragma once

#include "engine/core/assert.h"
#include "engine/math/plane.h"

#include <array>
#include <bit>
#include <cstdint>
#include <span>

namespace diorama {

/// Bit i is set while plane i still has to be tested.
using PlaneMask = std::uint32_t;

/// A stack of inward-facing planes that bounds a convex volume.
class PlaneSet {
public:
    static constexpr std::size_t capacity = 32;

    PlaneSet() = default;
    explicit PlaneSet(std::span<const Plane> planes) { push(planes); }

    void push(const Plane& plane) {
        DIORAMA_ASSERT(m_count < capacity);
        m_planes[m_count++] = plane;
    }
    void push(std::span<const Plane> planes) {
        for (const Plane& plane : planes) {
            push(plane);
        }
    }
    void pop() {
        DIORAMA_ASSERT(m_count > 0);
        --m_count;
    }

    [[nodiscard]] std::span<const Plane> planes() const { return {m_planes.data(), m_count}; }
    [[nodiscard]] PlaneMask all() const { return static_cast<PlaneMask>((std::uint64_t{1} << m_count) - 1); }

    /// Tests a bounding volume against the planes in `mask`. There is no result if it is outside one of them. Otherwise
    /// the result is the planes that it crosses, since only those can matter to anything within it (plane masking).
    template <class Volume>
    [[nodiscard]] std::optional<PlaneMask> test(const Volume& volume, PlaneMask mask) const {
        for (PlaneMask rest = mask; rest != 0; rest &= rest - 1) {
            const int index = std::countr_zero(rest);
            const Side side = volume.side(m_planes[index]);
            if (side == Side::Outside) {
                return std::nullopt;
            }
            if (side == Side::Inside) {
                mask &= ~(PlaneMask{1} << index);
            }
        }
        return mask;
    }

    /// The planes in `mask` that a point is outside of.
    [[nodiscard]] PlaneMask outcode(const Vec3& point, PlaneMask mask) const {
        PlaneMask code = 0;
        for (PlaneMask rest = mask; rest != 0; rest &= rest - 1) {
            const int index = std::countr_zero(rest);
            if (m_planes[index].distance(point) < 0) {
                code |= PlaneMask{1} << index;
            }
        }
        return code;
    }
    [[nodiscard]] bool contains(const Vec3& point) const { return outcode(point, all()) == 0; }

private:
    std::array<Plane, capacity> m_planes;
    std::size_t m_count = 0;
};

} // namespace diorama
