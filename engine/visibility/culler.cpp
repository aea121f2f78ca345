#include "engine/visibility/culler.h"

#include "engine/scene/nodes/lod_node.h"

namespace diorama {
namespace {

/// Not a set of planes: the subtree is out of view, and is walked only for its screen polygons.
constexpr std::optional<PlaneMask> outOfView;

} // namespace

bool ViewFilter::skips(const Spatial& spatial) const {
    const SwitchNode* lod = spatial.parent() ? spatial.parent()->asSwitch() : nullptr;
    return !spatial.isVisible() || (hidden && !hidden->empty() && hidden->contains(spatial.id)) ||
           (lod && lod->childFor(view ? &*view : nullptr) != &spatial);
}

bool LeafFilter::showsGroup(const Node& group) {
    std::vector<const Node*> unknown;
    const Node* step = &group;
    for (; step && !m_groups.contains(step); step = step->parent()) {
        unknown.push_back(step);
    }
    bool shown = !step || m_groups.at(step);
    for (auto node = unknown.rbegin(); node != unknown.rend(); ++node) {
        m_groups[*node] = shown = shown && !m_filter.skips(**node);
    }
    return shown;
}

bool ViewFilter::shows(const Spatial& spatial) const {
    const Spatial* step = &spatial;
    while (step && !skips(*step)) {
        step = step->parent();
    }
    return step == nullptr;
}

bool ViewFilter::keeps(const Vec3& point) const {
    return std::ranges::all_of(section, [&](const Plane& plane) { return plane.distance(point) >= 0; });
}

CullResult cull(const Spatial& top, PlaneSet planes, const ViewFilter& filter) {
    planes.push(filter.section);
    CullResult result;
    // masks[n] holds the planes that the current ancestor of level n crosses.
    std::vector<std::optional<PlaneMask>> masks{planes.all()};
    walk(top, [&](const Spatial& spatial) {
        if (filter.skips(spatial)) {
            return false;
        }
        const auto level = static_cast<std::size_t>(spatial.depth() - top.depth());
        std::optional<PlaneMask> mask = masks[level];
        if (mask && *mask != 0) {
            mask = planes.test(spatial.worldBound(), *mask);
            ++result.boundsTested;
        }
        if (const Geometry* geometry = spatial.asGeometry()) {
            if (mask != outOfView || geometry->screen != ScreenLayer::Off) {
                result.visible.push_back(geometry);
            }
            return false;
        }
        masks.resize(level + 1);
        masks.push_back(mask);
        return mask != outOfView || (spatial.asNode() && spatial.asNode()->screenPolygonCount() > 0);
    });
    return result;
}

} // namespace diorama
