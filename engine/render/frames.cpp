#include "engine/render/frames.h"

namespace diorama {

std::vector<View> cameraViews(const Scene& scene, const Camera& camera, const PixelRect& picture) {
    std::vector<const Camera*> cameras{&camera};
    std::ranges::copy_if(scene.cameras(), std::back_inserter(cameras),
                         [&](const Camera* other) { return other != &camera && other->inset && other->isShown(); });
    std::sort(cameras.begin() + 1, cameras.end(),
              [](const Camera* a, const Camera* b) { return precedesInTree(*a, *b); });
    std::vector<View> views(cameras.size());
    std::ranges::transform(cameras, views.begin(), [&](const Camera* each) { return each->view(picture); });
    std::erase_if(views, [](const View& view) { return view.viewport.isEmpty(); });
    return views;
}

Frame frameOfViews(const Scene& scene, std::span<const View> views, const PixelRect& picture,
                   const DrawOptions& options) {
    Frame frame{picture.width, picture.height, options.background.value_or(scene.root().background)};
    for (const View& view : views) {
        frame.views.push_back(buildDrawList(scene, view, options));
    }
    return frame;
}

DrawList standardView(const Scene& scene, ViewDirection direction, const PixelRect& viewport, DrawOptions options) {
    const Box contents = scene.root().worldBound().box();
    FreeCamera camera;
    camera.face(direction);
    camera.frame(contents, viewport.aspect());
    if (camera.orthographic) {
        options.display.workLight = true;
        options.display.fog = false;
    }
    return buildDrawList(scene, camera.view(viewport, contents), options);
}

Frame quadFrame(const Scene& scene, const PixelRect& picture, const DrawOptions& options) {
    using enum ViewDirection;
    Frame frame{picture.width, picture.height, {0.5, 0.5, 0.5, 1}};
    const int gap = std::max(1, std::min(picture.width, picture.height) / 500);
    const std::array<int, 2> widths{(picture.width - gap) / 2, (picture.width - gap + 1) / 2};
    const std::array<int, 2> heights{(picture.height - gap) / 2, (picture.height - gap + 1) / 2};
    constexpr std::array directions{Perspective, Top, Front, Right};
    for (int i = 0; i < 4; ++i) {
        const PixelRect rect{i % 2 * (widths[0] + gap), i / 2 * (heights[0] + gap), widths[i % 2], heights[i / 2]};
        if (!rect.isEmpty()) {
            frame.views.push_back(standardView(scene, directions[i], rect, options));
        }
    }
    return frame;
}

} // namespace diorama
