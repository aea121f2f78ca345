#pragma once

#include "engine/io/files.h"
#include "engine/render/tiling.h"

namespace diorama {

/// Draws a frame in tiles and streams it to a PNG file. If it fails or is cancelled, no new file is left and an
/// existing one stays whole. Errors name the file.
Result<> exportPicture(Renderer& renderer, const Frame& frame, const TilingOptions& options, const Path& file,
                       Progress* progress = nullptr);

} // namespace diorama
