#pragma once

#include "engine/io/files.h"
#include "engine/scene/scene.h"

namespace diorama {

/// Reads the default scene of a .gltf or .glb file whose content is `bytes`.
Result<Scene> importGltf(const Path& file, std::string bytes, Warnings& warnings);

/// Whether the file's meshes exist only in Draco's compressed form, which this importer cannot read.
bool needsDraco(std::string_view bytes);

} // namespace diorama
