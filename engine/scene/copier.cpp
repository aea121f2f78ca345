#include "engine/scene/copier.h"

#include "engine/scene/part_ids.h"

namespace diorama {
namespace {

/// A plain group with the values of `original`.
std::unique_ptr<Object> groupLike(const Spatial& original, Id id) {
    auto group = std::make_unique<Node>();
    group->id = id;
    writeValues(*group, group->type(), readValues(original, Node::staticType()));
    return group;
}

} // namespace

namespace {

List surfacesWithout(const Scene& scene, const Object& user, const Property& property, Id removed) {
    const List inPrefab = user.fromPrefab ? originalValue(user, property).as<List>() : List();
    List surfaces = user.savedValue(property).as<List>();
    for (std::size_t slot = 0; slot < surfaces.size(); ++slot) {
        if (surfaces[slot].as<Id>() == removed) {
            const Id fallback = slot < inPrefab.size() ? inPrefab[slot].as<Id>() : Id();
            const bool canFallBack = fallback != removed && scene.find<Resource>(fallback);
            surfaces[slot] = canFallBack ? fallback : Id();
        }
    }

    // Slots at the end that have no surface are left out, or they would count as a difference from the prefab.
    while (!surfaces.empty() && !surfaces.back().as<Id>()) {
        surfaces.pop_back();
    }
    return surfaces;
}

void releaseResource(Command& command, const Scene& scene, const Object& user, Id resource) {
    if (std::ranges::count(referencesOf(user), resource) == 0) {
        return;
    }

    for (const Property& property : user.type().properties) {
        Value value = property.visitReferences ? user.savedValue(property) : Value();
        if (!renameIds(value, {{resource, Id()}})) {
            continue;
        }

        if (property.key == "effects") {
            std::erase(*value.get<List>(), Value(Id()));
        } else if (property.key == "surfaces") {
            value = surfacesWithout(scene, user, property, resource);
        }
        command.emplace_back(SetValue{user.id, std::string(property.key), std::move(value)});
    }
}

} // namespace

Id Copier::add(const Spatial& original, Location location, const Transform& local, std::string name) {
    const std::size_t first = m_copies.size();
    walk(original, [&](const Spatial& spatial) {
        std::unique_ptr<Object> copy = spatial.clone();

        // A part stays one only if its prefab is copied too. Its id then follows from that of the prefab's copy.
        const Prefab* owner = ownerOf(spatial);
        if (owner && !original.fromPrefab) {
            copy->fromPrefab = spatial.fromPrefab;
            copy->id = partIdVariant(m_ids.at(owner->id), spatial.fromPrefab->part, idVariantOf(spatial, owner->id));
        } else {
            copy->id = m_naming(spatial.id);
        }
        m_ids[spatial.id] = copy->id;

        // A prefab that is open, or is copied out of another, has no parts below its copy. It becomes a plain group.
        const Prefab* prefab = spatial.asPrefab();
        if (prefab && !copy->fromPrefab && (spatial.fromPrefab || prefab->open)) {
            copy = groupLike(spatial, copy->id);
        }

        if (&spatial == &original) {
            m_copies.push_back({std::move(copy), location});
        } else {
            m_copies.push_back({std::move(copy), Location{m_ids.at(spatial.parent()->id), spatial.order()}});
        }
    });

    auto& top = static_cast<Spatial&>(*m_copies[first].object);
    top.local = local;
    top.name = std::move(name);
    return top.id;
}

void Copier::addChildren(const Node& original, Id parent) {
    for (const Spatial* child : original.children()) {
        add(*child, {parent, child->order()}, child->local, child->name);
    }
}

Command Copier::finish() {
    Command command;
    for (AddObject& copy : std::exchange(m_copies, {})) {
        renameIds(*copy.object, m_ids);
        command.emplace_back(std::move(copy));
    }
    return command;
}

std::unique_ptr<Object> cloneWithOrigin(const Object& object) {
    std::unique_ptr<Object> copy = object.clone();
    copy->fromPrefab = object.fromPrefab;
    return copy;
}

void removeSubtree(Command& command, const Spatial& top, bool itself) {
    std::vector<Id> ids;
    walk(top, [&](const Spatial& spatial) {
        if (itself || &spatial != &top) {
            ids.push_back(spatial.id);
        }
    });

    // The walk met parents first, and they have to go last.
    for (auto id = ids.rbegin(); id != ids.rend(); ++id) {
        command.emplace_back(RemoveObject{*id});
    }
}

Command removeResource(const Scene& scene, Id resource) {
    Command command;
    walk(scene.root(), [&](const Spatial& user) { releaseResource(command, scene, user, resource); });
    for (const Resource* user : scene.resources()) {
        releaseResource(command, scene, *user, resource);
    }

    command.emplace_back(RemoveObject{resource});
    return command;
}

} // namespace diorama
