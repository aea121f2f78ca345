#pragma once

#include <cstddef>

namespace diorama {

/// Says when a table should be swept of its dead entries: each time that it has doubled since the last sweep.
///
/// A sweep visits every entry, so this keeps the amortised cost of an insertion constant.
class SweepSchedule {
public:
    [[nodiscard]] bool isDue(std::size_t size) const { return size > m_maxSize; }
    void noteSweep(std::size_t sizeLeft) { m_maxSize = 2 * sizeLeft + slack; }

private:
    /// Without this, a nearly empty table would be swept at nearly every insertion.
    static constexpr std::size_t slack = 16;

    std::size_t m_maxSize = 0;
};

} // namespace diorama
