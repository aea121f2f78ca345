#pragma once

#include "engine/platform/files.h"

#include <QString>

namespace diorama {

// A file's name is any bytes, and Qt's parser takes text. So in an argument that is not UTF-8, each byte past ASCII
// travels as a lone surrogate, much as in Python's "surrogateescape". QString::toStdString() would lose those.

/// Turns an argument's bytes into text that Qt's parser passes on unchanged.
QString escapedArgument(std::string_view bytes);

/// Gives the argument's own bytes back.
Path pathArgument(const QString& argument);
/// Gives the argument as UTF-8, with other bytes read as Latin-1.
std::string textArgument(const QString& argument);

} // namespace diorama
