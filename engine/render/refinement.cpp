#include "engine/render/refinement.h"

namespace diorama {

Draws Refinement::takeSlice(const Draws& all) {
    Draws slice;
    std::size_t primitives = 0;
    while (m_batch < all.batches.size() && primitives < m_primitivesPerStep) {
        const Batch& batch = all.batches[m_batch];
        slice.add(batch, all.instances[batch.firstInstance + m_instance]);
        primitives += batch.part.primitiveCount();

        ++m_instance;
        if (m_instance == batch.instanceCount) {
            m_instance = 0;
            ++m_batch;
        }
    }
    return slice;
}

Result<> Refinement::step(Renderer& renderer) {
    if (!m_hasBegun) {
        m_hasBegun = true;
        const Tile wholeFrame{{0, 0, m_frame.width, m_frame.height}, m_samples};
        DIORAMA_TRY(renderer.beginTile(m_frame, wholeFrame));
    }

    if (!isDone()) {
        const DrawList& list = m_frame.views[m_view];
        if (m_batch == 0 && m_instance == 0) {
            renderer.beginView(list);
        }
        renderer.draw(list, takeSlice(list.scene));
        if (m_batch == list.scene.batches.size()) {
            renderer.endView(list);
            m_batch = 0;
            ++m_view;
        }
    }

    if (isDone()) {
        return renderer.endTile(m_frame);
    }
    return {};
}

} // namespace diorama
