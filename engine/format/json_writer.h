#pragma once

#include "engine/core/value.h"

namespace diorama {

/// Appends compact JSON. Numbers take the shortest form that reads back exactly, whatever the locale.
void appendJson(std::string& out, const Value& value);
void appendJsonString(std::string& out, std::string_view text);
/// Appends `"key":value` for each member, after a comma unless `out` ends in an opening brace.
void appendJsonMembers(std::string& out, const Record& members);

std::string toJson(const Value& value);

} // namespace diorama
