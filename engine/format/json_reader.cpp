#include "engine/format/json_reader.h"

#include "engine/core/text.h"

#include <nlohmann/json.hpp>

namespace diorama {
namespace {

/// simdjson does not say where a fault lies, so a text that it refuses is read once more by a slower parser that does.
struct FaultFinder : nlohmann::detail::json_sax_acceptor<nlohmann::json> {
    std::size_t offset = 0;
    std::string cause;

    // NOLINTNEXTLINE(readability-identifier-naming): the library calls it by this name.
    bool parse_error(std::size_t position, const std::string&, const std::exception& error) {
        offset = position;

        // The library's message is "[id] place - cause; last read: ...", or only "[id] cause".
        const std::string_view message = error.what();
        if (const std::size_t dash = message.find(" - "); dash != std::string_view::npos) {
            cause = message.substr(dash + 3);
        } else {
            cause = message.substr(message.find("] ") + 2);
        }
        cause = cause.substr(0, cause.find("; last read"));
        return false;
    }
};

Error describeFault(std::string_view text, simdjson::error_code code) {
    if (const Result<> clean = checkForConflictMarkers(text); !clean) {
        return clean.error();
    }
    if (code == simdjson::DEPTH_ERROR) {
        return {fmt::format("values are nested more than {} deep", simdjson::DEFAULT_MAX_DEPTH)};
    }

    FaultFinder finder;
    if (nlohmann::json::sax_parse(text, &finder)) {
        return {simdjson::error_message(code)};
    }

    // The offset counts from 1.
    const std::string_view before = text.substr(0, std::max<std::size_t>(finder.offset, 1) - 1);
    if (before.size() >= text.size()) {
        finder.cause = "the file ends too early; it may have been cut short";
    }
    const std::size_t lineStart = before.rfind('\n') + 1;
    const auto line = std::ranges::count(before, '\n') + 1;
    const std::size_t column = before.size() - lineStart + 1;
    return {fmt::format("line {}, column {}: {}", line, column, finder.cause)};
}

/// A double holds every integer below this exactly.
constexpr double exactIntegerLimit = 0x1p53;

template <class Integer>
Value integerValue(Integer integer) {
    const auto rounded = static_cast<double>(integer);
    return std::abs(rounded) < exactIntegerLimit ? Value(rounded) : Value(LongInteger{std::to_string(integer)});
}

/// A short list of numbers becomes Numbers, which needs no allocation. Any other becomes a List.
Value arrayValue(simdjson::dom::array array) {
    Numbers numbers;
    for (const JsonElement item : array) {
        const bool fits = item.is_number() && numbers.size < numbers.values.size();
        if (!fits || !item.is<double>() || std::abs(item.get_double().value_unsafe()) >= exactIntegerLimit) {
            break;
        }
        numbers.values[numbers.size++] = item.get_double().value_unsafe();
    }
    if (numbers.size > 0 && numbers.size == array.size()) {
        return numbers;
    }

    List list;
    for (const JsonElement item : array) {
        list.push_back(jsonToValue(item));
    }
    return list;
}

} // namespace

Result<JsonElement> parseJson(JsonDocument& storage, const std::string& text) {
    // The parser's own tables are twice the size of the text, and go as soon as it has been read.
    simdjson::dom::parser parser;
    JsonElement root;
    if (const simdjson::error_code code = parser.parse_into_document(storage, text).get(root);
        code != simdjson::SUCCESS) {
        return tl::unexpected(describeFault(text, code));
    }
    return root;
}

Result<Value> parseJsonValue(const std::string& text) {
    JsonDocument storage;
    return parseJson(storage, text).map(jsonToValue);
}

Value jsonToValue(JsonElement element) {
    using simdjson::dom::element_type;
    switch (element.type()) {
    case element_type::BOOL:
        return element.get_bool().value_unsafe();
    case element_type::INT64:
        return integerValue(element.get_int64().value_unsafe());
    case element_type::UINT64:
        return integerValue(element.get_uint64().value_unsafe());
    case element_type::DOUBLE:
        return element.get_double().value_unsafe();
    case element_type::STRING:
        return std::string(element.get_string().value_unsafe());
    case element_type::ARRAY:
        return arrayValue(element.get_array().value_unsafe());
    case element_type::OBJECT: {
        Record record;
        const simdjson::dom::object object = element.get_object().value_unsafe();
        for (const auto [key, member] : object) {
            record.emplace_back(key, jsonToValue(member));
        }
        return record;
    }
    case element_type::NULL_VALUE:
        break;
    }
    return {};
}

} // namespace diorama
