#include "engine/render/renderer.h"

namespace diorama {

namespace {

void scaleList(DrawList& list, double factor) {
    list.view.viewport = list.view.viewport.scaled(factor);
    list.selectionRect = list.selectionRect.scaled(factor);
    list.pixelScale *= factor;
    list.guides.scale(factor);

    // An aligned view has to stay aligned. Its list is shared with the unscaled frame, so a copy is scaled.
    for (OffscreenView& offscreen : list.offscreenViews) {
        if (offscreen.alignedRect) {
            const auto copy = std::make_shared<DrawList>(*offscreen.list);
            scaleList(*copy, factor);
            offscreen = {copy, offscreen.alignedRect->scaled(factor)};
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
            if (cornerCount(batch.part.primitive) == 3) {
                total.triangles += std::size_t{batch.instanceCount} * batch.part.primitiveCount();
            }
        }

        total.culled.frustum += list.culled.frustum;
        total.culled.portals += list.culled.portals;
        total.culled.occlusion += list.culled.occlusion;
        total.culled.tiny += list.culled.tiny;
        total.culled.occluders += list.culled.occluders;
    }
    return total;
}

Frame scaledFrame(Frame frame, double factor) {
    const PixelRect picture = PixelRect{0, 0, frame.width, frame.height}.scaled(factor);
    frame.width = std::max(picture.width, 1);
    frame.height = std::max(picture.height, 1);

    for (DrawList& list : frame.views) {
        scaleList(list, factor);
    }
    return frame;
}

Result<> drawTile(Renderer& renderer, const Frame& frame, const Tile& tile) {
    DIORAMA_TRY(renderer.beginTile(frame, tile));

    for (const DrawList& list : frame.views) {
        const PixelRect overlap = list.view.viewport.intersected(tile.rect);
        if (overlap.isEmpty()) {
            continue;
        }

        renderer.beginView(list);
        if (overlap == list.view.viewport) {
            renderer.draw(list, list.scene);
        } else {
            renderer.draw(list, drawsWithin(list, overlap.grown(formMarginOf(list))));
        }
        renderer.endView(list);
    }

    return renderer.endTile(frame);
}

} // namespace diorama
