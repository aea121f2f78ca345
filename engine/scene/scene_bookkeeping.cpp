// A scene counts the users of its resources and lists its objects by kind, so that no question needs a visit to every
// object. An object enters each count with the direction +1, and leaves it with -1.

#include "engine/scene/links.h"
#include "engine/scene/materials/surface.h"
#include "engine/scene/nodes/prefab.h"
#include "engine/scene/scene.h"

#include <algorithm>

namespace diorama {
namespace {

/// The depth state that an object is, or that it sets as its own. It is null if there is neither.
const DepthState* ownDepthStateOf(const Object& object) {
    const StateSet* states = nullptr;
    if (const auto* spatial = dynamic_cast<const Spatial*>(&object)) {
        states = spatial->states.get();
    } else if (const auto* surface = dynamic_cast<const Surface*>(&object)) {
        states = surface->states.get();
    } else {
        return dynamic_cast<const State<DepthState>*>(&object);
    }

    if (!states) {
        return nullptr;
    }
    return dynamic_cast<const State<DepthState>*>(states->byKind[stateKind<DepthState>()].own.get());
}

/// Whether the object is or sets a depth state that passes what lies behind an opaque face.
bool hasSeeThroughDepthState(const Object& object) {
    const DepthState* depth = ownDepthStateOf(object);
    if (!depth) {
        return false;
    }

    const bool keepsNearest = depth->compare == Compare::Less || depth->compare == Compare::LessEqual;
    return !depth->enabled || !keepsNearest;
}

bool hasLinks(const Spatial& spatial) {
    const auto isLink = [](const auto& member) { return linkIn(member.second) != nullptr; };
    return spatial.properties && std::ranges::any_of(spatial.properties->as<Record>(), isLink);
}

/// Puts an item into a list (+1), or takes it out (-1).
template <class T>
void setListed(std::vector<const T*>& items, const T* item, int direction) {
    if (direction > 0) {
        items.push_back(item);
    } else {
        std::erase(items, item);
    }
}

template <class T>
void setListed(std::unordered_set<const T*>& items, const T* item, int direction) {
    if (direction > 0) {
        items.insert(item);
    } else {
        items.erase(item);
    }
}

} // namespace

int Scene::useCount(Id resource) const {
    const auto found = m_useCounts.find(resource);
    return found == m_useCounts.end() ? 0 : found->second;
}

Result<> Scene::checkReferences(Object& object) const {
    Result<> result;
    visitReferences(object, object.type(), [&](const Reference& reference, std::string_view target) {
        const auto found = m_resources.find(reference.id);
        if (found == m_resources.end()) {
            result = fail("{} {} does not exist", target, reference.id.text());
            return;
        }

        // A resource of a type that this program does not know may be anything, so every reference can name it.
        const Object& resource = *found->second;
        const bool isForeign = &resource.type() == &Object::staticType();
        if (!resource.type().is(target) && !isForeign) {
            result = fail("expected a resource of type {}, not {}", target, resource.description());
        }
    });
    return result;
}

void Scene::countReferences(Object& object, int direction) {
    visitReferences(object, object.type(), [&](Reference& reference, std::string_view target) {
        const Object* resource = m_resources.at(reference.id).get();
        const bool binds = direction > 0 && resource->type().is(target);
        reference.target = binds ? resource : nullptr;
        m_useCounts[reference.id] += direction;
    });
}

void Scene::countScreenPolygons(const Spatial& spatial, int direction) {
    int count = 0;
    if (const Node* node = spatial.asNode()) {
        count = node->m_screenPolygons;
    } else if (spatial.asGeometry() && spatial.asGeometry()->screen != ScreenLayer::Off) {
        count = 1;
    }
    if (count == 0) {
        return;
    }

    for (Node* ancestor = spatial.m_parent; ancestor; ancestor = ancestor->m_parent) {
        ancestor->m_screenPolygons += direction * count;
    }
}

void Scene::enlist(const Spatial& spatial, int direction) {
    if (const Light* light = spatial.asLight()) {
        setListed(m_lights, light, direction);
    }
    if (const Camera* camera = spatial.asCamera()) {
        setListed(m_cameras, camera, direction);
    }
    if (spatial.isVolume()) {
        setListed(m_volumes, &spatial, direction);
    }
    if (spatial.isMarker()) {
        setListed(m_markers, &spatial, direction);
    }
    if (spatial.asPrefab() && !spatial.fromPrefab) {
        setListed(m_prefabs, spatial.asPrefab(), direction);
    }
    if (spatial.asSwitch()) {
        m_switchCount += direction;
    }
}

void Scene::enlistByValues(const Object& object, int direction) {
    const auto* spatial = dynamic_cast<const Spatial*>(&object);
    if (spatial && hasLinks(*spatial)) {
        setListed(m_linkers, spatial, direction);
    }
    if (spatial && !spatial->effects.empty()) {
        setListed(m_effectCarriers, spatial, direction);
    }

    const bool deforms = spatial && spatial->asGeometry() && spatial->asGeometry()->deform;
    if (deforms || !object.controllers.empty()) {
        setListed(m_animated, &object, direction);
    }

    if (hasSeeThroughDepthState(object)) {
        m_seeThroughDepths += direction;
    }
}

std::vector<const Object*> Scene::animated() const {
    std::vector<const Object*> objects(m_animated.begin(), m_animated.end());
    std::ranges::sort(objects, std::less(), &Object::id);
    return objects;
}

std::vector<Id> referencesOf(const Object& object) {
    std::vector<Id> ids;
    // The visitor only reads.
    visitReferences(const_cast<Object&>(object), object.type(),
                    [&](const Reference& reference, std::string_view) { ids.push_back(reference.id); });
    return ids;
}

} // namespace diorama
