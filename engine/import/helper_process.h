#pragma once

#include "engine/core/progress.h"
#include "engine/platform/files.h"
#include "engine/scene/scene.h"

namespace diorama {

// Some of Assimp's readers crash or hang on ordinary files, so it runs in a helper program, diorama-import, which
// hands back a scene file. The editor itself never loads Assimp.

/// Runs the helper on a model, and reads the scene that it wrote.
Result<Scene> importInChildProcess(const Path& model, Warnings& warnings, Progress* progress);

/// The editor and the helper communicate through these files, in a temporary folder.
namespace importFiles {
inline constexpr std::string_view scene = "model.diorama";
/// This has one message on each line: the error if the exit status is 1, and otherwise the warnings.
inline constexpr std::string_view messages = "messages.txt";
/// This grows by a byte for each percent that is done.
inline constexpr std::string_view progress = "progress";
} // namespace importFiles

} // namespace diorama
