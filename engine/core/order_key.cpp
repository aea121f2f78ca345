#include "engine/core/order_key.h"

#include <algorithm>

namespace diorama {
namespace {

constexpr std::string_view digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

/// As an upper bound, this excludes no digit.
constexpr int aboveEveryByte = 256;

/// The digits strictly between two bytes.
std::string_view digitsBetween(int low, int high) {
    const auto* first = std::ranges::find_if(digits, [&](char digit) { return digit > low; });
    const auto* last = std::find_if(first, digits.end(), [&](char digit) { return digit >= high; });
    return {first, last};
}

int byteAt(std::string_view key, std::size_t index) {
    return static_cast<unsigned char>(key[index]);
}

/// The next key of the same length. Digits roll over to 1, not 0, which leaves room below them.
std::optional<std::string> increment(std::string_view key) {
    std::string next(key);
    for (std::size_t i = key.size(); i-- > 0;) {
        if (const std::string_view larger = digitsBetween(byteAt(key, i), aboveEveryByte); !larger.empty()) {
            next[i] = larger.front();
            return next;
        }
        next[i] = '1';
    }
    return std::nullopt;
}

/// The shortest key about halfway between two. It is no prefix of `after`, so anything may be appended to it.
std::optional<std::string> midpoint(std::string_view before, std::string_view after) {
    std::string key;
    // Once the key has a byte below that of `after`, it sorts first whatever follows.
    bool isPrefixOfAfter = true;
    for (std::size_t i = 0; !isPrefixOfAfter || i < after.size(); ++i) {
        const int low = i < before.size() ? byteAt(before, i) : '0';
        const int high = isPrefixOfAfter ? byteAt(after, i) : aboveEveryByte;
        if (const std::string_view choices = digitsBetween(low, high); !choices.empty()) {
            return key + choices[choices.size() / 2];
        }
        if (low > high) {
            break;
        }

        // No digit fits at this place, so the key follows `before` and tries the next.
        key += static_cast<char>(low);
        if (low != high) {
            isPrefixOfAfter = false;
        }
    }
    return std::nullopt;
}

} // namespace

std::string orderAfter(std::string_view last) {
    if (last.empty()) {
        return "a0";
    }
    if (std::optional<std::string> next = increment(last)) {
        return std::move(*next);
    }

    // The keys of this length are used up. Doubling the length keeps its growth logarithmic.
    return std::string(last) + std::string(last.size(), '1');
}

std::optional<std::string> orderBetween(std::string_view before, std::string_view after) {
    if (after.empty()) {
        return orderAfter(before);
    }
    if (auto next = increment(before); next && *next < after) {
        return next;
    }

    auto key = midpoint(before, after);
    if (key && key->size() > before.size()) {
        // The gap is tight, so a run of keys gets more digits to count in. It gets as many again as it has used up,
        // which keeps its growth logarithmic.
        const std::size_t usedUp = before.size() - std::min(before.size(), after.size());
        key->append(std::max<std::size_t>(usedUp, 1), '1');
    }
    return key;
}

} // namespace diorama
