#include "engine/core/single_line.h"

#include "engine/core/text.h"

namespace diorama {

namespace {

bool needsEscape(char32_t character) {
    constexpr char32_t lineSeparator = 0x2028;
    constexpr char32_t paragraphSeparator = 0x2029;
    const bool isControl = character < U' ' || (character >= 0x7F && character <= 0x9F);
    return isControl || character == lineSeparator || character == paragraphSeparator;
}

std::size_t utf8Length(char32_t character) {
    if (character < 0x80) {
        return 1;
    }
    if (character < 0x800) {
        return 2;
    }
    return character < 0x10000 ? 3 : 4;
}

} // namespace

std::string singleLine(std::string_view text) {
    const std::string valid = validUtf8(text);
    std::string line;
    std::size_t offset = 0;
    for (const char32_t character : decodeUtf8(valid)) {
        if (character == U'\n') {
            line += "\\n";
        } else if (needsEscape(character)) {
            line += fmt::format("\\u{:04x}", static_cast<unsigned>(character));
        } else {
            line.append(valid, offset, utf8Length(character));
        }
        offset += utf8Length(character);
    }
    return line;
}

} // namespace diorama
