#include "engine/scene/links.h"

namespace diorama {

void forEachId(const Value& value, const std::function<void(Id)>& visit) {
    if (const auto* id = value.get<Id>()) {
        visit(*id);
    }
    for (const Value& item : value.as<List>()) {
        forEachId(item, visit);
    }
    for (const auto& [key, member] : value.as<Record>()) {
        forEachId(member, visit);
    }
}

bool renameIds(Value& value, const IdMap& ids) {
    bool changed = false;
    if (Id* id = value.get<Id>()) {
        const auto found = ids.find(*id);
        changed = found != ids.end();
        *id = changed ? found->second : *id;
    } else if (List* list = value.get<List>()) {
        std::ranges::for_each(*list, [&](Value& item) { changed |= renameIds(item, ids); });
    } else if (Record* record = value.get<Record>()) {
        std::ranges::for_each(*record, [&](auto& member) { changed |= renameIds(member.second, ids); });
    }
    return changed;
}

void renameIds(Object& object, const IdMap& ids) {
    if (Value values = readValues(object, object.type()); renameIds(values, ids)) {
        writeValues(object, object.type(), values.as<Record>());
    }
    if (Value values = object.fromPrefab ? object.fromPrefab->values : Record(); renameIds(values, ids)) {
        object.fromPrefab = std::make_shared<const Origin>(
            Origin{object.fromPrefab->part, values.as<Record>(), object.fromPrefab->trouble});
    }
}

const Id* linkIn(const Value& customProperty) {
    const auto& record = customProperty.as<Record>();
    return record.size() == 1 ? memberOf(record, "link").get<Id>() : nullptr;
}

void ResourceList::add(Id resource) {
    if (const auto* found = contains(resource) ? nullptr : m_scene.find<Resource>(resource)) {
        m_seen.insert(resource);
        addUsedBy(*found);
        m_resources.push_back(found);
    }
}

void ResourceList::addUsedBy(const Object& user) {
    for (const Id id : referencesOf(user)) {
        add(id);
    }
}

void ResourceList::addUsedBelow(const Spatial& top) {
    walk(top, [this](const Spatial& spatial) { addUsedBy(spatial); });
}

} // namespace diorama
