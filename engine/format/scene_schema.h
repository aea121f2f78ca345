#pragma once

#include <string>

namespace diorama {

/// The JSON Schema (draft 2020-12) of a scene file, made from the property descriptions. Like the reader, it allows
/// keys and types that it does not know.
std::string sceneSchema();

} // namespace diorama
