#include "engine/gl/upload_fence.h"

namespace diorama {

UploadFence::Turn::Turn(UploadFence& shared, std::uint64_t& lastSeen) : m_shared(shared), m_lastSeen(lastSeen) {
    if (m_lastSeen != m_shared.m_number && m_shared.m_fence) {
        glWaitSync(m_shared.m_fence.get(), 0, GL_TIMEOUT_IGNORED);
    }
    m_lastSeen = m_shared.m_number;
}

UploadFence::Turn::~Turn() {
    if (std::exchange(m_shared.m_hasUploaded, false)) {
        m_shared.m_fence = submitWithFence();
        m_lastSeen = ++m_shared.m_number;
    }
}

} // namespace diorama
