#include "engine/platform/process_memory.h"

#include <malloc.h>
#include <sys/resource.h>

namespace diorama {

void releaseLargeBlocksEagerly() {
    // Left to itself, glibc raises these to 32 and 64 MB, and keeps the large blocks that opening a level has freed.
    mallopt(M_MMAP_THRESHOLD, 4 << 20);
    mallopt(M_TRIM_THRESHOLD, 8 << 20);
}

void releaseFreedMemory() {
    malloc_trim(0);
}

void limitProcessMemory(std::size_t maxBytes) {
    const rlimit limit{maxBytes, maxBytes};
    setrlimit(RLIMIT_DATA, &limit);
}

std::size_t peakMemoryBytes() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);

    // Linux counts in kibibytes.
    return static_cast<std::size_t>(usage.ru_maxrss) * 1024;
}

} // namespace diorama
