#pragma once

#include "engine/scene/command.h"
#include "engine/scene/links.h"

namespace diorama {

/// Makes the edits that add copies of subtrees. Links between the copied objects, such as a light's scope, go to the
/// copies. Parts stay parts where their prefab is copied with them.
class Copier {
public:
    /// Chooses the id of a copy.
    using Naming = std::function<Id(Id original)>;

    /// `resources` renames the resources that the copies use, where they differ in the destination.
    explicit Copier(
        IdMap resources = {}, Naming naming = [](Id) { return Id::random(); })
        : m_ids(std::move(resources)), m_naming(std::move(naming)) {}

    /// Plans one copy, and returns its id.
    Id add(const Spatial& original, Location location, const Transform& local, std::string name);

    /// Copies a node's children, as they are, under another parent.
    void addChildren(const Node& original, Id parent);

    /// Returns the edits that add all the planned copies.
    Command finish();

private:
    IdMap m_ids;
    Naming m_naming;
    std::vector<AddObject> m_copies;
};

/// Clones an object, and gives the clone the same Origin.
std::unique_ptr<Object> cloneWithOrigin(const Object& object);

/// Appends the edits that remove everything below `top`, children before parents. If `itself` is set, they remove `top`
/// too.
void removeSubtree(Command& command, const Spatial& top, bool itself = true);

/// The edits that take a resource off everything that uses it, and remove it. A part that had it as an override of a
/// surface goes back to its prefab's surface.
Command removeResource(const Scene& scene, Id resource);

} // namespace diorama
