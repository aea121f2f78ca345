#pragma once

#include "engine/core/error.h"

#include <string>
#include <string_view>

namespace diorama {

/// The characters of UTF-8 text. A byte that is not part of a valid sequence counts as Latin-1.
std::u32string decodeUtf8(std::string_view text);

/// The text with each byte that is not valid UTF-8 read as Latin-1, which is what old exporters mostly mean.
std::string validUtf8(std::string_view text);

/// Whether the bytes start with a byte-order mark, or like ASCII text saved as UTF-16 or UTF-32.
bool hasMarkedEncoding(std::string_view bytes);

/// A text file's content as UTF-8 without a byte-order mark, whether it was saved as UTF-8, UTF-16 or UTF-32.
Result<std::string> textToUtf8(std::string bytes);

/// Fails, naming the line, if git left its conflict markers in the text.
Result<> checkForConflictMarkers(std::string_view text);

/// Lowers ASCII letters only, whatever the locale.
std::string lowercase(std::string_view text);

} // namespace diorama
