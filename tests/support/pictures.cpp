#include "tests/support/pictures.h"

#include "engine/gl/headless_context.h"
#include "engine/render/frames.h"

namespace diorama {

GlRenderer& testRenderer() {
    static const auto context = must(makeHeadlessContext());
    static const auto renderer = must(GlRenderer::create({}));
    return *renderer;
}

Frame frameOf(const Scene& scene, int width, int height, const DrawOptions& options, std::string_view camera) {
    const PixelRect picture{0, 0, width, height};
    return frameOfViews(scene, cameraViews(scene, objectIn<Camera>(scene, camera), picture), picture, options);
}

Bitmap draw(const Frame& frame, int tileSize) {
    return must(drawBitmap(testRenderer(), frame, {tileSize, 1}));
}

Vec4 pixelAt(const Bitmap& bitmap, int x, int y) {
    const std::uint8_t* pixel = &bitmap.pixels.at(4 * (static_cast<std::size_t>(y) * bitmap.width + x));
    return Vec4(pixel[0], pixel[1], pixel[2], pixel[3]) / 255.0;
}

testing::Matcher<Vec4> hasColor(const Vec3& expected) {
    return testing::ResultOf([](const Vec4& pixel) { return Vec3(pixel); }, isNear(expected, 3.5 / 255));
}

double shareDiffering(const Bitmap& a, const Bitmap& b, int levels) {
    if (a.width != b.width || a.height != b.height) {
        return 1;
    }
    int count = 0;
    for (int y = 0; y < a.height; ++y) {
        for (int x = 0; x < a.width; ++x) {
            count += maxComponent(abs(Vec3(pixelAt(a, x, y) - pixelAt(b, x, y)))) > (levels + 0.5) / 255 ? 1 : 0;
        }
    }
    return static_cast<double>(count) / a.width / a.height;
}

} // namespace diorama
