#pragma once

#include "engine/core/progress.h"
#include "engine/io/files.h"
#include "engine/io/formats.h"
#include "engine/scene/scene.h"

namespace diorama {

inline constexpr std::array<std::string_view, 4> exportExtensions{".glb", ".gltf", ".obj", ".stl"};

inline bool isExportFile(const Path& file) {
    return std::ranges::count(exportExtensions, extensionOf(file)) > 0 || extraWriterFor(file);
}

/// Writes a scene, or only the given subtrees of it, in the format of the file's extension. Returns a sentence for each
/// kind of thing that the format could not hold. On failure no file has changed.
Result<Warnings> exportModel(const Scene& scene, const Path& file, std::span<const Spatial* const> only = {},
                             const Progress* progress = nullptr);

} // namespace diorama
