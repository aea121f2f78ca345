#pragma once

#include "engine/math/frustum.h"
#include "engine/math/plane_set.h"
#include "engine/scene/scene.h"

#include <unordered_set>

namespace diorama {

using IdSet = std::unordered_set<Id>;

/// What one pane leaves out of a scene, without changing the scene or its lighting.
struct ViewFilter {
    /// The tops of the subtrees that are not shown. It may be null.
    const IdSet* hidden = nullptr;
    /// Only what is inside all of these planes is shown. There are at most six.
    std::vector<Plane> section;

    /// The view decides which child a level-of-detail node shows. If it is unset, the first child shows.
    std::optional<View> view;

    [[nodiscard]] ViewFilter seenFrom(const View& viewpoint) const { return {hidden, section, viewpoint}; }
    [[nodiscard]] bool hidesSubtrees() const { return hidden && !hidden->empty(); }
    /// Whether the spatial itself is invisible, hidden, or a child that its switch node leaves out.
    [[nodiscard]] bool skips(const Spatial& spatial) const;
    /// Whether neither it nor any ancestor is skipped.
    [[nodiscard]] bool shows(const Spatial& spatial) const;
    /// Whether a point is inside the section.
    [[nodiscard]] bool keeps(const Vec3& point) const;
};

/// Answers ViewFilter::shows() for many geometries, and visits each of their ancestors only once. The geometries must
/// be visible, as those in a scene's index are.
class LeafFilter {
public:
    LeafFilter(const Scene& scene, const ViewFilter& filter)
        : m_filter(filter), m_showsAll(!scene.hasSwitches() && !filter.hidesSubtrees()) {}

    bool shows(const Geometry& geometry) {
        return m_showsAll || (!m_filter.skips(geometry) && showsGroup(*geometry.parent()));
    }

private:
    bool showsGroup(const Node& group);

    const ViewFilter& m_filter;
    bool m_showsAll;
    std::unordered_map<const Node*, bool> m_isGroupShown;
};

struct CullResult {
    /// They come in the order of the tree. Screen polygons are never culled.
    std::vector<const Geometry*> visible;
    std::size_t boundsTested = 0;
};

/// Finds the geometries at and below `top` whose bounds reach inside all the planes and the filter's section.
/// All its state is in the call, so several panes can cull one scene at once.
CullResult cull(const Spatial& top, PlaneSet planes, const ViewFilter& filter = {});

} // namespace diorama
