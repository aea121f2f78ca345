#include "engine/merge/merge_draft.h"

#include <fmt/ranges.h>

namespace diorama {

MergeDraft::Entry& MergeDraft::add(std::unique_ptr<Object> object, Location location) {
    const Id id = object->id;
    order.push_back(id);
    Entry& entry = entries[id];
    entry = {std::move(object), std::move(location)};
    return entry;
}

void MergeDraft::keepDescendants(const Snapshot& version) {
    const auto* top = dynamic_cast<const Spatial*>(version.object);
    if (!top) {
        return;
    }

    walk(*top, [&](const Spatial& spatial) {
        // One that both sides still have was moved out, and is not below this any more.
        const bool wasDeleted = !scenes.ours.find(spatial.id) || !scenes.theirs.find(spatial.id);
        if (wasDeleted && !entries.contains(spatial.id)) {
            add(spatial.clone(), {spatial.parent()->id, spatial.order()});
        }
        return wasDeleted;
    });
}

MergeConflict& MergeDraft::addConflict(MergeConflict::Kind kind, const Object& object, std::vector<std::string> path,
                                       Value other, const std::string& what) {
    std::string message = object.description() + ": ";
    if (!path.empty()) {
        message += fmt::format("{}: ", fmt::join(path, "/"));
    }
    message += what;

    conflicts.push_back({kind, object.id, std::move(path), std::move(other), std::move(message)});
    return conflicts.back();
}

} // namespace diorama
