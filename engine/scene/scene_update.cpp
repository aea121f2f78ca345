#include "engine/scene/scene_update.h"

#include "engine/scene/nodes/geometry.h"

#include <algorithm>

namespace diorama {

void SceneUpdate::mark(Spatial& spatial, unsigned stale) {
    if (spatial.m_stale == 0) {
        m_marked.push_back(&spatial);
    }
    spatial.m_stale |= stale;
}

void SceneUpdate::forget(Spatial& spatial) {
    if (spatial.m_stale != 0) {
        m_forgotten.push_back(&spatial);
        spatial.m_stale = 0;
    }
}

void SceneUpdate::dropForgotten() {
    if (m_forgotten.empty()) {
        return;
    }

    // An address is marked once more than it is forgotten exactly when it is in the scene and stale.
    std::ranges::sort(m_marked);
    std::ranges::sort(m_forgotten);
    std::vector<Spatial*> live;
    std::ranges::set_difference(m_marked, m_forgotten, std::back_inserter(live));

    m_marked = std::move(live);
    m_forgotten.clear();
}

SceneUpdate::Refreshed SceneUpdate::run() {
    m_counts = {};
    dropForgotten();

    // A change below another change is covered by the walk from the upper one.
    std::vector<Spatial*> moved;
    std::vector<Spatial*> restyled;
    for (Spatial* spatial : m_marked) {
        if ((spatial->m_stale & ChildList) != 0) {
            static_cast<Node*>(spatial)->m_children.settle();
        }
        if ((spatial->m_stale & Placement) != 0 && !hasStaleAncestor(*spatial, Placement)) {
            moved.push_back(spatial);
        }
        if ((spatial->m_stale & States) != 0 && !hasStaleAncestor(*spatial, States)) {
            restyled.push_back(spatial);
        }
    }

    for (Spatial* top : moved) {
        updatePlacement(*top);
    }
    for (Spatial* top : restyled) {
        updateStates(*top);
    }
    updateAncestorBounds();

    for (Spatial* spatial : m_marked) {
        spatial->m_stale = 0;
    }
    m_marked.clear();
    return std::exchange(m_refreshed, {});
}

bool SceneUpdate::hasStaleAncestor(const Spatial& spatial, Stale stale) {
    const Spatial* ancestor = spatial.m_parent;
    while (ancestor && (ancestor->m_stale & stale) == 0) {
        ancestor = ancestor->m_parent;
    }
    return ancestor != nullptr;
}

void SceneUpdate::collectSubtree(Spatial& top) {
    // The list is its own queue, for a breadth-first walk.
    m_subtree.assign(1, &top);
    for (std::size_t i = 0; i < m_subtree.size(); ++i) {
        if (const Node* node = m_subtree[i]->asNode()) {
            const auto children = node->m_children.unsorted();
            m_subtree.insert(m_subtree.end(), children.begin(), children.end());
            if (node->m_body) {
                m_subtree.push_back(node->m_body);
            }
        }
    }
}

void SceneUpdate::updatePlacement(Spatial& top) {
    collectSubtree(top);

    // A spatial's placement follows from its parent's, so parents come first.
    for (Spatial* spatial : m_subtree) {
        if (const Node* parent = spatial->m_parent) {
            spatial->m_world = parent->m_world * spatial->local.affine();
            spatial->m_depth = parent->m_depth + 1;
            spatial->m_billboard = parent->asBillboard() ? parent->asBillboard() : parent->m_billboard;
            spatial->m_shown = spatial->isVisible() && parent->m_shown;
        }
    }
    m_counts.transforms += m_subtree.size();

    // A bound follows from those of the children, so children come first.
    for (auto spatial = m_subtree.rbegin(); spatial != m_subtree.rend(); ++spatial) {
        refreshBound(**spatial);
    }
    if (top.m_parent) {
        mark(*top.m_parent, OwnBound);
    }
}

void SceneUpdate::updateStates(Spatial& top) {
    collectSubtree(top);
    for (Spatial* spatial : m_subtree) {
        const Node* parent = spatial->m_parent;
        const bool twoPass = spatial->asNode() && spatial->asNode()->twoPass;

        // A spatial that sets nothing shares what its parent has.
        if (parent && !spatial->states && !twoPass) {
            spatial->m_resolved = parent->m_resolved;
            continue;
        }

        const Inherited above = parent ? *parent->m_resolved : Inherited{};
        const Inherited here{.states = overridden(above.states, spatial->states.get()),
                             .twoPass = above.twoPass || twoPass,
                             .source = spatial->id};
        spatial->m_resolved = std::make_shared<const Inherited>(here);
    }
    m_counts.states += m_subtree.size();
}

void SceneUpdate::updateAncestorBounds() {
    std::vector<Spatial*> stale;
    std::ranges::copy_if(m_marked, std::back_inserter(stale),
                         [](const Spatial* spatial) { return (spatial->m_stale & OwnBound) != 0; });

    // Each ancestor joins the list once, however many of its descendants are stale.
    for (std::size_t i = 0; i < stale.size(); ++i) {
        if (Node* parent = stale[i]->m_parent; parent && (parent->m_stale & OwnBound) == 0) {
            mark(*parent, OwnBound);
            stale.push_back(parent);
        }
    }

    // The deepest come first, so that each node sees the new bounds of its children.
    std::ranges::sort(stale, std::greater(), &Spatial::depth);
    for (Spatial* spatial : stale) {
        refreshBound(*spatial);
    }
}

void SceneUpdate::refreshBound(Spatial& spatial) {
    if (spatial.asNode()) {
        static_cast<Node&>(spatial).m_children.refreshBox();
    }
    spatial.followWorld();
    spatial.m_worldBound = spatial.computeWorldBound();
    spatial.m_stale &= static_cast<std::uint8_t>(~OwnBound);

    // The parent's boxes, the spatial index and the cell map all depend on the new bound.
    if (spatial.m_parent && spatial.m_parent->m_body != &spatial) {
        spatial.m_parent->m_children.touch(spatial);
    }
    if (spatial.asGeometry()) {
        m_refreshed.geometries.push_back(static_cast<Geometry*>(&spatial));
    }
    m_refreshed.anyVolume |= spatial.isVolume();
    ++m_counts.bounds;
}

} // namespace diorama
