#include "engine/visibility/culler.h"

#include "engine/inside/cutaway.h"
#include "engine/scene/nodes/lod_node.h"

namespace diorama {

bool ViewFilter::skips(const Spatial& spatial) const {
    if (!spatial.isVisible() || (hidesSubtrees() && hidden->contains(spatial.id))) {
        return true;
    }

    const SwitchNode* switchNode = spatial.parent() ? spatial.parent()->asSwitch() : nullptr;
    return switchNode && switchNode->childFor(view ? &*view : nullptr) != &spatial;
}

bool ViewFilter::shows(const Spatial& spatial) const {
    for (const Spatial* step = &spatial; step; step = step->parent()) {
        if (skips(*step)) {
            return false;
        }
    }
    return true;
}

bool ViewFilter::keeps(const Vec3& point) const {
    return std::ranges::all_of(section, [&](const Plane& plane) { return plane.distance(point) >= 0; });
}

bool ViewFilter::showsPlace(const Vec3& place) const {
    return keeps(place) && (!cutaway || cutaway->showsPlace(place));
}

ShownMeshes ViewFilter::meshesOf(const Geometry& geometry) const {
    return cutaway && view ? cutaway->shownOf(geometry, *view) : ShownMeshes{geometry.data()};
}

bool ViewFilter::leavesAnyOf(const Geometry& geometry) const {
    const ShownMeshes shown = meshesOf(geometry);
    if (shown.caps || shown.faces == geometry.data()) {
        return true;
    }
    if (!shown.faces || !view) {
        return false;
    }

    // A face that is seen edge-on borders what is shown, as a floor does from the front.
    constexpr double edgeOnCosine = 1e-3;
    bool found = false;
    shown.faces->forEachTriangle([&](const glm::uvec3& corners) {
        const std::vector<glm::vec3>& positions = shown.faces->positions;
        const Vec3 first(positions[corners.x]);
        const Vec3 normal = cross(Vec3(positions[corners.y]) - first, Vec3(positions[corners.z]) - first);
        found = found ||
                dot(geometry.world().normal(normal), view->directionTo(geometry.world().point(first))) < edgeOnCosine;
    });
    return found;
}

bool LeafFilter::showsGroup(const Node& group) {
    // The climb ends at the first ancestor whose answer is known, or above the root.
    std::vector<const Node*> unknown;
    const Node* ancestor = &group;
    while (ancestor && !m_isGroupShown.contains(ancestor)) {
        unknown.push_back(ancestor);
        ancestor = ancestor->parent();
    }

    // On the way back down, a group is shown if its parent is, and it is not skipped itself.
    bool shown = !ancestor || m_isGroupShown.at(ancestor);
    for (auto node = unknown.rbegin(); node != unknown.rend(); ++node) {
        shown = shown && !m_filter.skips(**node);
        m_isGroupShown[*node] = shown;
    }
    return shown;
}

// This is hierarchical frustum culling with plane masks: a bound is tested only against the planes that its parent's
// bound crosses.
CullResult cull(const Spatial& top, PlaneSet planes, const ViewFilter& filter) {
    planes.push(filter.section);
    CullResult result;

    // masks[n] holds the planes to test at n levels below the top. It is unset below a node that is out of view.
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
        const bool isInView = mask.has_value();

        if (const Geometry* geometry = spatial.asGeometry()) {
            if (isInView || geometry->screen != ScreenLayer::Off) {
                result.visible.push_back(geometry);
            }
            return false;
        }

        if (const Geometry* body = isInView ? spatial.drawn() : nullptr;
            body && planes.test(body->worldBound(), *mask)) {
            result.visible.push_back(body);
        }

        // A subtree that is out of view is still walked if it holds screen polygons.
        masks.resize(level + 1);
        masks.push_back(mask);
        return isInView || (spatial.asNode() && spatial.asNode()->screenPolygonCount() > 0);
    });
    return result;
}

} // namespace diorama
