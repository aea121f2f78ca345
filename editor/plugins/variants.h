#pragma once

#include "engine/core/value.h"

#include <QVariant>

namespace diorama {

/// An id becomes a string, and a vector becomes a list.
QVariant toVariant(const Value& value);

/// Gives the value that reading the same data from JSON would. Throws std::runtime_error for what JSON cannot hold.
Value fromVariant(const QVariant& variant);

} // namespace diorama
