#pragma once

#include "engine/format/project.h"
#include "engine/scene/command.h"

#include <functional>

namespace diorama {

/// An edit target is what a panel edits: the same record in each of several objects. Keys are property paths within
/// that record. It holds only ids, so it may outlive its objects, and it passes over those that are gone.
class EditTarget {
public:
    /// Targets the record at `prefix`, which is empty or ends in a slash.
    explicit EditTarget(std::vector<Id> objects, std::string prefix = {});
    /// Targets the state of a kind that is in force on each object. Editing one that is inherited overrides it first,
    /// and editing one that is shared changes it for all its users.
    static EditTarget ofState(std::vector<Id> owners, std::size_t kind);

    /// Targets one custom property of each object. Where an object lacks it, it reads as the field's initial value.
    static EditTarget ofCustom(std::vector<Id> objects, EntityField field);
    /// Describes that property. The description is valid as long as this target or any copy of it lives.
    [[nodiscard]] Property customProperty() const;

    /// Returns what the value is in the prefab, if every object is a part of one and they agree.
    [[nodiscard]] std::optional<Value> original(const Scene& scene, std::string_view key) const;

    [[nodiscard]] const std::vector<Id>& objects() const { return m_objects; }

    /// Calls `visit` with each object's value until it returns false.
    void read(const Scene& scene, std::string_view key, const std::function<bool(const Value&)>& visit) const;
    /// Returns the value if all the objects agree on it.
    [[nodiscard]] std::optional<Value> common(const Scene& scene, std::string_view key) const;
    /// Says whether the conditions of a property hold for any of the objects.
    [[nodiscard]] bool applies(const Scene& scene, const Property& property) const;

    /// Works each object's new value out from its old one, so that editing one component leaves the others alone.
    [[nodiscard]] Command edit(const Scene& scene, std::string_view key,
                               const std::function<Value(const Value&)>& change) const;

private:
    [[nodiscard]] Value valueOf(const Object& object, std::string_view key) const;

    std::vector<Id> m_objects;
    std::string m_prefix;
    std::optional<std::size_t> m_stateKind;
    std::shared_ptr<const EntityField> m_field;
};

} // namespace diorama
