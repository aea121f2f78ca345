#include "engine/render/renderer.h"

namespace diorama {

namespace {

void scale(DrawList& list, double factor) {
    list.view.viewport = list.view.viewport.scaled(factor);
    list.selectionRect = list.selectionRect.scaled(factor);
    list.pixelScale *= factor;
    list.guides.scale(factor);
    for (OffscreenView& picture : list.offscreenViews) {
        if (picture.alignedRect) {
            const auto copy = std::make_shared<DrawList>(*picture.list);
            scale(*copy, factor);
            picture = {copy, picture.alignedRect->scaled(factor)};
        }
    }
}

} // namespace

FrameStatistics statisticsOf(const Frame& frame) {
    FrameStatistics total;
    for (const DrawList& list : frame.views) {
        total.drawCalls += list.scene.batches.size();
        total.instances += list.scene.instances.size();
        for (const Batch& batch : list.scene.batches) {
            total.triangles += cornerCount(batch.part.primitive) == 3
                                   ? std::size_t{batch.instanceCount} * batch.part.primitiveCount()
                                   : 0;
        }
        for (const auto count : {&CullCounts::frustum, &CullCounts::portals, &CullCounts::occlusion, &CullCounts::tiny,
                                 &CullCounts::occluders}) {
            total.culled.*count += list.culled.*count;
        }
    }
    return total;
}

Frame scaledFrame(Frame frame, double factor) {
    const PixelRect picture = PixelRect{0, 0, frame.width, frame.height}.scaled(factor);
    frame.width = std::max(picture.width, 1);
    frame.height = std::max(picture.height, 1);
    for (DrawList& list : frame.views) {
        scale(list, factor);
    }
    return frame;
}

Result<> drawTile(Renderer& renderer, const Frame& frame, const Tile& tile) {
    DIORAMA_TRY(renderer.beginTile(frame, tile));
    for (const DrawList& list : frame.views) {
        const PixelRect shared = list.view.viewport.intersected(tile.rect);
        if (shared.isEmpty()) {
            continue;
        }
        renderer.beginView(list);
        if (shared == list.view.viewport) {
            renderer.draw(list, list.scene);
        } else {
            renderer.draw(list, drawsWithin(list, shared));
        }
        renderer.endView(list);
    }
    return renderer.endTile(frame);
}

} // namespace diorama
