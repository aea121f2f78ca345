#pragma once

#include "editor/document/element.h"
#include "engine/visibility/culler.h"

#include <memory>
#include <span>
#include <vector>

namespace diorama {

enum class SelectMode : std::uint8_t { Replace, Add, Remove, Toggle };

/// Objects, and any of their faces, edges and vertices, each in the order in which they were chosen. The last is the
/// active one. An object with a selected element is always selected itself.
///
/// It is a value. Copies share their storage, so every undo step can keep one.
class Selection {
public:
    Selection() : Selection(std::vector<Id>()) {}
    /// Leaves out the root, and all but the last mention of anything. It adds the objects that only `elements` name.
    explicit Selection(const std::vector<Id>& ids, const std::vector<Element>& elements = {});

    [[nodiscard]] const std::vector<Id>& ids() const { return m_data->ids; }
    [[nodiscard]] const IdSet& set() const { return m_data->set; }
    [[nodiscard]] bool isEmpty() const { return ids().empty(); }
    [[nodiscard]] bool contains(Id id) const { return m_data->set.contains(id); }
    [[nodiscard]] Id active() const { return isEmpty() ? Id() : ids().back(); }

    [[nodiscard]] const std::vector<Element>& elements() const { return m_data->elements; }
    [[nodiscard]] bool contains(const Element& element) const { return m_data->elementSet.contains(element); }

    /// The selection after the designer chooses objects. Replacing them lets go of all elements.
    [[nodiscard]] Selection changed(const std::vector<Id>& others, SelectMode mode) const;
    /// The selection after the designer chooses elements. No object leaves it, so that its other elements stay on
    /// offer.
    [[nodiscard]] Selection changed(const std::vector<Element>& others, SelectMode mode) const;
    /// Other objects, with those of this selection's elements that are on them.
    [[nodiscard]] Selection withObjects(const std::vector<Id>& objects) const;

    bool operator==(const Selection& other) const {
        return m_data == other.m_data || (ids() == other.ids() && elements() == other.elements());
    }

private:
    struct Data {
        std::vector<Id> ids;
        IdSet set;
        std::vector<Element> elements;
        std::unordered_set<Element, ElementHash> elementSet;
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
