#pragma once

#include "engine/merge/merge_conflict.h"
#include "engine/merge/snapshot.h"
#include "engine/merge/versions.h"
#include "engine/platform/files.h"

namespace diorama {

/// The objects of a merge before they form a scene. Each was merged by itself, so some may still name a parent or a
/// resource that is gone, or be their own ancestors.
struct MergeDraft {
    struct Entry {
        std::unique_ptr<Object> object;
        Location location;
        /// Only the losing side of a conflict names these ids. They are kept, so that the designer can switch to it.
        std::vector<Id> reserved;
    };

    /// Adds an object under its own id.
    Entry& add(std::unique_ptr<Object> object, Location location);
    /// Adds a copy of one side's version.
    Entry& keep(const Snapshot& version) { return add(version.object->clone(), version.location); }
    /// Keeps what lay below a node on one side, and has gone with it from the other.
    void keepDescendants(const Snapshot& version);

    /// Lists a conflict, with the object and the path put before `what` in its message.
    MergeConflict& addConflict(MergeConflict::Kind kind, const Object& object, std::vector<std::string> path,
                               Value other, const std::string& what);

    Versions<const Scene&> scenes;
    std::unordered_map<Id, Entry> entries;
    /// These are the ids of the entries, in the order in which they were added.
    std::vector<Id> order;
    Record unknownSections;
    std::vector<MergeConflict> conflicts;
};

/// Makes a draft whole: it brings back what one side deleted and the other's changes need, and undoes moves that would
/// form a cycle. Each is a conflict. Prefabs are looked for from `folder`, if a link may lead into one that was
/// deleted.
void mendDraft(MergeDraft& draft, const Path& folder);

/// Makes the scene of a mended draft, and takes its objects. The scene's settings list the conflicts.
Result<Scene> assembleDraft(MergeDraft& draft);

} // namespace diorama
