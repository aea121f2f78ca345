#include "engine/gl/throttle.h"

#include "engine/render/workload.h"

namespace diorama {

namespace {

// A portion is counted in vertices, and so many pixels count as one vertex.
constexpr std::uint32_t softwarePortion = 50'000;
/// This is 1.2 million vertices or 77 million pixels, which is meant to take a slow GPU well under a second.
constexpr std::uint32_t gpuPortion = 1'200'000;
constexpr double pixelsPerVertex = 64;

} // namespace

void Throttle::begin(const DrawList& list, const Draws& draws, const PixelRect& tile) {
    m_list = &list;
    m_draws = &draws;
    m_tilePixels = static_cast<double>(tile.width) * tile.height;
}

double Throttle::portion() const {
    return m_isSoftware ? softwarePortion : gpuPortion;
}

double Throttle::fillCost(const Batch& batch, std::uint32_t instance) const {
    if (m_isSoftware) {
        return 0;
    }
    return std::min(m_tilePixels, pixelsReached(*m_list, batch, m_draws->instances[instance])) / pixelsPerVertex;
}

std::uint32_t Throttle::maxElements(const Batch& batch) const {
    if (batch.part.primitive != Primitive::Particles) {
        return gpuPortion;
    }

    // Each particle fills its own pixels. splitPart() takes no count below six.
    constexpr std::uint32_t minPiece = 6;
    const double costPerParticle = 1 + fillCost(batch, batch.firstInstance);
    return std::max(minPiece, static_cast<std::uint32_t>(gpuPortion / costPerParticle));
}

std::uint32_t Throttle::takeInstances(const Batch& batch) {
    const double fillsEach = batch.part.primitive == Primitive::Particles ? batch.part.count : 1;

    std::uint32_t taken = 0;
    while (taken < batch.instanceCount && (taken == 0 || m_waiting < portion())) {
        m_waiting += batch.part.count + fillsEach * fillCost(batch, batch.firstInstance + taken);
        ++taken;
    }
    return taken;
}

void Throttle::submitIfFull() {
    if (m_waiting < portion()) {
        return;
    }
    m_waiting = 0;

    // Waiting for the portion before this one keeps both ends busy.
    const GlFence earlier = std::exchange(m_previous, submitWithFence());
    if (earlier && m_isSoftware) {
        glClientWaitSync(earlier.get(), 0, GL_TIMEOUT_IGNORED);
    }
}

} // namespace diorama
