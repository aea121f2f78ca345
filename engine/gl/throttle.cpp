#include "engine/gl/throttle.h"

#include <algorithm>
#include <string_view>
#include <utility>

namespace diorama {

namespace {

constexpr std::size_t verticesInAPortion = 50'000;

} // namespace

std::size_t Throttle::share(std::size_t instances, std::size_t verticesEach) const {
    return m_on ? std::min(instances, verticesInAPortion / (verticesEach + 1) + 1) : instances;
}

void Throttle::drew(std::size_t vertices) {
    m_waiting += vertices;
    if (m_on && m_waiting >= verticesInAPortion) {
        m_waiting = 0;
        if (GLsync earlier = std::exchange(m_previous, glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0))) {
            glClientWaitSync(earlier, GL_SYNC_FLUSH_COMMANDS_BIT, GL_TIMEOUT_IGNORED);
            glDeleteSync(earlier);
        }
    }
}

} // namespace diorama
