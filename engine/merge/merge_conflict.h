#pragma once

#include "engine/scene/command.h"

namespace diorama {

/// One thing that a merge could not decide. The merged scene holds one version, and its settings hold this.
struct MergeConflict {
    enum Kind : std::uint8_t {
        /// Both sides set the value at `path`. Ours is in force.
        Differs,
        /// `other` is their parent. Ours is in force.
        Parent,
        /// One side deleted what the other changed or needs. It is kept.
        Deleted,
        /// `other` is the id of a copy that holds their content, or their type of object. Ours is in force.
        Content,
    };

    Kind kind = Differs;
    Id object;
    std::vector<std::string> path;
    /// This is the version that is not in force. Null stands for the default.
    Value other;
    /// The message names the object and the property, and gives both versions.
    std::string message;
    /// These values are switched together with `other`. They are members beside the one at `path`, or for a parent, the
    /// transform and the order that the object had under it.
    Record also;
};

/// This ends the name of the copy that holds their version.
inline constexpr std::string_view theirCopySuffix = " (theirs)";

std::vector<MergeConflict> conflictsOf(const Scene& scene);
/// Encodes conflicts as SceneRoot::conflicts holds them.
Value conflictsValue(std::span<const MergeConflict> conflicts);

/// Takes a conflict off the scene's list. With `takeOther`, first puts in force the version that was not.
Result<Command> resolveConflict(const Scene& scene, std::size_t index, bool takeOther);

} // namespace diorama
