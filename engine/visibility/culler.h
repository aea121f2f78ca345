#pragma once

#include "engine/math/frustum.h"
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

    /// Chooses among the children of level-of-detail nodes. Without it, the first shows.
    std::optional<View> view;

    [[nodiscard]] ViewFilter seenFrom(const View& viewpoint) const { return {hidden, section, viewpoint}; }
    /// Whether the spatial itself is invisible, hidden, or not the level of detail to show.
    [[nodiscard]] bool skips(const Spatial& spatial) const;
    /// Whether neither it nor any ancestor is skipped.
    [[nodiscard]] bool shows(const Spatial& spatial) const;
    [[nodiscard]] bool keeps(const Vec3& point) const;
};

/// ViewFilter::shows for many geometries of a scene's index, which are visible. It visits each ancestor once.
class LeafFilter {
public:
    LeafFilter(const Scene& scene, const ViewFilter& filter)
        : m_filter(filter), m_showsAll(!scene.hasSwitches() && (!filter.hidden || filter.hidden->empty())) {}

    bool shows(const Geometry& geometry) {
        return m_showsAll || (!m_filter.skips(geometry) && showsGroup(*geometry.parent()));
    }

private:
    bool showsGroup(const Node& group);

    const ViewFilter& m_filter;
    bool m_showsAll;
    std::unordered_map<const Node*, bool> m_groups;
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
