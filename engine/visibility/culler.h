#pragma once

#include "engine/inside/shown_meshes.h"
#include "engine/math/frustum.h"
#include "engine/math/plane_set.h"
#include "engine/scene/scene.h"

#include <unordered_set>

namespace diorama {

class Cutaway;

using IdSet = std::unordered_set<Id>;

/// What one pane leaves out of a scene, without changing the scene or its lighting.
struct ViewFilter {
    /// The tops of the subtrees that are not shown. It may be null.
    const IdSet* hidden = nullptr;
    /// Only what is inside all of these planes is shown. There are at most six.
    std::vector<Plane> section;

    /// The view decides which child a level-of-detail node shows. If it is unset, the first child shows.
    std::optional<View> view;
    /// What is left out to show a level's rooms, or one storey. It may be null, and needs `view`.
    std::shared_ptr<const Cutaway> cutaway;

    [[nodiscard]] ViewFilter seenFrom(const View& viewpoint) const { return {hidden, section, viewpoint, cutaway}; }
    [[nodiscard]] bool hidesSubtrees() const { return hidden && !hidden->empty(); }
    /// Whether the spatial itself is invisible, hidden, or a child that its switch node leaves out.
    [[nodiscard]] bool skips(const Spatial& spatial) const;
    /// Whether neither it nor any ancestor is skipped.
    [[nodiscard]] bool shows(const Spatial& spatial) const;
    /// Whether a point is inside the section.
    [[nodiscard]] bool keeps(const Vec3& point) const;
    /// Whether a mark at a place belongs in the picture: the section keeps it, and the cutaway shows its floor.
    [[nodiscard]] bool showsPlace(const Vec3& place) const;

    /// What the cutaway leaves of a geometry.
    [[nodiscard]] ShownMeshes meshesOf(const Geometry& geometry) const;
    /// Whether the cutaway leaves a cap of a geometry, or a face that is not turned away from the view.
    [[nodiscard]] bool leavesAnyOf(const Geometry& geometry) const;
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
