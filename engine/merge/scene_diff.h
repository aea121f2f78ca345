#pragma once

#include "engine/platform/files.h"
#include "engine/scene/command.h"

namespace diorama {

struct ObjectChange {
    enum Kind : std::uint8_t { Added, Removed, Changed };

    Kind kind = Changed;
    /// This is the text of Object::description().
    std::string object;
    /// There is one phrase for each property that differs, or one for the parent of an added or removed node.
    std::vector<std::string> details;
};

/// Lists what differs between two scenes, by object. Relative paths that are written differently are the same if they
/// lead to one file from the two folders.
std::vector<ObjectChange> diffScenes(const Scene& before, const Scene& after, const Path& beforeFolder = {},
                                     const Path& afterFolder = {});

/// Returns one line for each object, and an indented one for each of its properties.
std::string changesInWords(std::span<const ObjectChange> changes);
/// Returns a summary such as "2 added, 1 changed".
std::string changeCounts(std::span<const ObjectChange> changes);

} // namespace diorama
