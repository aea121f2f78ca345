#pragma once

#include "engine/core/error.h"
#include "engine/core/value.h"

#include <simdjson.h>

namespace diorama {

using JsonDocument = simdjson::dom::document;
using JsonElement = simdjson::dom::element;

/// Parses UTF-8 JSON. The element lives as long as `storage`, and does not need the text. An error gives the line and
/// column.
Result<JsonElement> parseJson(JsonDocument& storage, const std::string& text);

Value jsonToValue(JsonElement element);

Result<Value> parseJsonValue(const std::string& text);

} // namespace diorama
