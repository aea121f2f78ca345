#include "editor/operations/selecting.h"

namespace diorama {

namespace {

bool isSelectable(const Document& document, const Spatial& spatial) {
    return !spatial.locked && !ViewFilter{&document.hidden()}.skips(spatial);
}

std::vector<Id> geometriesWhere(const Document& document, const std::function<bool(const Geometry&)>& test) {
    std::vector<Id> ids;
    walk(document.scene().root(), [&](const Spatial& spatial) {
        const bool selectable = isSelectable(document, spatial);
        if (selectable && spatial.asGeometry() && test(*spatial.asGeometry())) {
            ids.push_back(spatial.id);
        }
        return selectable;
    });
    return ids;
}

std::vector<const Spatial*> unselectedSubtrees(const Document& document) {
    std::unordered_set<const Spatial*> ancestors{&document.scene().root()};
    for (const Spatial* top : document.selectedTops()) {
        // The climb ends at the first ancestor that is known already, which is the root at the latest.
        const Node* node = top->parent();
        while (ancestors.insert(node).second) {
            node = node->parent();
        }
    }

    std::vector<const Spatial*> subtrees;
    walk(document.scene().root(), [&](const Spatial& spatial) {
        if (!ancestors.contains(&spatial) && !document.selection().contains(spatial.id)) {
            subtrees.push_back(&spatial);
        }
        return ancestors.contains(&spatial);
    });
    return subtrees;
}

std::vector<Id> selectableAmong(const Document& document, std::vector<const Spatial*> spatials) {
    std::erase_if(spatials, [&](const Spatial* spatial) { return !isSelectable(document, *spatial); });
    return idsOf(spatials);
}

} // namespace

std::vector<Id> allObjects(const Document& document) {
    const auto tops = document.scene().root().children();
    return selectableAmong(document, {tops.begin(), tops.end()});
}

std::vector<Id> unselectedObjects(const Document& document) {
    return selectableAmong(document, unselectedSubtrees(document));
}

std::vector<Id> parentsOfSelection(const Document& document) {
    std::vector<Id> ids;
    for (const Spatial* top : document.selectedTops()) {
        ids.push_back(top->parent()->id ? top->parent()->id : top->id);
    }
    return ids;
}

std::vector<Id> childrenOfSelection(const Document& document) {
    std::vector<Id> ids;
    for (const Spatial* top : document.selectedTops()) {
        const Node* node = top->asNode();
        if (node && !node->children().empty()) {
            std::ranges::copy(idsOf(node->children()), std::back_inserter(ids));
        } else {
            ids.push_back(top->id);
        }
    }
    return ids;
}

std::vector<const Geometry*> geometriesBelow(std::span<const Spatial* const> tops) {
    std::vector<const Geometry*> geometries;
    for (const Spatial* top : tops) {
        walk(*top, [&](const Spatial& spatial) {
            if (spatial.asGeometry()) {
                geometries.push_back(spatial.asGeometry());
            }
        });
    }
    return geometries;
}

std::vector<Id> objectsWithSameMesh(const Document& document) {
    std::unordered_set<const MeshData*> meshes;
    for (const Geometry* geometry : geometriesBelow(document.selectedTops())) {
        meshes.insert(geometry->data().get());
    }
    return geometriesWhere(document, [&](const Geometry& geometry) { return meshes.contains(geometry.data().get()); });
}

std::vector<Id> objectsWithSameSurface(const Document& document) {
    IdSet surfaces;
    for (const Geometry* geometry : geometriesBelow(document.selectedTops())) {
        for (const Reference& surface : geometry->surfaces) {
            surfaces.insert(surface.id);
        }
    }

    // Objects without any surface count as having the same one.
    if (surfaces.empty() && !document.selection().isEmpty()) {
        return geometriesWhere(document, [](const Geometry& geometry) { return geometry.surfaces.empty(); });
    }
    return usersOfSurfaces(document, surfaces);
}

std::vector<Id> usersOfSurfaces(const Document& document, const IdSet& surfaces) {
    return geometriesWhere(document, [&](const Geometry& geometry) {
        return std::ranges::any_of(geometry.surfaces,
                                   [&](const Reference& surface) { return surfaces.contains(surface.id); });
    });
}

void hideSelection(Document& document) {
    IdSet hidden = document.hidden();
    hidden.insert(document.selection().ids().begin(), document.selection().ids().end());
    document.select(Selection());
    document.setHidden(std::move(hidden));
}

void isolateSelection(Document& document) {
    const std::vector<Id> others = idsOf(unselectedSubtrees(document));
    document.setHidden({others.begin(), others.end()});
}

} // namespace diorama
