#include "engine/platform/folder_lock.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

namespace diorama {

bool FolderLock::tryLock(const Path& folder) {
    if (isLocked()) {
        return true;
    }

    m_descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (m_descriptor >= 0 && flock(m_descriptor, LOCK_EX | LOCK_NB) != 0) {
        unlock();
    }
    return isLocked();
}

void FolderLock::unlock() {
    if (isLocked()) {
        close(m_descriptor);
        m_descriptor = -1;
    }
}

} // namespace diorama
