#pragma once

#include "engine/visibility/culler.h"

#include <memory>
#include <span>
#include <vector>

namespace diorama {

enum class SelectMode : std::uint8_t { Replace, Add, Remove, Toggle };

/// Nodes in the order in which they were chosen; the last is the active one. Copies share their storage, so every
/// undo step can keep one.
class Selection {
public:
    Selection() : Selection(std::vector<Id>()) {}
    /// Leaves out the root, and all but the last mention of an id.
    explicit Selection(const std::vector<Id>& ids);

    [[nodiscard]] const std::vector<Id>& ids() const { return m_data->ids; }
    [[nodiscard]] const IdSet& set() const { return m_data->set; }
    [[nodiscard]] bool isEmpty() const { return ids().empty(); }
    [[nodiscard]] bool contains(Id id) const { return m_data->set.contains(id); }
    [[nodiscard]] Id active() const { return isEmpty() ? Id() : ids().back(); }
    [[nodiscard]] Selection changed(const std::vector<Id>& others, SelectMode mode) const;

    bool operator==(const Selection& other) const { return m_data == other.m_data || ids() == other.ids(); }

private:
    struct Data {
        std::vector<Id> ids;
        IdSet set;
    };

    std::shared_ptr<const Data> m_data;
};

/// The ids of a range of object pointers.
template <class Objects>
std::vector<Id> idsOf(const Objects& objects) {
    std::vector<Id> ids;
    ids.reserve(objects.size());
    for (const auto* object : objects) {
        ids.push_back(object->id);
    }
    return ids;
}

} // namespace diorama
