#pragma once

#include "engine/inside/interior.h"
#include "engine/render/free_camera.h"
#include "engine/render/renderer.h"

namespace diorama {

/// A picture of a level's storeys, opened up and lifted apart, each with its name beside it. It looks the way that
/// `camera` does, and frames all of them. It fails if the level has no storeys.
Result<Frame> explodedFrame(const Scene& scene, const std::shared_ptr<const Interior>& interior, FreeCamera camera,
                            const PixelRect& picture, DrawOptions options);

} // namespace diorama
