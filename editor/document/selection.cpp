#include "editor/document/selection.h"

#include <algorithm>

namespace diorama {

Selection::Selection(const std::vector<Id>& ids) {
    auto data = std::make_shared<Data>();
    data->set.reserve(ids.size());
    std::copy_if(ids.rbegin(), ids.rend(), std::back_inserter(data->ids),
                 [&](Id id) { return id && data->set.insert(id).second; });
    std::ranges::reverse(data->ids);
    m_data = std::move(data);
}

Selection Selection::changed(const std::vector<Id>& others, SelectMode mode) const {
    if (mode == SelectMode::Replace) {
        return Selection(others);
    }
    const IdSet named(others.begin(), others.end());
    std::vector<Id> next;
    std::ranges::copy_if(ids(), std::back_inserter(next), [&](Id id) { return !named.contains(id); });
    std::ranges::copy_if(others, std::back_inserter(next), [&](Id id) {
        return mode == SelectMode::Add || (mode == SelectMode::Toggle && !contains(id));
    });
    return Selection(next);
}

} // namespace diorama
