#include "engine/format/json_writer.h"

#include "engine/core/text.h"

#include <fmt/compile.h>

#include <span>

namespace diorama {
namespace {

void appendNumber(std::string& out, double number) {
    std::array<char, 32> digits{};
    // Adding zero turns -0 into 0.
    out.append(digits.data(), fmt::format_to(digits.data(), FMT_COMPILE("{}"), number + 0.0));
}

void appendId(std::string& out, Id id) {
    if (id) {
        appendJsonString(out, id.text());
    } else {
        out += "null";
    }
}

template <class Items, class Append>
void appendArray(std::string& out, const Items& items, Append append) {
    out += '[';
    for (const auto& item : items) {
        if (&item != items.data()) {
            out += ',';
        }
        append(out, item);
    }
    out += ']';
}

} // namespace

void appendJsonString(std::string& out, std::string_view text) {
    out += '"';
    for (const char c : validUtf8(text)) {
        if (c == '"' || c == '\\') {
            out += {'\\', c};
        } else if (c == '\n') {
            out += "\\n";
        } else if (static_cast<unsigned char>(c) < ' ') {
            out += fmt::format("\\u{:04x}", static_cast<int>(c));
        } else {
            out += c;
        }
    }
    out += '"';
}

void appendJsonMembers(std::string& out, const Record& members) {
    for (const auto& [key, value] : members) {
        if (out.back() != '{') {
            out += ',';
        }
        appendJsonString(out, key);
        out += ':';
        appendJson(out, value);
    }
}

void appendJson(std::string& out, const Value& value) {
    value.visit(Overloaded{
        [&](std::monostate) { out += "null"; }, [&](bool truth) { out += truth ? "true" : "false"; },
        [&](double number) { appendNumber(out, number); },
        [&](const std::string& text) { appendJsonString(out, text); }, [&](Id id) { appendId(out, id); },
        [&](const Numbers& numbers) { appendArray(out, std::span(numbers.values).first(numbers.size), appendNumber); },
        [&](const LongInteger& integer) { out += integer.digits; },
        [&](const List& list) { appendArray(out, list, appendJson); },
        [&](const Record& record) {
            out += '{';
            appendJsonMembers(out, record);
            out += '}';
        }});
}

std::string toJson(const Value& value) {
    std::string out;
    appendJson(out, value);
    return out;
}

} // namespace diorama
