#include "engine/format/base64.h"

#include <cstdint>

namespace diorama {
namespace {

constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

} // namespace

std::string toBase64(std::string_view bytes) {
    std::string text;
    for (std::size_t i = 0; i < bytes.size(); i += 3) {
        // Each group of three bytes makes 24 bits, which are written as four digits of six.
        const std::string_view group = bytes.substr(i, 3);
        std::uint32_t bits = 0;
        for (std::size_t k = 0; k < group.size(); ++k) {
            bits |= static_cast<std::uint32_t>(static_cast<unsigned char>(group[k])) << (16 - 8 * k);
        }

        // A short last group needs one digit more than it has bytes, and is padded.
        for (std::size_t k = 0; k < 4; ++k) {
            text += k <= group.size() ? alphabet[(bits >> (18 - 6 * k)) & 63U] : '=';
        }
    }
    return text;
}

Result<std::string> fromBase64(std::string_view text) {
    std::string bytes;
    std::uint32_t bits = 0;
    unsigned pendingBits = 0;
    for (const char c : text.substr(0, text.find('='))) {
        const std::size_t digit = alphabet.find(c);
        if (digit == std::string_view::npos) {
            return fail("expected base64");
        }

        // Each digit adds six bits, and a byte is taken off whenever there are eight.
        bits = bits << 6U | static_cast<std::uint32_t>(digit);
        pendingBits += 6;
        if (pendingBits >= 8) {
            pendingBits -= 8;
            bytes += static_cast<char>(bits >> pendingBits);
        }
    }
    return bytes;
}

} // namespace diorama
