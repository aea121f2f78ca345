#include "engine/core/text.h"

#include <algorithm>
#include <array>
#include <bit>
#include <optional>

namespace diorama {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";

struct WideEncoding {
    std::size_t unitSize;
    bool bigEndian;

    [[nodiscard]] char32_t unit(std::string_view bytes, std::size_t index) const {
        char32_t value = 0;
        for (std::size_t i = 0; i < unitSize; ++i) {
            value =
                value << 8U | static_cast<unsigned char>(bytes[index * unitSize + (bigEndian ? i : unitSize - 1 - i)]);
        }
        return value;
    }
};

std::optional<WideEncoding> detectWide(std::string_view bytes) {
    for (const WideEncoding encoding : std::array<WideEncoding, 4>{{{4, false}, {4, true}, {2, false}, {2, true}}}) {
        const std::size_t units = std::min<std::size_t>(bytes.size() / encoding.unitSize, 8);
        bool ascii = units >= 2;
        for (std::size_t i = 0; i < units; ++i) {
            ascii = ascii && encoding.unit(bytes, i) >= U'\t' && encoding.unit(bytes, i) < 0x7F;
        }
        if (ascii || (units > 0 && encoding.unit(bytes, 0) == 0xFEFF)) {
            return encoding;
        }
    }
    return std::nullopt;
}

bool isCharacter(char32_t code) {
    return code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF);
}

void appendUtf8(std::string& text, char32_t code) {
    if (code < 0x80) {
        text += static_cast<char>(code);
        return;
    }
    const int following = 1 + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
    text += static_cast<char>((0xFF80U >> following) | (code >> (6 * following)));
    for (int i = following; i-- > 0;) {
        text += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
    }
}

/// Takes one character off the front of the text.
char32_t takeCharacter(std::string_view& text) {
    constexpr std::array<char32_t, 5> minOfLength{0, 0, 0x80, 0x800, 0x10000};
    const auto lead = static_cast<unsigned char>(text.front());
    const auto length = static_cast<std::size_t>(std::countl_one(lead));
    bool valid = length >= 2 && length <= 4 && length <= text.size();
    char32_t code = lead & (0x7FU >> length);
    for (std::size_t i = 1; valid && i < length; ++i) {
        const auto byte = static_cast<unsigned char>(text[i]);
        valid = (byte & 0xC0U) == 0x80;
        code = code << 6U | (byte & 0x3FU);
    }
    valid = valid && code >= minOfLength[length] && isCharacter(code);
    text.remove_prefix(valid ? length : 1);
    return valid ? code : lead;
}

} // namespace

std::u32string decodeUtf8(std::string_view text) {
    std::u32string characters;
    while (!text.empty()) {
        characters += takeCharacter(text);
    }
    return characters;
}

std::string validUtf8(std::string_view text) {
    if (std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; })) {
        return std::string(text);
    }
    std::string valid;
    valid.reserve(text.size());
    while (!text.empty()) {
        appendUtf8(valid, takeCharacter(text));
    }
    return valid;
}

bool hasMarkedEncoding(std::string_view bytes) {
    return bytes.starts_with(utf8Mark) || detectWide(bytes);
}

Result<std::string> textToUtf8(std::string bytes) {
    if (const std::optional<WideEncoding> wide = detectWide(bytes)) {
        const std::size_t count = bytes.size() / wide->unitSize;
        std::string text;
        text.reserve(count);
        for (std::size_t i = 0; i < count; ++i) {
            char32_t code = wide->unit(bytes, i);
            if (code >> 10U == 0xD800 >> 10U && i + 1 < count && wide->unit(bytes, i + 1) >> 10U == 0xDC00 >> 10U) {
                code = 0x10000 + ((code & 0x3FFU) << 10U) + (wide->unit(bytes, ++i) & 0x3FFU);
            }
            if (!isCharacter(code)) {
                return fail("byte {}: the UTF-{} text is damaged", i * wide->unitSize, 8 * wide->unitSize);
            }
            appendUtf8(text, code);
        }
        bytes = std::move(text);
    }
    while (bytes.starts_with(utf8Mark)) {
        bytes.erase(0, utf8Mark.size());
    }
    return bytes;
}

Result<> checkForConflictMarkers(std::string_view text) {
    std::size_t first = text.size();
    for (const std::string_view marker : {"<<<<<<<"sv, "|||||||"sv, "======="sv, ">>>>>>>"sv}) {
        for (std::size_t at = text.find(marker); at < first; at = text.find(marker, at + marker.size())) {
            const bool startsLine = at == 0 || text[at - 1] == '\n';
            if (startsLine && " \r\n"sv.find(text.substr(at + marker.size(), 1)) != std::string_view::npos) {
                first = at;
            }
        }
    }
    if (first == text.size()) {
        return {};
    }
    return fail("line {}: a git conflict marker was left here", std::ranges::count(text.substr(0, first), '\n') + 1);
}

std::string lowercase(std::string_view text) {
    std::string lower(text);
    std::ranges::transform(lower, lower.begin(),
                           [](char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c + ('a' - 'A')) : c; });
    return lower;
}

} // namespace diorama
