#include "engine/scene/copier.h"

#include "engine/scene/part_ids.h"

namespace diorama {

Id Copier::add(const Spatial& original, Location location, const Transform& local, std::string name) {
    const std::size_t first = m_copies.size();
    walk(original, [&](const Spatial& spatial) {
        std::unique_ptr<Object> copy = spatial.clone();
        if (const Prefab* owner = ownerOf(spatial); owner && !original.fromPrefab) {
            copy->fromPrefab = spatial.fromPrefab;
            copy->id = partIdVariant(m_ids.at(owner->id), spatial.fromPrefab->part, idVariantOf(spatial, owner->id));
        } else {
            copy->id = m_naming(spatial.id);
        }
        m_ids[spatial.id] = copy->id;
        // A prefab that came in as a part has no file's parts below it once it is copied out.
        if (auto* prefab = dynamic_cast<Prefab*>(copy.get());
            prefab && !copy->fromPrefab && (spatial.fromPrefab || prefab->open)) {
            auto group = std::make_unique<Node>();
            group->id = copy->id;
            writeValues(*group, group->type(), readValues(spatial, Node::staticType()));
            copy = std::move(group);
        }
        m_copies.push_back({std::move(copy), &spatial == &original
                                                 ? location
                                                 : Location{m_ids.at(spatial.parent()->id), spatial.order()}});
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
    walk(top, [&](const Spatial& spatial) { ids.push_back(spatial.id); });
    std::for_each(ids.rbegin(), ids.rend() - (itself ? 0 : 1), [&](Id id) { command.emplace_back(RemoveObject{id}); });
}

} // namespace diorama
