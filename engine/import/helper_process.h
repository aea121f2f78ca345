#pragma once

#include "engine/core/progress.h"
#include "engine/platform/files.h"
#include "engine/scene/scene.h"

namespace diorama {

// Some of Assimp's readers crash or hang on ordinary files, so it runs in a helper program, diorama-import, which
// hands back a scene file. The editor itself never loads Assimp.

Result<Scene> importInChildProcess(const Path& model, Warnings& warnings, Progress* progress);

/// The helper's side: converts `model` into the given folder. Returns the exit status.
int runImportHelper(const Path& model, const Path& folder);

/// The files through which the two talk.
namespace importFiles {
inline constexpr std::string_view scene = "model.diorama";
/// One message a line: the error if the status is 1, and otherwise warnings.
inline constexpr std::string_view messages = "messages.txt";
/// Grows by a byte for each percent that is done.
inline constexpr std::string_view progress = "progress";
} // namespace importFiles

} // namespace diorama
