#include "engine/format/scene_lines.h"

#include "engine/core/text.h"
#include "engine/format/json_writer.h"

namespace diorama {
namespace {

constexpr std::string_view lineBlanks = " \t\r";
/// The lines of one key are compared one by one, so a file that repeats an id endlessly needs a limit.
constexpr std::size_t maxLinesOfOneKey = 16;

std::string_view withoutSurrounding(std::string_view text, std::string_view characters) {
    text.remove_prefix(std::min(text.find_first_not_of(characters), text.size()));
    return text.substr(0, text.find_last_not_of(characters) + 1);
}

/// Splits a text into lines, each without the blanks and commas around it.
std::vector<std::string_view> bareLinesOf(std::string_view text) {
    std::vector<std::string_view> lines;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find('\n'), text.size());
        lines.push_back(withoutSurrounding(text.substr(0, end), " \t\r,"));
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return lines;
}

/// Returns the quoted word that starts a line. It is empty if there is none.
std::string_view leadingKey(std::string_view line) {
    const std::size_t end = line.find('"', 1);
    if (!line.starts_with('"') || end == std::string_view::npos) {
        return {};
    }
    return line.substr(1, end - 1);
}

/// If a line holds valid members of a JSON object, returns that object without blanks.
std::optional<std::string> minifiedMembers(std::string_view line) {
    simdjson::dom::parser parser;
    JsonElement element;
    if (parser.parse(fmt::format("{{{}}}", line)).get(element) != simdjson::SUCCESS) {
        return std::nullopt;
    }
    return simdjson::minify(element);
}

/// Reads the value that follows the first mention of a key, if it is a text, a flat list or a word.
Result<Value> valueAfter(std::string_view line, std::string_view key) {
    const std::string label = fmt::format("\"{}\":", key);
    const std::size_t mention = line.find(label);
    if (mention == std::string_view::npos) {
        return fail("the key is absent");
    }

    const std::string_view rest = withoutSurrounding(line.substr(mention + label.size()), lineBlanks);
    std::size_t length = rest.find_first_of(",}");
    if (rest.starts_with('"')) {
        length = rest.find('"', 1) + 1;
    } else if (rest.starts_with('[')) {
        length = rest.find(']') + 1;
    }
    return parseJsonValue(std::string(rest.substr(0, length)));
}

BrokenLine describeBrokenLine(BadRecord::Section section, std::string_view line, std::size_t number) {
    BrokenLine broken{section, {std::string(line), number}, validUtf8(leadingKey(line)), {}};
    for (const std::string_view key :
         {"type", "name", "parent", "order", "translation", "rotation", "scale", "visible", "layer", "exported"}) {
        if (Result<Value> value = valueAfter(line, key)) {
            broken.readable.emplace_back(key, std::move(*value));
        }
    }
    return broken;
}

/// Returns the section of records that a line such as `"nodes": {` opens.
std::optional<BadRecord::Section> sectionOpenedBy(std::string_view line) {
    std::string packed(line.substr(0, 32));
    std::erase_if(packed, [](char c) { return lineBlanks.find(c) != std::string_view::npos; });
    if (packed == R"("nodes":{)") {
        return BadRecord::Section::Nodes;
    }
    if (packed == R"("resources":{)") {
        return BadRecord::Section::Resources;
    }
    return std::nullopt;
}

/// Builds the sifted text line by line.
class LineSifter {
public:
    /// Returns false for a line that does not belong in the layout.
    bool add(std::string_view line, std::size_t number) {
        if (line.empty() || !checkForConflictMarkers(line)) {
            return true;
        }
        if (m_closed) {
            return false;
        }

        // The first line opens the file's object, and may go on with a member.
        if (m_sifted.text.empty()) {
            m_sifted.text = "{";
            return line.starts_with('{') && add(withoutSurrounding(line.substr(1), lineBlanks), number);
        }

        // Lines that were left out become empty ones, so that the others keep their numbers.
        m_sifted.text.append(number - m_number, '\n');
        m_number = number;

        if (line == "}") {
            m_closed = !isInSection();
            closeSection();
        } else if (const auto opened = sectionOpenedBy(line)) {
            closeSection();
            appendMember(line);
            m_section = *opened;
            m_needsComma = false;
        } else if (minifiedMembers(line)) {
            appendMember(line);
        } else {
            m_sifted.broken.push_back(describeBrokenLine(m_section, line, number));
            // A record that is spread over several lines cannot be told from its neighbours.
            return !line.ends_with(": {");
        }
        return true;
    }

    SiftedText finish() {
        closeSection();
        m_sifted.text += '}';
        return std::move(m_sifted);
    }

private:
    [[nodiscard]] bool isInSection() const { return m_section != BadRecord::Section::Settings; }

    void appendMember(std::string_view line) {
        if (m_needsComma) {
            m_sifted.text += ',';
        }
        m_sifted.text += line;
        m_needsComma = true;
    }

    void closeSection() {
        if (isInSection()) {
            m_sifted.text += '}';
            m_section = BadRecord::Section::Settings;
            m_needsComma = true;
        }
    }

    SiftedText m_sifted;
    BadRecord::Section m_section = BadRecord::Section::Settings;
    std::size_t m_number = 1;
    bool m_needsComma = false;
    bool m_closed = false;
};

} // namespace

MemberText LineIndex::find(std::string_view key, JsonElement value, bool last) {
    if (!m_linesByKey) {
        m_linesByKey.emplace();
        std::size_t number = 0;
        for (const std::string_view line : bareLinesOf(m_text)) {
            ++number;
            if (auto& lines = (*m_linesByKey)[std::string(leadingKey(line))]; lines.size() < maxLinesOfOneKey) {
                lines.push_back({line, number});
            }
        }
    }

    // If no line spells this member, its text is made up from the parsed value.
    const std::string quotedKey = toJson(std::string(key));
    const std::string valueText = simdjson::minify(value);
    MemberText found{fmt::format("{}: {}", quotedKey, valueText)};
    if (key.empty()) {
        return found;
    }

    const std::vector<Line>& lines = (*m_linesByKey)[std::string(key)];
    if (lines.size() == 1) {
        found.line = lines.front().number;
    }
    for (const Line& line : lines) {
        if (minifiedMembers(line.text) == fmt::format("{{{}:{}}}", quotedKey, valueText)) {
            found = {std::string(line.text), line.number};
            if (!last) {
                break;
            }
        }
    }
    return found;
}

std::optional<SiftedText> siftLines(std::string_view text) {
    const std::vector<std::string_view> lines = bareLinesOf(text);
    LineSifter sifter;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (!sifter.add(lines[i], i + 1)) {
            return std::nullopt;
        }
    }
    return sifter.finish();
}

} // namespace diorama
