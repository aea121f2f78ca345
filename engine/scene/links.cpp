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
    if (Id* id = value.get<Id>()) {
        const auto found = ids.find(*id);
        if (found == ids.end()) {
            return false;
        }
        *id = found->second;
        return true;
    }

    bool changed = false;
    if (List* list = value.get<List>()) {
        for (Value& item : *list) {
            changed |= renameIds(item, ids);
        }
    } else if (Record* record = value.get<Record>()) {
        for (auto& [key, member] : *record) {
            changed |= renameIds(member, ids);
        }
    }
    return changed;
}

void renameIds(Object& object, const IdMap& ids) {
    Value values = readValues(object, object.type());
    if (renameIds(values, ids)) {
        writeValues(object, object.type(), values.as<Record>());
    }
    if (!object.fromPrefab) {
        return;
    }

    // Other objects may share the Origin, so this one gets a new one.
    const Origin& origin = *object.fromPrefab;
    Value originalValues = origin.values;
    if (renameIds(originalValues, ids)) {
        Origin renamed{origin.part, originalValues.as<Record>(), origin.trouble};
        object.fromPrefab = std::make_shared<const Origin>(std::move(renamed));
    }
}

const Id* linkIn(const Value& customProperty) {
    const auto& record = customProperty.as<Record>();
    return record.size() == 1 ? memberOf(record, "link").get<Id>() : nullptr;
}

void ResourceList::add(Id resource) {
    if (contains(resource)) {
        return;
    }

    if (const auto* found = m_scene.find<Resource>(resource)) {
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
