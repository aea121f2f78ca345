#pragma once

#include "engine/scene/nodes/spatial.h"

namespace diorama {

/// The spatials of a scene, grouped by their exact type. It lets a higher layer visit the objects of a type that the
/// scene has never heard of, without a walk over the tree. Inserting and erasing do not depend on a group's size.
class TypeIndex {
public:
    struct Group {
        const Type* type = nullptr;
        /// These are in no order, and there may be none.
        std::vector<const Spatial*> spatials;
    };

    void insert(Spatial& spatial);
    void erase(const Spatial& spatial);

    [[nodiscard]] std::span<const Group> groups() const { return m_groups; }

private:
    /// Finds the group of a type, or else adds it.
    Group& groupOf(const Type& type);

    std::vector<Group> m_groups;
};

} // namespace diorama
