#pragma once

#include "engine/reflect/property.h"

namespace diorama {

/// Checks a value from a file or a command against a description: its type, its range, and that it is finite. Turns
/// the text of ids into ids. Keys that nothing describes stay, and their names are added to `unknownKeys`.
Result<> validate(const Property& property, Value& value, std::vector<std::string>* unknownKeys = nullptr);
Result<> validate(const Type& type, Record& values, std::vector<std::string>* unknownKeys = nullptr);

} // namespace diorama
