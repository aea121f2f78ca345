#pragma once

#include "engine/gl/gl_renderer.h"
#include "engine/render/tiling.h"
#include "tests/support/scenes.h"

namespace diorama {

/// One headless renderer for all the tests of a process.
GlRenderer& testRenderer();

/// What the camera with the id `camera` sees.
Frame frameOf(const Scene& scene, int width, int height, const DrawOptions& options = {},
              std::string_view camera = "camera");
/// Without antialiasing.
Bitmap draw(const Frame& frame, int tileSize = 0);

/// From 0 to 1.
Vec4 pixelAt(const Bitmap& bitmap, int x, int y);
/// Matches a pixel whose red, green and blue are within about two levels of a colour.
testing::Matcher<Vec4> hasColor(const Vec3& expected);
/// The share of pixels that differ by more than `levels` in red, green or blue.
double shareDiffering(const Bitmap& a, const Bitmap& b, int levels = 3);

} // namespace diorama
