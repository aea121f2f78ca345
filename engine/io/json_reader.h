#pragma once

#include "engine/core/error.h"
#include "engine/core/value.h"

#include <simdjson.h>

namespace diorama {

using JsonElement = simdjson::dom::element;

/// Parses UTF-8 JSON. The element lives as long as the parser. An error gives the line and column.
Result<JsonElement> parseJson(simdjson::dom::parser& parser, const std::string& text);

Value jsonToValue(JsonElement element);

Result<Value> parseJsonValue(const std::string& text);

} // namespace diorama
