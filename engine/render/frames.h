#pragma once

#include "engine/render/free_camera.h"
#include "engine/render/renderer.h"
#include "engine/scene/nodes/camera.h"

namespace diorama {

/// The scene's cameras, in the order of the tree.
std::vector<const Camera*> camerasInOrder(const Scene& scene);

/// The views in a scene camera's picture: its own, then those of the other cameras that are insets, in tree order.
/// Whatever lies at a pixel belongs to the last of them that covers it.
std::vector<View> cameraViews(const Scene& scene, const Camera& camera, const PixelRect& picture);

/// The box around what a filter shows of a level, without its sky box and without the few small things that lie far
/// off.
Box levelExtentOf(const Scene& scene, const ViewFilter& filter);

/// A view that frames a box from one of the standard directions.
View standardView(const Box& contents, ViewDirection direction, const PixelRect& viewport);
/// Perspective, top, front and right views in the quarters of one picture, with a thin line between them.
std::vector<View> quadViews(const Box& contents, const PixelRect& picture);

/// Gives an orthographic view a work light and no fog, so that all of it can be read. Other views keep their options.
DrawOptions litForReading(DrawOptions options, const View& view);

/// Lines and points keep their width up to a picture 1080 pixels high, and grow with it from there.
inline double pixelScaleOf(const PixelRect& picture) {
    return std::max(1.0, std::min(picture.width, picture.height) / 1080.0);
}

/// A picture of the given views, all drawn with the same options.
Frame frameOfViews(const Scene& scene, std::span<const View> views, const PixelRect& picture,
                   const DrawOptions& options);

} // namespace diorama
