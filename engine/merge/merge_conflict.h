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
    /// The version that is not in force. Null is the default.
    Value other;
    /// Names the object and the property, and gives both versions.
    std::string message;
    /// The values that are switched together with `other`: members beside the one at `path`, or for a parent, the
    /// transform and the order that the object had under it.
    Record also;
};

/// Ends the name of the copy that holds their version.
inline constexpr std::string_view theirCopySuffix = " (theirs)";

std::vector<MergeConflict> conflictsOf(const Scene& scene);
/// What Settings::conflicts holds for them.
Value conflictsValue(std::span<const MergeConflict> conflicts);

/// Takes a conflict off the scene's list. With `takeOther`, first puts in force the version that was not.
Result<Command> resolveConflict(const Scene& scene, std::size_t index, bool takeOther);

} // namespace diorama
