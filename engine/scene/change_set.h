#pragma once

#include "engine/reflect/property.h"

namespace diorama {

/// What happened to a scene between two updates. It lists the objects touched, not those that only follow them, such
/// as the children of a moved node. An id may come up more than once, and may be gone by now: look it up.
struct ChangeSet {
    struct ValueChange {
        Id object;
        /// This is null when the content of a mesh or an image changed.
        const Property* property = nullptr;
    };

    std::vector<Id> added;
    std::vector<Id> removed;
    /// The spatials that got another parent, or another place among their siblings.
    std::vector<Id> reparented;
    std::vector<ValueChange> values;

    [[nodiscard]] bool changesStructure() const { return !added.empty() || !removed.empty() || !reparented.empty(); }
    [[nodiscard]] bool isEmpty() const { return !changesStructure() && values.empty(); }
};

} // namespace diorama
