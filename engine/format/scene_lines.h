#pragma once

#include "engine/format/bad_record.h"
#include "engine/format/json_reader.h"

#include <optional>
#include <unordered_map>

namespace diorama {

// Diorama writes one record a line. That lets a message name a record's line, and lets a file with broken JSON be read
// line by line.

/// One member of a JSON object, as the file spells it.
struct MemberText {
    std::string text;
    /// The line counts from 1, and is 0 if the member starts no line.
    std::size_t line = 0;
};

/// Finds the members that start lines. It reads the text only when it is first asked, so a good file costs nothing.
class LineIndex {
public:
    /// The text must outlive it.
    explicit LineIndex(std::string_view text) : m_text(text) {}

    /// Returns a member's text and line. Of several equal members it takes the first, or the last if `last` is set.
    MemberText find(std::string_view key, JsonElement value, bool last = false);

private:
    struct Line {
        std::string_view text;
        std::size_t number = 0;
    };

    std::string_view m_text;
    std::optional<std::unordered_map<std::string, std::vector<Line>>> m_linesByKey;
};

/// A line that is not valid JSON.
struct BrokenLine {
    BadRecord::Section section{};
    MemberText member;
    /// The id is empty if it cannot be read.
    std::string id;
    /// The keys that name and place the record, as far as they can be read.
    Record readable;
};

struct SiftedText {
    /// This is valid JSON, in which each good line has kept its number.
    std::string text;
    std::vector<BrokenLine> broken;
};

/// Takes the broken lines and git's conflict markers out of a scene's text, and puts its commas and closing braces
/// right. It gives nothing for a text that does not have one record a line.
std::optional<SiftedText> siftLines(std::string_view text);

} // namespace diorama
