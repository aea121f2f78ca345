#pragma once

#include "engine/scene/scene.h"

#include <unordered_map>
#include <unordered_set>

namespace diorama {

using IdMap = std::unordered_map<Id, Id>;

/// Calls `visit` with each id at any depth in a value.
void forEachId(const Value& value, const std::function<void(Id)>& visit);

/// Replaces each id at any depth in a value that `ids` maps to another. Returns whether it found any.
bool renameIds(Value& value, const IdMap& ids);

/// Replaces the ids in an object's values. It replaces those in its Origin too, so that a renamed link is no override.
void renameIds(Object& object, const IdMap& ids);

/// The target of a custom property that is a link, which is the record {"link": id}. It is null for any other value.
const Id* linkIn(const Value& customProperty);
inline Value linkTo(Id target) {
    return Record{{"link", target}};
}

/// A list of resources and of all that they refer to. Each is listed once, after those that it refers to.
class ResourceList {
public:
    explicit ResourceList(const Scene& scene) : m_scene(scene) {}

    /// Adds a resource, and what it refers to. It ignores an id that is not a resource's.
    void add(Id resource);
    void addUsedBy(const Object& user);
    void addUsedBelow(const Spatial& top);

    [[nodiscard]] const std::vector<const Resource*>& resources() const { return m_resources; }
    [[nodiscard]] bool contains(Id resource) const { return m_seen.contains(resource); }

private:
    const Scene& m_scene;
    std::unordered_set<Id> m_seen;
    std::vector<const Resource*> m_resources;
};

} // namespace diorama
