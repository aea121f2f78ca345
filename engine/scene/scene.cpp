#include "engine/scene/scene.h"

#include "engine/reflect/property_path.h"
#include "engine/scene/nodes/prefab.h"

namespace diorama {
namespace {

constexpr unsigned everythingBelow = SceneUpdate::Placement | SceneUpdate::States;

/// A closed prefab holds only parts, and a part lies only in a prefab and never moves. A scene file could hold nothing
/// else.
Result<> checkPlace(const Object& object, const Node& parent, bool isMove) {
    if (!dynamic_cast<const Spatial*>(&object)) {
        return {};
    }

    const bool holdsParts = parent.fromPrefab || (parent.asPrefab() && !parent.asPrefab()->open);
    const bool isPart = object.fromPrefab != nullptr;
    if (holdsParts != isPart || (isMove && holdsParts)) {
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

Result<> Scene::add(std::unique_ptr<Object>&& object, Location location) {
    const Id id = object->id;
    if (find(id)) {
        return fail("{}: {}", object->description(), id ? "the id is used twice" : "the id is empty");
    }
    DIORAMA_TRY(checkReferences(*object), object->description());
    const Result<Node*> parent = findParent(location.parent);
    DIORAMA_TRY(parent, object->description());
    DIORAMA_TRY(checkPlace(*object, **parent, /*isMove=*/false), object->description());

    // Building is what may run out of memory, so it comes before any change to the scene.
    object->refresh();

    countReferences(*object, 1);
    enlistByValues(*object, 1);
    if (object->unknown) {
        m_holdsUnknownData = true;
    }
    m_changes.added.push_back(id);

    if (!dynamic_cast<Spatial*>(object.get())) {
        m_resources.emplace(id, std::move(object));
        return {};
    }

    std::unique_ptr<Spatial> owned(static_cast<Spatial*>(object.release()));
    Spatial& spatial = *owned;
    m_spatials.emplace(id, std::move(owned));
    attach(spatial, **parent, std::move(location.order));
    m_typeIndex.insert(spatial);
    enlist(spatial, 1);
    return {};
}

Result<std::unique_ptr<Object>> Scene::remove(Id id) {
    if (Object* posed = findMutable(id)) {
        restoreSavedValues(*posed);
    }

    const auto spatial = m_spatials.find(id);
    Result<std::unique_ptr<Object>> object =
        spatial != m_spatials.end() ? extractSpatial(*spatial->second) : extractResource(id);
    DIORAMA_TRY(object);

    countReferences(**object, -1);
    enlistByValues(**object, -1);
    m_changes.removed.push_back(id);
    return object;
}

void Scene::withdraw(Geometry& geometry) {
    m_index.erase(geometry);
    if (m_joiner) {
        m_joiner->forget(geometry);
    }
}

Result<std::unique_ptr<Object>> Scene::extractSpatial(Spatial& spatial) {
    if (spatial.asNode()) {
        Children& children = static_cast<Node&>(spatial).m_children;
        if (!children.unsorted().empty()) {
            return fail("{} still has children", spatial.description());
        }
        // The sorted list may still hold children that left since the last update.
        children = {};
        if (Geometry* body = static_cast<Node&>(spatial).m_body) {
            withdraw(*body);
            m_update.forget(*body);
        }
    } else if (spatial.asGeometry()) {
        withdraw(static_cast<Geometry&>(spatial));
    } else if (spatial.isVolume()) {
        m_volumeRemoved = true;
    }

    m_typeIndex.erase(spatial);
    enlist(spatial, -1);
    detach(spatial);
    m_update.forget(spatial);
    return std::unique_ptr<Object>(std::move(m_spatials.extract(spatial.id).mapped()));
}

Result<std::unique_ptr<Object>> Scene::extractResource(Id id) {
    const auto resource = m_resources.find(id);
    if (resource == m_resources.end()) {
        return fail("object {} does not exist", id.text());
    }
    if (useCount(id) > 0) {
        return fail("{} is still in use", resource->second->description());
    }

    m_useCounts.erase(id);
    return std::move(m_resources.extract(resource).mapped());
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
    DIORAMA_TRY(checkPlace(spatial, **parent, /*isMove=*/true), spatial.description());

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
    restoreSavedValues(*object);

    const Result<Value> next = patchedValue(*object, path, std::move(value));
    DIORAMA_TRY(next, object->description());
    const Property& property = *object->type().find(pathHead(path));
    if (property.visitReferences) {
        // The value is tried on a blank object, so that a bad reference never touches the real one.
        const std::unique_ptr<Object> trial = object->type().create();
        property.set(*trial, *next);
        DIORAMA_TRY(checkReferences(*trial), object->description());
    }

    // Assigning may rebuild the object's vertices. If memory runs out there, the object gets its old value back.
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
        // A joiner hands one geometry's surfaces on to others, and must not keep one that has been let go.
        if (m_joiner && property.visitReferences && spatial->asGeometry()) {
            m_update.mark(*spatial, SceneUpdate::OwnBound);
        }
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
        markDependants(*spatial);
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

void Scene::markDependants(Spatial& spatial) {
    const Node* node = spatial.asNode();
    if (!node || !node->m_body) {
        return;
    }

    m_update.mark(*node->m_body, SceneUpdate::OwnBound);
    for (Spatial* child : node->m_children.unsorted()) {
        if (child->followsParent()) {
            m_update.mark(*child, SceneUpdate::OwnBound);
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
    if (!settings.empty() || !sections.empty()) {
        m_holdsUnknownData = true;
    }
    m_root->unknown = std::make_shared<const Record>(std::move(settings));
    m_unknownSections = std::move(sections);
}

void Scene::markUsersOfChangedResources() {
    if (m_swappedMeshes.empty() && m_toggledLayers.empty()) {
        return;
    }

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

void Scene::join(std::vector<Geometry*>& refreshed) {
    for (std::size_t i = 0; i < refreshed.size() && !m_joiner; ++i) {
        m_joiner = refreshed[i]->makeJoiner();
    }
    const std::vector<Geometry*> changed = m_joiner ? m_joiner->update(*this, refreshed) : std::vector<Geometry*>();
    if (changed.empty()) {
        return;
    }

    // New meshes have new bounds, which takes a second run.
    for (Geometry* geometry : changed) {
        m_update.mark(*geometry, SceneUpdate::OwnBound);
    }
    const std::unordered_set<const Geometry*> listed(refreshed.begin(), refreshed.end());
    std::ranges::copy_if(m_update.run().geometries, std::back_inserter(refreshed),
                         [&](const Geometry* geometry) { return !listed.contains(geometry); });
}

ChangeSet Scene::update() {
    markUsersOfChangedResources();
    SceneUpdate::Refreshed refreshed = m_update.run();
    join(refreshed.geometries);

    m_index.update(refreshed.geometries);
    if (m_volumeRemoved || refreshed.anyVolume) {
        m_volumeRemoved = false;
        m_cellMap = CellMap(m_volumes);
    }
    return std::exchange(m_changes, {});
}

} // namespace diorama
