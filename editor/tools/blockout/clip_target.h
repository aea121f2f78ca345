#pragma once

#include "editor/viewport/pane_context.h"
#include "engine/geometry/solids/convex.h"

namespace diorama {

/// The selected solids as they were before a clip, in the world.
///
/// The level shows them clipped while the cut is being placed, so the pointer is tested against this copy instead.
class ClipTarget {
public:
    struct SurfacePoint {
        Vec3 point{0};
        Vec3 normal{0, 1, 0};
    };

    /// It fails, saying why, if the selection holds nothing that can be clipped.
    static Result<ClipTarget> of(const Document& document);

    /// Where a ray first enters it, of what the filter's section keeps.
    [[nodiscard]] std::optional<SurfacePoint> cast(const Ray& ray, const ViewFilter& filter) const;
    /// The corner that shows nearest to a position, if one is near. Only a flat pane offers those behind it.
    [[nodiscard]] std::optional<Vec3> cornerNear(const PaneContext& context, const Vec2& position) const;
    /// What lies on the side of a plane that `outward` points to.
    [[nodiscard]] std::vector<Polyhedron> partBeyond(const Vec3& outward, const Vec3& through) const;

private:
    std::vector<Polyhedron> m_pieces;
    std::vector<Vec3> m_corners;
};

} // namespace diorama
