#pragma once

#include "editor/document/operation.h"
#include "editor/operations/relinking.h"
#include "engine/format/prefab_loader.h"

namespace diorama {

// An operation that writes a prefab's file does so at once, through the document's guard. Undo takes back what happened
// in the level, and leaves the file.

/// Adds a reference to a file. Refuses one that could not be read, or that would come to contain itself.
Result<Operation> placePrefab(const Document& document, const PrefabFile& file, const Transform& world,
                              Id id = Id::random());

/// Replaces each selected object by a reference, which takes its id, place, layer, collision and properties.
Result<Operation> replaceSelection(const Document& document, const PrefabFile& file);

/// Writes the selection to a file, around the middle of its base, and puts a reference in its place.
Result<Operation> makePrefab(const Document& document, const Path& file, double gridStep);

/// Returns the selected prefabs and those that selected parts belong to, each once.
std::vector<const Prefab*> selectedPrefabs(const Document& document);

/// Turns each selected prefab into a plain group of what it shows now.
Result<Operation> unpackSelection(const Document& document);

/// Makes the file's objects the level's own until the edit is finished. The prefab's overrides wait meanwhile.
Result<Operation> openPrefab(const Document& document, const Prefab& prefab);

/// With `save`, this writes the open prefab's file, and every instance follows. Without it, the edits are dropped, and
/// so are those to the resources that the prefab shares with the level.
Result<Operation> closePrefab(const Document& document, bool save);

/// An override is one property in which a part differs from its prefab.
struct Override {
    Id part;
    std::string key;
};

std::vector<Override> overridesBelow(const Spatial& top);
Operation revertOverrides(const Scene& scene, std::span<const Override> overrides);
/// Writes overrides of the parts of `prefab` into its file, and every instance follows.
Result<Operation> applyOverrides(const Document& document, const Prefab& prefab, std::span<const Override> overrides);

/// Returns the files of the level's prefabs that are, or at any depth hold, one of `changed`.
std::set<Path> prefabFilesUsing(const Scene& scene, const std::set<Path>& changed);

/// Brings the instances of these files up to date. The command is empty if they all are already.
Command refreshPrefabs(const Scene& scene, PrefabLoader& loader, const std::set<Path>& files);

/// Points prefabs at the places where their files are now.
Command relinkPrefabs(const Scene& scene, PrefabLoader& loader, const NewPlaces& places);

/// Names a resource for a list. A prefab's version is marked as such if the level has its own under the same name.
QString distinctName(const Scene& scene, const Resource& resource);

} // namespace diorama
