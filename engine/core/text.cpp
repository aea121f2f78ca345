#include "engine/core/text.h"

#include <algorithm>
#include <array>
#include <bit>
#include <optional>

namespace diorama {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";

/// UTF-16 or UTF-32, in one byte order.
struct WideEncoding {
    std::size_t unitSize;
    bool bigEndian;

    /// Reads the code unit at `index`.
    [[nodiscard]] char32_t unit(std::string_view bytes, std::size_t index) const {
        char32_t value = 0;
        for (std::size_t i = 0; i < unitSize; ++i) {
            const std::size_t offset = bigEndian ? i : unitSize - 1 - i;
            value = value << 8U | static_cast<unsigned char>(bytes[index * unitSize + offset]);
        }
        return value;
    }
};

/// Whether the bytes, read in this encoding, start with a byte-order mark or with ASCII text.
bool startsLike(const WideEncoding& encoding, std::string_view bytes) {
    constexpr char32_t byteOrderMark = 0xFEFF;
    constexpr std::size_t maxUnitsRead = 8;
    const std::size_t units = std::min(bytes.size() / encoding.unitSize, maxUnitsRead);
    if (units > 0 && encoding.unit(bytes, 0) == byteOrderMark) {
        return true;
    }

    for (std::size_t i = 0; i < units; ++i) {
        if (const char32_t unit = encoding.unit(bytes, i); unit < U'\t' || unit >= 0x7F) {
            return false;
        }
    }
    return units >= 2;
}

std::optional<WideEncoding> detectWide(std::string_view bytes) {
    // UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
    constexpr std::array<WideEncoding, 4> encodings{{{4, false}, {4, true}, {2, false}, {2, true}}};
    for (const WideEncoding& encoding : encodings) {
        if (startsLike(encoding, bytes)) {
            return encoding;
        }
    }
    return std::nullopt;
}

bool isHighSurrogate(char32_t code) {
    return code >= 0xD800 && code <= 0xDBFF;
}

bool isLowSurrogate(char32_t code) {
    return code >= 0xDC00 && code <= 0xDFFF;
}

bool isCharacter(char32_t code) {
    constexpr char32_t maxCodePoint = 0x10FFFF;
    return code <= maxCodePoint && !isHighSurrogate(code) && !isLowSurrogate(code);
}

void appendUtf8(std::string& text, char32_t code) {
    if (code < 0x80) {
        text += static_cast<char>(code);
        return;
    }

    int continuationBytes = 1;
    if (code >= 0x10000) {
        continuationBytes = 3;
    } else if (code >= 0x800) {
        continuationBytes = 2;
    }

    // The lead byte starts with a one for each byte of the sequence. Each of the others holds six bits.
    text += static_cast<char>((0xFF80U >> continuationBytes) | (code >> (6 * continuationBytes)));
    for (int i = continuationBytes - 1; i >= 0; --i) {
        text += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
    }
}

/// Decodes the UTF-8 sequence of two to four bytes that starts the text, if there is a valid one of `length` bytes.
std::optional<char32_t> decodeSequence(std::string_view text, std::size_t length) {
    if (length < 2 || length > 4 || length > text.size()) {
        return std::nullopt;
    }

    char32_t code = static_cast<unsigned char>(text.front()) & (0x7FU >> length);
    for (std::size_t i = 1; i < length; ++i) {
        const auto byte = static_cast<unsigned char>(text[i]);
        const bool isContinuation = (byte & 0xC0U) == 0x80;
        if (!isContinuation) {
            return std::nullopt;
        }
        code = code << 6U | (byte & 0x3FU);
    }

    // A sequence that is longer than its character needs is invalid.
    constexpr std::array<char32_t, 5> minCodeOfLength{0, 0, 0x80, 0x800, 0x10000};
    if (code < minCodeOfLength[length] || !isCharacter(code)) {
        return std::nullopt;
    }
    return code;
}

/// Takes one character off the front of the text.
char32_t takeCharacter(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text.front());
    const auto length = static_cast<std::size_t>(std::countl_one(lead));
    if (const std::optional<char32_t> code = decodeSequence(text, length)) {
        text.remove_prefix(length);
        return *code;
    }

    // The byte is ASCII, or else it counts as Latin-1.
    text.remove_prefix(1);
    return lead;
}

Result<std::string> wideToUtf8(const WideEncoding& encoding, std::string_view bytes) {
    const std::size_t count = bytes.size() / encoding.unitSize;
    std::string text;
    text.reserve(count);
    for (std::size_t i = 0; i < count; ++i) {
        char32_t code = encoding.unit(bytes, i);

        // Each half of a surrogate pair holds ten bits of one character.
        if (isHighSurrogate(code) && i + 1 < count && isLowSurrogate(encoding.unit(bytes, i + 1))) {
            ++i;
            code = 0x10000 + ((code & 0x3FFU) << 10U) + (encoding.unit(bytes, i) & 0x3FFU);
        }

        if (!isCharacter(code)) {
            return fail("byte {}: the UTF-{} text is damaged", i * encoding.unitSize, 8 * encoding.unitSize);
        }
        appendUtf8(text, code);
    }
    return text;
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
        Result<std::string> text = wideToUtf8(*wide, bytes);
        DIORAMA_TRY(text);
        bytes = std::move(*text);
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
            const std::string_view next = text.substr(at + marker.size(), 1);
            const bool endsWord = next.empty() || next == " " || next == "\r" || next == "\n";
            if (startsLine && endsWord) {
                first = at;
            }
        }
    }
    if (first == text.size()) {
        return {};
    }

    const auto line = std::ranges::count(text.substr(0, first), '\n') + 1;
    return fail("line {}: a git conflict marker was left here", line);
}

std::string lowercase(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) {
        if (c >= 'A' && c <= 'Z') {
            c = static_cast<char>(c + ('a' - 'A'));
        }
    }
    return lower;
}

} // namespace diorama
