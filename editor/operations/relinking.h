#pragma once

#include "editor/document/operation.h"
#include "engine/core/progress.h"
#include "engine/platform/files.h"

namespace diorama {

/// Where each of some files is now.
using NewPlaces = std::map<Path, Path>;

/// Looks in and below a folder for files of the same names, in any letter case. Of several, it takes the one whose
/// folders agree the furthest.
NewPlaces findFiles(std::span<const Path> wanted, const Path& folder, const Progress& progress);

/// Meshes and images that have been read, by the path that they stand in for.
using LoadedAssets = std::map<Path, std::shared_ptr<const Asset>>;

/// Leaves out what cannot be read. It needs no scene, so it can run on any thread.
LoadedAssets loadAssets(const NewPlaces& places);

/// Gives each image and missing mesh the content that was read for its path.
Command useAssets(const Scene& scene, const LoadedAssets& assets);

} // namespace diorama
