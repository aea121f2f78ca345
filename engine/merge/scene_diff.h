#pragma once

#include "engine/platform/files.h"
#include "engine/scene/command.h"

namespace diorama {

struct ObjectChange {
    enum Kind : std::uint8_t { Added, Removed, Changed };

    Kind kind = Changed;
    /// As Object::description gives it.
    std::string object;
    /// One phrase for each property that differs, or where an added or removed node stands.
    std::vector<std::string> details;
};

/// What differs between two scenes, by object. Relative paths that differ in writing are the same if they lead to one
/// file from the two folders.
std::vector<ObjectChange> diffScenes(const Scene& before, const Scene& after, const Path& beforeFolder = {},
                                     const Path& afterFolder = {});

/// One line for each object, and an indented one for each of its properties.
std::string changesInWords(std::span<const ObjectChange> changes);
/// Such as "2 added, 1 changed".
std::string changeCounts(std::span<const ObjectChange> changes);

/// The edits that turn `scene` into `target`, touching only what differs. Keys that no property describes are not
/// changed on objects that stay.
Command commandToBecome(const Scene& scene, const Scene& target);

} // namespace diorama
