#pragma once

#include <map>
#include <string>
#include <string_view>

namespace diorama {

/// Each parser that the project wrote, as a function that takes any bytes, and aborts if what it accepts breaks a
/// promise. The names are those of the folders in tests/fuzz/inputs.
const std::map<std::string, void (*)(std::string_view)>& fuzzedParsers();

} // namespace diorama
