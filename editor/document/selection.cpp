#include "editor/document/selection.h"

#include <algorithm>

namespace diorama {

namespace {

/// Fills `seen`, and returns the last mention of each item that was not in it, in order.
template <class Item, class Set>
std::vector<Item> lastMentions(const std::vector<Item>& items, Set& seen) {
    std::vector<Item> kept;
    seen.reserve(items.size());
    for (auto item = items.rbegin(); item != items.rend(); ++item) {
        if (seen.insert(*item).second) {
            kept.push_back(*item);
        }
    }
    std::ranges::reverse(kept);
    return kept;
}

/// What is chosen after `others` are. Those that are added go to the end, even if they were there already.
template <class Item, class Set>
std::vector<Item> afterChoosing(const std::vector<Item>& items, const Set& itemSet, const std::vector<Item>& others,
                                SelectMode mode) {
    if (mode == SelectMode::Replace) {
        return others;
    }

    const Set named(others.begin(), others.end());
    std::vector<Item> next = items;
    std::erase_if(next, [&](const Item& item) { return named.contains(item); });
    for (const Item& item : others) {
        if (mode == SelectMode::Add || (mode == SelectMode::Toggle && !itemSet.contains(item))) {
            next.push_back(item);
        }
    }
    return next;
}

} // namespace

Selection::Selection(const std::vector<Id>& ids, const std::vector<Element>& elements) {
    auto data = std::make_shared<Data>();
    data->ids = lastMentions(ids, data->set);
    if (data->set.erase(Id()) > 0) {
        std::erase(data->ids, Id());
    }

    data->elements = lastMentions(elements, data->elementSet);
    for (const Element& element : data->elements) {
        if (data->set.insert(element.object).second) {
            data->ids.push_back(element.object);
        }
    }
    m_data = std::move(data);
}

Selection Selection::changed(const std::vector<Id>& others, SelectMode mode) const {
    if (mode == SelectMode::Replace) {
        return Selection(others);
    }
    return withObjects(afterChoosing(ids(), set(), others, mode));
}

Selection Selection::changed(const std::vector<Element>& others, SelectMode mode) const {
    return Selection(ids(), afterChoosing(elements(), m_data->elementSet, others, mode));
}

Selection Selection::withObjects(const std::vector<Id>& objects) const {
    std::vector<Element> kept = elements();
    if (!kept.empty()) {
        const IdSet staying(objects.begin(), objects.end());
        std::erase_if(kept, [&](const Element& element) { return !staying.contains(element.object); });
    }
    return Selection(objects, kept);
}

} // namespace diorama
