#pragma once

#include "engine/core/error.h"

namespace diorama {

std::string toBase64(std::string_view bytes);
Result<std::string> fromBase64(std::string_view text);

} // namespace diorama
