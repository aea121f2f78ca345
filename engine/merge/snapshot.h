#pragma once

#include "engine/merge/value_compare.h"
#include "engine/scene/command.h"

namespace diorama {

/// All that two versions of one object can differ in.
struct Snapshot {
    /// This is null if the scene lacks the object.
    const Object* object = nullptr;
    /// These are the values that are not at their default.
    Record values;
    Location location;
    /// See Resource::contentName. An asset's folder is left out, since it is named after the scene file.
    std::string content;

    Snapshot(const Scene& scene, Id id) : Snapshot(scene.find(id)) {}
    /// The object need not be in a scene, and may be null.
    explicit Snapshot(const Object* source);

    [[nodiscard]] std::string_view typeName() const { return object ? object->typeName() : std::string_view(); }
    /// Whether it is the same but for its place among its siblings.
    [[nodiscard]] bool resembles(const Snapshot& other) const;
};

/// Appends the edits that give an object the place, the content and the values of `wanted`, where they differ.
void updateObject(Command& command, const Snapshot& now, const Snapshot& wanted);

/// Returns each id of any of the scenes once. For each scene, the root and the nodes come in the order of the tree, and
/// then the resources.
std::vector<Id> idsIn(std::initializer_list<const Scene*> scenes);

/// Describes a node's parent for a message.
std::string parentInWords(const Scene& scene, Id parent);

/// Describes a value for a message. Null stands for the default, and ids are given by name.
std::string valueInWords(const Value& value, const Scene& scene);

} // namespace diorama
