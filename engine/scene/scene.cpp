#include "engine/scene/scene.h"

#include "engine/reflect/property_path.h"
#include "engine/scene/links.h"
#include "engine/scene/materials/surface.h"
#include "engine/scene/nodes/prefab.h"

namespace diorama {
namespace {

constexpr unsigned everythingBelow = SceneUpdate::Placement | SceneUpdate::States;

/// 1 if the object is or sets a depth state that passes what lies behind, and otherwise 0.
int seeThroughDepthsOf(const Object& object) {
    const Object* state = &object;
    if (const auto* spatial = dynamic_cast<const Spatial*>(&object)) {
        state = spatial->states ? spatial->states->byKind[stateKind<DepthState>()].own.get() : nullptr;
    } else if (const auto* surface = dynamic_cast<const Surface*>(&object)) {
        state = surface->states ? surface->states->byKind[stateKind<DepthState>()].own.get() : nullptr;
    }
    const auto* depth = dynamic_cast<const State<DepthState>*>(state);
    return depth && !(depth->enabled && (depth->compare == Compare::Less || depth->compare == Compare::LessEqual)) ? 1
                                                                                                                   : 0;
}

bool hasLinks(const Spatial& spatial) {
    return spatial.properties && std::ranges::any_of(spatial.properties->as<Record>(), [](const auto& member) {
               return linkIn(member.second) != nullptr;
           });
}

/// A scene file could not hold anything else among the parts of a prefab, or a part anywhere else.
Result<> checkPlace(const Object& object, const Node& parent, bool isMove) {
    const bool holdsParts = parent.fromPrefab || (parent.asPrefab() && !parent.asPrefab()->open);
    if (dynamic_cast<const Spatial*>(&object) &&
        (holdsParts != (object.fromPrefab != nullptr) || (isMove && holdsParts))) {
        return fail("what a prefab is made of cannot change here; edit it in place, or unpack it");
    }
    return {};
}

StatePointers ownStates(const Spatial& spatial) {
    return overridden({}, spatial.states.get());
}

} // namespace

Scene::Scene() : m_root(std::make_unique<SceneRoot>()) {
    m_update.mark(*m_root, everythingBelow);
    m_update.run();
}

Spatial* Scene::findSpatial(Id id) const {
    if (!id) {
        return m_root.get();
    }
    const auto spatial = m_spatials.find(id);
    return spatial == m_spatials.end() ? nullptr : spatial->second.get();
}

Object* Scene::findMutable(Id id) const {
    if (Spatial* spatial = findSpatial(id)) {
        return spatial;
    }
    const auto resource = m_resources.find(id);
    return resource == m_resources.end() ? nullptr : resource->second.get();
}

Result<Node*> Scene::findParent(Id id) const {
    Object* object = findMutable(id);
    if (!object) {
        return fail("parent {} does not exist", id.text());
    }
    if (auto* node = dynamic_cast<Node*>(object)) {
        return node;
    }
    return fail("parent {} cannot have children", object->description());
}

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
        } else if (const Object& resource = *found->second;
                   !resource.type().is(target) && &resource.type() != &Object::staticType()) {
            result = fail("expected a resource of type {}, not {}", target, resource.description());
        }
    });
    return result;
}

void Scene::countReferences(Object& object, int direction) {
    visitReferences(object, object.type(), [&](Reference& reference, std::string_view target) {
        const Object* resource = m_resources.at(reference.id).get();
        reference.target = direction > 0 && resource->type().is(target) ? resource : nullptr;
        m_useCounts[reference.id] += direction;
    });
}

void Scene::countScreenPolygons(const Spatial& spatial, int direction) {
    int count = spatial.asGeometry() && spatial.asGeometry()->screen != ScreenLayer::Off ? 1 : 0;
    if (const Node* node = spatial.asNode()) {
        count = node->m_screenPolygons;
    }
    for (Node* ancestor = spatial.m_parent; ancestor && count != 0; ancestor = ancestor->m_parent) {
        ancestor->m_screenPolygons += direction * count;
    }
}

void Scene::attach(Spatial& spatial, Node& parent, std::string order) {
    spatial.m_parent = &parent;
    spatial.m_order = std::move(order);
    parent.m_children.add(spatial);
    countScreenPolygons(spatial, 1);
    m_update.mark(parent, SceneUpdate::ChildList);
    m_update.mark(spatial, everythingBelow);
}

void Scene::detach(Spatial& spatial) {
    countScreenPolygons(spatial, -1);
    spatial.m_parent->m_children.remove(spatial);
    m_update.mark(*spatial.m_parent, SceneUpdate::ChildList | SceneUpdate::OwnBound);
    spatial.m_parent = nullptr;
}

void Scene::enlist(const Spatial& spatial, int direction) {
    const auto list = [direction](auto& items, const auto* item) {
        if (item && direction > 0) {
            items.insert(items.end(), item);
        } else if (item) {
            if constexpr (requires { items.erase(item); }) {
                items.erase(item);
            } else {
                std::erase(items, item);
            }
        }
    };
    list(m_lights, spatial.asLight());
    list(m_cameras, spatial.asCamera());
    list(m_volumes, spatial.isVolume() ? &spatial : nullptr);
    list(m_markers, spatial.isMarker() ? &spatial : nullptr);
    list(m_prefabs, spatial.fromPrefab ? nullptr : spatial.asPrefab());
    m_switchCount += spatial.asSwitch() ? direction : 0;
}

void Scene::enlistByValues(const Object& object, int direction) {
    const auto list = [direction](auto& items, const auto* item, bool belongs) {
        if (belongs && direction > 0) {
            items.insert(item);
        } else if (belongs) {
            items.erase(item);
        }
    };
    const auto* spatial = dynamic_cast<const Spatial*>(&object);
    list(m_linkers, spatial, spatial && hasLinks(*spatial));
    list(m_effectCarriers, spatial, spatial && !spatial->effects.empty());
    list(m_animated, &object,
         !object.controllers.empty() || (spatial && spatial->asGeometry() && spatial->asGeometry()->deform));
    m_seeThroughDepths += direction * seeThroughDepthsOf(object);
}

std::vector<const Object*> Scene::animated() const {
    std::vector<const Object*> objects(m_animated.begin(), m_animated.end());
    std::ranges::sort(objects, std::less(), &Object::id);
    return objects;
}

Result<> Scene::add(std::unique_ptr<Object>&& object, Location location) {
    const Id id = object->id;
    if (find(id)) {
        return fail("{}: {}", object->description(), id ? "the id is used twice" : "the id is empty");
    }
    DIORAMA_TRY(checkReferences(*object), object->description());
    const Result<Node*> parent = findParent(location.parent);
    DIORAMA_TRY(parent, object->description());

    DIORAMA_TRY(checkPlace(*object, **parent, false), object->description());
    // Building is what may run out of memory, so it comes before any change to the scene.
    object->refresh();
    countReferences(*object, 1);
    enlistByValues(*object, 1);
    m_holdsUnknownData = m_holdsUnknownData || object->unknown;
    m_changes.added.push_back(id);
    if (!dynamic_cast<Spatial*>(object.get())) {
        m_resources.emplace(id, std::move(object));
        return {};
    }
    Spatial& spatial = *m_spatials.emplace(id, static_cast<Spatial*>(object.release())).first->second;
    attach(spatial, **parent, std::move(location.order));
    enlist(spatial, 1);
    return {};
}

Result<std::unique_ptr<Object>> Scene::remove(Id id) {
    if (Object* posed = findMutable(id)) {
        rest(*posed);
    }
    std::unique_ptr<Object> object;
    if (const auto found = m_spatials.find(id); found != m_spatials.end()) {
        Spatial& spatial = *found->second;
        if (spatial.asNode()) {
            Children& children = static_cast<Node&>(spatial).m_children;
            if (!children.unsorted().empty()) {
                return fail("{} still has children", spatial.description());
            }
            children = {};
        } else if (spatial.asGeometry()) {
            m_index.erase(static_cast<Geometry&>(spatial));
        } else if (spatial.isVolume()) {
            m_volumeRemoved = true;
        }
        enlist(spatial, -1);
        detach(spatial);
        m_update.forget(spatial);
        object = std::move(m_spatials.extract(found).mapped());
    } else if (const auto resource = m_resources.find(id); resource == m_resources.end()) {
        return fail("object {} does not exist", id.text());
    } else if (useCount(id) > 0) {
        return fail("{} is still in use", resource->second->description());
    } else {
        object = std::move(m_resources.extract(resource).mapped());
        m_useCounts.erase(id);
    }
    countReferences(*object, -1);
    enlistByValues(*object, -1);
    m_changes.removed.push_back(id);
    return object;
}

Result<> Scene::reparent(Id id, Location location) {
    const auto found = m_spatials.find(id);
    if (found == m_spatials.end()) {
        return fail("node {} does not exist", id.text());
    }
    Spatial& spatial = *found->second;
    const Result<Node*> parent = findParent(location.parent);
    DIORAMA_TRY(parent, spatial.description());
    if ((*parent)->isWithin(spatial)) {
        return fail("\"{}\" cannot be put inside itself", spatial.name);
    }
    DIORAMA_TRY(checkPlace(spatial, **parent, true), spatial.description());
    detach(spatial);
    attach(spatial, **parent, std::move(location.order));
    m_changes.reparented.push_back(id);
    return {};
}

Result<Value> Scene::set(Id id, std::string_view path, Value value) {
    Object* object = findMutable(id);
    if (!object) {
        return fail("object {} does not exist", id.text());
    }
    rest(*object);
    const Result<Value> next = patchedValue(*object, path, std::move(value));
    DIORAMA_TRY(next, object->description());
    const Property& property = *object->type().find(pathHead(path));
    if (property.visitReferences) {
        // Try it on a blank object, so that a bad reference never touches the real one.
        const std::unique_ptr<Object> trial = object->type().create();
        property.set(*trial, *next);
        DIORAMA_TRY(checkReferences(*trial), object->description());
    }
    Value previous = property.get(*object);
    try {
        assign(*object, property, *next);
    } catch (const std::bad_alloc&) {
        assign(*object, property, previous);
        throw;
    }
    m_changes.values.push_back({id, &property});
    return previous;
}

// Every change of a value ends here, whether a command made it or a controller. Nothing is recomputed at once, except
// the object's own content: what the change outdates is only marked, and update() deals with all the marks together.
void Scene::assign(Object& object, const Property& property, const Value& value) {
    // The scene counts the users of each resource, and lists objects by what their values make them, such as animated.
    // The object leaves those under its old value, and comes back under its new one.
    const auto write = [&] {
        if (property.visitReferences) {
            countReferences(object, -1);
        }
        enlistByValues(object, -1);

        property.set(object, value);

        enlistByValues(object, 1);
        if (property.visitReferences) {
            countReferences(object, 1);
        }
    };

    // A resource has no place in the tree to mark. Only a layer's visibility reaches into what its users derive.
    auto* spatial = dynamic_cast<Spatial*>(&object);
    if (!spatial) {
        if (property.invalidates == Invalidation::Visibility && dynamic_cast<Layer*>(&object)) {
            m_toggledLayers.insert(object.id);
        }
        write();
        return;
    }

    switch (property.invalidates) {
    case Invalidation::None:
        write();
        break;

    case Invalidation::Transform:
    case Invalidation::Visibility:
        write();
        m_update.mark(*spatial, SceneUpdate::Placement);
        break;

    case Invalidation::Bound:
        // The change may put a geometry on the screen or take it off, and its ancestors keep count of those.
        countScreenPolygons(*spatial, -1);
        write();
        countScreenPolygons(*spatial, 1);
        object.refresh();
        m_update.mark(*spatial, SceneUpdate::OwnBound);
        break;

    case Invalidation::States: {
        // Descendants point at the states that they inherit, so they see a new value within one by themselves. They
        // are visited only if a state came or went, or if the property is a switch such as `twoPass`.
        const StatePointers before = ownStates(*spatial);
        write();
        if (property.kind != Kind::Struct || ownStates(*spatial) != before) {
            m_update.mark(*spatial, SceneUpdate::States);
        }
        break;
    }
    }
}

Result<> Scene::swapContent(Id id, Resource& other) {
    auto* resource = dynamic_cast<Resource*>(findMutable(id));
    if (!resource || &resource->type() != &other.type()) {
        return fail("{} {} does not exist", other.typeName(), id.text());
    }
    resource->swapContent(other);
    if (dynamic_cast<Mesh*>(resource)) {
        m_swappedMeshes.insert(id);
    }
    m_changes.values.push_back({id, nullptr});
    return {};
}

void Scene::keepUnknown(Record settings, Record sections) {
    m_holdsUnknownData = m_holdsUnknownData || !settings.empty() || !sections.empty();
    m_root->unknown = std::make_shared<const Record>(std::move(settings));
    m_unknownSections = std::move(sections);
}

ChangeSet Scene::update() {
    if (!m_swappedMeshes.empty() || !m_toggledLayers.empty()) {
        for (const auto& [id, spatial] : m_spatials) {
            if (m_toggledLayers.contains(spatial->layer.id)) {
                m_update.mark(*spatial, SceneUpdate::Placement);
            }
            if (spatial->asGeometry() && m_swappedMeshes.contains(spatial->asGeometry()->mesh.id)) {
                m_update.mark(*spatial, SceneUpdate::OwnBound);
            }
        }
        m_swappedMeshes.clear();
        m_toggledLayers.clear();
    }
    const SceneUpdate::Refreshed refreshed = m_update.run();
    m_index.update(refreshed.geometries);
    if (std::exchange(m_volumeRemoved, false) || refreshed.anyVolume) {
        m_cellMap = CellMap(m_volumes);
    }
    return std::exchange(m_changes, {});
}

std::vector<Id> referencesOf(const Object& object) {
    std::vector<Id> ids;
    // The visitor only reads.
    visitReferences(const_cast<Object&>(object), object.type(),
                    [&](const Reference& reference, std::string_view) { ids.push_back(reference.id); });
    return ids;
}

} // namespace diorama
