#pragma once

#include "engine/math/plane_set.h"
#include "engine/scene/scene.h"

#include <unordered_set>

namespace diorama {

using IdSet = std::unordered_set<Id>;

/// What one pane leaves out of a scene, without changing the scene or its lighting.
struct ViewFilter {
    /// Subtrees that are not shown. May be null.
    const IdSet* hidden = nullptr;
    /// Only what is inside all of these is shown. At most six.
    std::vector<Plane> section;

    /// Whether the spatial itself is invisible or hidden.
    [[nodiscard]] bool skips(const Spatial& spatial) const {
        return !spatial.visible || (hidden && !hidden->empty() && hidden->contains(spatial.id));
    }
    /// Whether neither it nor any ancestor is skipped.
    [[nodiscard]] bool shows(const Spatial& spatial) const;
    [[nodiscard]] bool keeps(const Vec3& point) const;
};

struct CullResult {
    /// In tree order. Screen polygons are never culled.
    std::vector<const Geometry*> visible;
    std::size_t boundsTested = 0;
};

/// Finds the geometries at and below `top` whose bounds reach inside all the planes and the filter's section.
/// All its state is in the call, so several panes can cull one scene at once.
CullResult cull(const Spatial& top, PlaneSet planes, const ViewFilter& filter = {});

} // namespace diorama
