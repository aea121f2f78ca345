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

} // namespace diorama
