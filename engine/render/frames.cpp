#include "engine/render/frames.h"

#include "engine/inside/main_extent.h"
#include "engine/inside/tool_surfaces.h"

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

Box levelExtentOf(const Scene& scene, const ViewFilter& filter) {
    // In a larger level a stray makes little difference, and looking for one would hold up opening it.
    constexpr std::size_t maxSearched = 20'000;
    if (scene.index().size() > maxSearched && !filter.hidesSubtrees()) {
        return scene.root().worldBound().box();
    }

    std::vector<Box> boxes;
    for (const Geometry* geometry : cull(scene.root(), {}, {filter.hidden}).visible) {
        if (!isToolOrSky(*geometry)) {
            boxes.push_back(geometry->worldBound().box());
        }
    }
    const Box extent = mainExtentOf(std::move(boxes));
    return extent.isEmpty() ? scene.root().worldBound().box() : extent;
}

View standardView(const Box& contents, ViewDirection direction, const PixelRect& viewport) {
    FreeCamera camera;
    camera.face(direction);
    camera.frame(contents, viewport.aspect());
    return camera.view(viewport, contents);
}

std::vector<View> quadViews(const Box& contents, const PixelRect& picture) {
    // The line between the views grows with the picture. An odd pixel goes to the right column or the lower row.
    const int gap = std::max(1, std::min(picture.width, picture.height) / 500);
    const int leftWidth = (picture.width - gap) / 2;
    const int rightWidth = (picture.width - gap + 1) / 2;
    const int upperHeight = (picture.height - gap) / 2;
    const int lowerHeight = (picture.height - gap + 1) / 2;

    std::vector<View> views;
    const auto addView = [&](ViewDirection direction, const PixelRect& rect) {
        if (!rect.isEmpty()) {
            views.push_back(standardView(contents, direction, rect));
        }
    };
    addView(ViewDirection::Perspective, {0, 0, leftWidth, upperHeight});
    addView(ViewDirection::Top, {leftWidth + gap, 0, rightWidth, upperHeight});
    addView(ViewDirection::Front, {0, upperHeight + gap, leftWidth, lowerHeight});
    addView(ViewDirection::Right, {leftWidth + gap, upperHeight + gap, rightWidth, lowerHeight});
    return views;
}

DrawOptions litForReading(DrawOptions options, const View& view) {
    if (view.frustum.orthographic) {
        options.display.workLight = true;
        options.display.fog = false;
    }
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
