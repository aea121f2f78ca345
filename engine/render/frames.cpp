#include "engine/render/frames.h"

namespace diorama {

std::vector<const Camera*> camerasInOrder(const Scene& scene) {
    std::vector<const Camera*> cameras(scene.cameras().begin(), scene.cameras().end());
    std::ranges::sort(cameras, [](const Camera* a, const Camera* b) { return precedesInTree(*a, *b); });
    return cameras;
}

std::vector<View> cameraViews(const Scene& scene, const Camera& camera, const PixelRect& picture) {
    std::vector<View> views{camera.view(picture)};
    for (const Camera* other : camerasInOrder(scene)) {
        if (other != &camera && other->inset && other->isShown()) {
            views.push_back(other->view(picture));
        }
    }
    std::erase_if(views, [](const View& view) { return view.viewport.isEmpty(); });
    return views;
}

View standardView(const Box& contents, ViewDirection direction, const PixelRect& viewport) {
    FreeCamera camera;
    camera.face(direction);
    camera.frame(contents, viewport.aspect());
    return camera.view(viewport, contents);
}

std::vector<View> quadViews(const Box& contents, const PixelRect& picture) {
    using enum ViewDirection;
    const int gap = std::max(1, std::min(picture.width, picture.height) / 500);
    const std::array<int, 2> widths{(picture.width - gap) / 2, (picture.width - gap + 1) / 2};
    const std::array<int, 2> heights{(picture.height - gap) / 2, (picture.height - gap + 1) / 2};
    constexpr std::array directions{Perspective, Top, Front, Right};
    std::vector<View> views;
    for (int i = 0; i < 4; ++i) {
        const PixelRect rect{i % 2 * (widths[0] + gap), i / 2 * (heights[0] + gap), widths[i % 2], heights[i / 2]};
        if (!rect.isEmpty()) {
            views.push_back(standardView(contents, directions[i], rect));
        }
    }
    return views;
}

DrawOptions litForReading(DrawOptions options, const View& view) {
    options.display.workLight |= view.frustum.orthographic;
    options.display.fog &= !view.frustum.orthographic;
    return options;
}

Frame frameOfViews(const Scene& scene, std::span<const View> views, const PixelRect& picture,
                   const DrawOptions& options) {
    Frame frame{picture.width, picture.height, options.background.value_or(scene.root().background)};
    for (const View& view : views) {
        frame.views.push_back(buildDrawList(scene, view, options));
    }
    return frame;
}

} // namespace diorama
