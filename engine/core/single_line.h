#pragma once

#include <string>
#include <string_view>

namespace diorama {

/// The text as valid UTF-8, with each line break and control character written as JSON would escape it. No name can
/// then split a line of a report, or send commands to a terminal.
std::string singleLine(std::string_view text);

} // namespace diorama
