#include "engine/core/id.h"

#include <fmt/core.h>

#include <charconv>
#include <deque>
#include <mutex>
#include <random>
#include <unordered_map>

namespace diorama {
namespace {

// An id's bits are zero for none, `packedFlag` plus the value of its digits, or else its number in the intern table.
constexpr std::size_t packedDigits = 12;
constexpr std::uint64_t packedFlag = std::uint64_t{1} << (4 * packedDigits);

/// The texts of the ids that cannot be packed. Their numbers count from 1, and none is ever removed.
struct InternTable {
    std::mutex mutex;
    std::deque<std::string> texts;
    std::unordered_map<std::string_view, std::uint64_t> numbers;
};

InternTable& internTable() {
    static InternTable table;
    return table;
}

} // namespace

Id::Id(std::string_view text) {
    if (text.empty()) {
        return;
    }

    if (text.size() == packedDigits && text.find_first_not_of("0123456789abcdef") == std::string_view::npos) {
        std::from_chars(text.begin(), text.end(), m_bits, 16);
        m_bits |= packedFlag;
        return;
    }

    InternTable& table = internTable();
    const std::scoped_lock lock(table.mutex);
    if (const auto known = table.numbers.find(text); known != table.numbers.end()) {
        m_bits = known->second;
        return;
    }

    table.texts.emplace_back(text);
    m_bits = table.texts.size();
    table.numbers.emplace(table.texts.back(), m_bits);
}

Id Id::random() {
    thread_local std::mt19937_64 generator = [] {
        std::random_device device;
        std::seed_seq seed{device(), device(), device(), device()};
        return std::mt19937_64(seed);
    }();

    // Among a million independent 48-bit ids, two are equal once in 500 scenes. An odd stride from a random start
    // never repeats, and still keeps two people's additions apart.
    thread_local const std::uint64_t stride = generator() | 1;
    thread_local std::uint64_t position = generator();
    position += stride;

    Id id;
    id.m_bits = packedFlag | (position & (packedFlag - 1));
    return id;
}

std::string Id::text() const {
    if (m_bits >= packedFlag) {
        return fmt::format("{:012x}", m_bits - packedFlag);
    }
    if (m_bits == 0) {
        return {};
    }

    InternTable& table = internTable();
    const std::scoped_lock lock(table.mutex);
    return table.texts[m_bits - 1];
}

bool operator<(Id a, Id b) {
    // Packed ids all have as many digits, so their values sort as their texts do.
    if (a.m_bits >= packedFlag && b.m_bits >= packedFlag) {
        return a.m_bits < b.m_bits;
    }
    return a.text() < b.text();
}

} // namespace diorama
