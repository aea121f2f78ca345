#pragma once

#include "editor/document/operation.h"
#include "engine/core/progress.h"
#include "engine/platform/files.h"

namespace diorama {

/// It maps the path that a level names to the place where that file is now.
using NewPlaces = std::map<Path, Path>;

/// Looks in and below a folder for files of the same names, in any letter case. Of several, it takes the one whose
/// folders agree the furthest.
NewPlaces findFiles(std::span<const Path> wanted, const Path& folder, const Progress& progress);

/// It maps the path that a level names to the mesh or the image that has been read for it.
using LoadedAssets = std::map<Path, std::shared_ptr<const Asset>>;

/// Reads meshes and images, and leaves out what cannot be read. It needs no scene, so it can run on any thread.
LoadedAssets loadAssets(const NewPlaces& places);

/// Gives each image and missing mesh the content that was read for its path.
Command useAssets(const Scene& scene, const LoadedAssets& assets);

} // namespace diorama
