#include "engine/format/packing.h"

#include "engine/format/prefab_loader.h"
#include "engine/scene/lost_overrides.h"

namespace diorama {

bool unpacksWithoutLoss(const Prefab& prefab) {
    // The children of an open prefab are the level's own, and each prefab among them answers for itself.
    if (prefab.open) {
        return !prefab.waiting;
    }
    if (holdsMissingFile(prefab)) {
        return false;
    }

    bool holdsLost = false;
    walk(prefab, [&](const Spatial& spatial) {
        if (!holdsLost && spatial.asPrefab()) {
            holdsLost = !lostOverridesOf(*spatial.asPrefab()).empty();
        }
    });
    return !holdsLost;
}

Warnings packingWarnings(const Scene& scene) {
    Warnings warnings;
    for (const Prefab* prefab : prefabsIn(scene)) {
        if (prefab->fromPrefab || unpacksWithoutLoss(*prefab)) {
            continue;
        }

        std::string_view cause = "it has overrides whose part is gone";
        if (prefab->open) {
            cause = "it is being edited in place";
        } else if (holdsMissingFile(*prefab)) {
            cause = "a file that it needs is missing";
        }
        warnings.push_back(
            fmt::format("{}: it is not unpacked, because {}; it keeps its overrides, and still refers to {}",
                        prefab->description(), cause, prefab->file));
    }
    return warnings;
}

} // namespace diorama
