#include "engine/render/renderer.h"

namespace diorama {

Result<> drawTile(Renderer& renderer, const Frame& frame, const Tile& tile) {
    DIORAMA_TRY(renderer.beginTile(frame, tile));
    for (const DrawList& list : frame.views) {
        const PixelRect shared = list.view.viewport.intersected(tile.rect);
        if (shared == list.view.viewport && !shared.isEmpty()) {
            renderer.drawView(list, list.scene);
        } else if (!shared.isEmpty()) {
            renderer.drawView(list, drawsWithin(list, shared));
        }
    }
    renderer.endTile(frame);
    return {};
}

} // namespace diorama
