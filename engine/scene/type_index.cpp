#include "engine/scene/type_index.h"

#include <algorithm>

namespace diorama {

void TypeIndex::insert(Spatial& spatial) {
    std::vector<const Spatial*>& spatials = groupOf(spatial.type()).spatials;
    spatial.m_typeSlot = static_cast<std::uint32_t>(spatials.size());
    spatials.push_back(&spatial);
}

void TypeIndex::erase(const Spatial& spatial) {
    std::vector<const Spatial*>& spatials = groupOf(spatial.type()).spatials;

    // The last of the group fills the gap. It came in through insert(), so it is not really const.
    auto* last = const_cast<Spatial*>(spatials.back());
    last->m_typeSlot = spatial.m_typeSlot;
    spatials[spatial.m_typeSlot] = last;
    spatials.pop_back();
}

TypeIndex::Group& TypeIndex::groupOf(const Type& type) {
    // A level has a few dozen types at most, so a linear search is quick.
    const auto found = std::ranges::find(m_groups, &type, &Group::type);
    if (found != m_groups.end()) {
        return *found;
    }
    return m_groups.emplace_back(Group{&type, {}});
}

} // namespace diorama
