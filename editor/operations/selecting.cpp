#include "editor/operations/selecting.h"

#include "engine/geometry/solids/room.h"

namespace diorama {

namespace {

bool isSelectable(const Document& document, const Spatial& spatial) {
    return !spatial.locked && !ViewFilter{&document.hidden()}.skips(spatial);
}

std::vector<Id> geometriesWhere(const Document& document, const std::function<bool(const Geometry&)>& test) {
    std::vector<Id> ids;
    walk(document.scene().root(), [&](const Spatial& spatial) {
        const bool selectable = isSelectable(document, spatial);
        if (selectable && spatial.drawn() && test(*spatial.drawn())) {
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

/// The surfaces that a geometry names. Those of a shell are its room's.
std::vector<Id> surfaceIdsOf(const Geometry& geometry) {
    const Room* room = roomOf(geometry);
    std::vector<Id> ids;
    if (!room) {
        std::ranges::transform(geometry.surfaces, std::back_inserter(ids), &Reference::id);
        if (const auto* solid = dynamic_cast<const Solid*>(&geometry)) {
            for (const PaintedFace& face : solid->paintedFaces) {
                if (face.surface.id) {
                    ids.push_back(face.surface.id);
                }
            }
        }
        return ids;
    }

    ids = {room->floorSurface.id, room->wallSurface.id, room->ceilingSurface.id};
    for (const WallSurfaces& wall : room->walls) {
        ids.insert(ids.end(), {wall.inside.id, wall.outside.id});
    }
    std::erase(ids, Id());
    return ids;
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
            if (spatial.drawn()) {
                geometries.push_back(spatial.drawn());
            }
        });
    }
    return geometries;
}

std::vector<const Geometry*> geometriesMeantBy(std::span<const Spatial* const> objects) {
    std::vector<const Geometry*> geometries;
    std::unordered_set<const Spatial*> seen;
    for (const Spatial* object : objects) {
        walk(*object, [&](const Spatial& spatial) {
            const bool isNew = seen.insert(&spatial).second;
            if (isNew && spatial.drawn()) {
                geometries.push_back(spatial.drawn());
            }
            return isNew && !spatial.drawn();
        });
    }
    return geometries;
}

std::vector<const Geometry*> selectedGeometries(const Document& document) {
    std::vector<const Spatial*> objects;
    for (const Id id : document.selection().ids()) {
        objects.push_back(document.scene().find<Spatial>(id));
    }
    return geometriesMeantBy(objects);
}

std::vector<Id> objectsWithSameMesh(const Document& document) {
    std::unordered_set<const MeshData*> meshes;
    for (const Geometry* geometry : selectedGeometries(document)) {
        meshes.insert(geometry->data().get());
    }
    return geometriesWhere(document, [&](const Geometry& geometry) { return meshes.contains(geometry.data().get()); });
}

std::vector<Id> objectsWithSameSurface(const Document& document) {
    IdSet surfaces;
    for (const Geometry* geometry : selectedGeometries(document)) {
        for (const Id surface : surfaceIdsOf(*geometry)) {
            surfaces.insert(surface);
        }
    }

    // Objects without any surface count as having the same one.
    if (surfaces.empty() && !document.selection().isEmpty()) {
        return geometriesWhere(document, [](const Geometry& geometry) { return surfaceIdsOf(geometry).empty(); });
    }
    return usersOfSurfaces(document, surfaces);
}

std::vector<Id> usersOfSurfaces(const Document& document, const IdSet& surfaces) {
    return geometriesWhere(document, [&](const Geometry& geometry) {
        return std::ranges::any_of(surfaceIdsOf(geometry), [&](Id surface) { return surfaces.contains(surface); });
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
