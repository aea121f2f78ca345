#pragma once

#include "engine/platform/files.h"
#include "engine/scene/scene.h"

#include <string_view>

namespace diorama {

/// Reads a model whose content is `bytes`. Appends a byte to `progressFile` for each percent that is done.
Result<Scene> importWithAssimp(const Path& model, std::string_view bytes, const Path& progressFile, Warnings& warnings);

} // namespace diorama
