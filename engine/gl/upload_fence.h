#pragma once

#include "engine/gl/gl_handle.h"

#include <cstdint>

namespace diorama {

/// Keeps a context from reading a mesh or a texture that another is still uploading. OpenGL orders the commands of
/// one context, but not those of two.
///
/// The contexts take turns on one thread. Each turn starts by waiting for the last fence, and ends with a new one if it
/// uploaded anything, so the last fence stands for all before it. The waiting is done by the device, not the thread.
class UploadFence {
public:
    /// One context's use of the shared objects, for as long as it lives.
    class Turn {
    public:
        /// `lastSeen` belongs to the context. It is the number of the last fence that the context made or waited for.
        Turn(UploadFence& shared, std::uint64_t& lastSeen);
        Turn(const Turn&) = delete;
        Turn& operator=(const Turn&) = delete;
        ~Turn();

    private:
        UploadFence& m_shared;
        std::uint64_t& m_lastSeen;
    };

    void noteUpload() { m_hasUploaded = true; }

private:
    GlFence m_fence;
    std::uint64_t m_number = 0;
    bool m_hasUploaded = false;
};

} // namespace diorama
