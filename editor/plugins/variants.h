#pragma once

#include "engine/core/value.h"

#include <QVariant>

namespace diorama {

/// Ids become strings, and vectors lists.
QVariant toVariant(const Value& value);

/// As if it had been read from JSON. Throws std::runtime_error for what JSON cannot hold.
Value fromVariant(const QVariant& variant, int depth = 0);

} // namespace diorama
