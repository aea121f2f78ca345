#include "engine/core/order_key.h"

#include <algorithm>

namespace diorama {
namespace {

constexpr std::string_view digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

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
        if (const std::string_view larger = digitsBetween(byteAt(key, i), 256); !larger.empty()) {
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
    bool bounded = true;
    for (std::size_t i = 0; !bounded || i < after.size(); ++i) {
        const int low = i < before.size() ? byteAt(before, i) : '0';
        const int high = bounded ? byteAt(after, i) : 256;
        if (const std::string_view choices = digitsBetween(low, high); !choices.empty()) {
            return key + choices[choices.size() / 2];
        }
        if (low > high) {
            break;
        }
        key += static_cast<char>(low);
        bounded = bounded && low == high;
    }
    return std::nullopt;
}

} // namespace

std::string orderAfter(std::string_view last) {
    if (last.empty()) {
        return "a0";
    }
    return increment(last).value_or(std::string(last) + std::string(last.size(), '1'));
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
        *key += '1'; // The gap is tight: give a run of keys another digit to count in.
    }
    return key;
}

} // namespace diorama
