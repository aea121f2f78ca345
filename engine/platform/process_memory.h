#pragma once

#include <cstddef>

namespace diorama {

/// Makes the allocator return large blocks to the system as soon as they are freed. Call it once, at the start.
void releaseLargeBlocksEagerly();

/// Returns to the system the freed memory that the allocator still holds.
void releaseFreedMemory();

/// Makes an allocation fail if this process would then hold more than `maxBytes`.
void limitProcessMemory(std::size_t maxBytes);

/// Returns the peak of this process's resident memory so far.
std::size_t peakMemoryBytes();

} // namespace diorama
