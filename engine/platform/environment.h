#pragma once

#include <string>

namespace diorama {

/// Returns the value of an environment variable. It is empty if the variable is not set.
std::string environmentVariable(const char* name);

/// Whether a window could be opened.
bool hasDisplay();

/// Adopts the user's character encoding if it is UTF-8, and otherwise names a UTF-8 locale in the environment. Call it
/// before any library reads the locale.
void useUtf8Locale();

} // namespace diorama
