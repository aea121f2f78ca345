#pragma once

#include "engine/platform/files.h"

#include <QString>

namespace diorama {

// A file's name is any bytes, and Qt's parser takes text. So in an argument that is not UTF-8, each byte past ASCII
// travels as a lone surrogate, much as in Python's "surrogateescape". QString::toStdString() would lose those.

QString escapedArgument(std::string_view bytes);

/// The argument's own bytes.
Path pathArgument(const QString& argument);
/// The argument as UTF-8, with other bytes read as Latin-1.
std::string textArgument(const QString& argument);

} // namespace diorama
