#pragma once

#include "engine/render/renderer.h"
#include "engine/visibility/free_camera.h"

namespace diorama {

/// The views in a scene camera's picture: its own, then those of the other cameras that are insets, in tree order.
/// Whatever lies at a pixel belongs to the last of them that covers it.
std::vector<View> cameraViews(const Scene& scene, const Camera& camera, const PixelRect& picture);

/// A picture of the given views, all drawn with the same options.
Frame frameOfViews(const Scene& scene, std::span<const View> views, const PixelRect& picture,
                   const DrawOptions& options);

/// The whole scene from a standard direction. Axis views take a work light in place of the scene's lights and fog.
DrawList standardView(const Scene& scene, ViewDirection direction, const PixelRect& viewport, DrawOptions options);

/// Perspective, top, front and right views in the quarters of one picture, with a thin line between them.
Frame quadFrame(const Scene& scene, const PixelRect& picture, const DrawOptions& options);

} // namespace diorama
