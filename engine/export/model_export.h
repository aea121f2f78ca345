#pragma once

#include "engine/core/progress.h"
#include "engine/format/formats.h"
#include "engine/format/scene_file.h"
#include "engine/platform/files.h"
#include "engine/scene/scene.h"

namespace diorama {

inline constexpr std::array<std::string_view, 4> exportExtensions{".glb", ".gltf", ".obj", ".stl"};

inline bool isExportFile(const Path& file) {
    return std::ranges::count(exportExtensions, extensionOf(file)) > 0 || extraWriterFor(file);
}

struct LevelExport {
    /// The level was read from this file. It is empty for a new level.
    Path source;
    const Progress* progress = nullptr;
    /// A model is made of these subtrees. If there are none, it is made of the whole level.
    std::span<const Spatial* const> only;
    /// This applies only when the output is a level file.
    SaveMode mode = SaveMode::Linked;
};

/// Writes a level as a model, in the format of the file's extension. Returns a sentence for each kind of thing that the
/// format could not hold. It refuses to overwrite any of the LevelInputs. If it fails or is cancelled, no file has
/// changed.
Result<Warnings> exportModel(const Scene& scene, const Path& file, const LevelExport& options = {});

/// Saves the level if the file has the extension of a level, and otherwise calls exportModel().
Result<Warnings> exportLevel(const Scene& scene, const Path& file, const LevelExport& options);

} // namespace diorama
