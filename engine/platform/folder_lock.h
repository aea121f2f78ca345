#pragma once

#include "engine/platform/files.h"

namespace diorama {

/// An exclusive, advisory lock on a folder. The system releases it when its process ends, even by a crash.
class FolderLock {
public:
    FolderLock() = default;
    FolderLock(const FolderLock&) = delete;
    FolderLock& operator=(const FolderLock&) = delete;
    ~FolderLock() { unlock(); }

    /// Takes the lock without waiting, unless this object holds one already. It fails if the folder does not exist, or
    /// if another FolderLock holds it, in this process or any other.
    [[nodiscard]] bool tryLock(const Path& folder);
    void unlock();
    [[nodiscard]] bool isLocked() const { return m_descriptor >= 0; }

private:
    int m_descriptor = -1;
};

} // namespace diorama
