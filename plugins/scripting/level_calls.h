#pragma once

#include <diorama/plugin.h>

namespace scripting {

/// Does what a script's `level.NAME(arguments)` asks. Throws std::runtime_error if it cannot.
QVariant callLevel(diorama::plugin::Level& level, const QString& name, const QVariantList& arguments);

/// Reads a text file in UTF-8, UTF-16 or UTF-32, or in Latin-1 if it is not valid in the encoding that it seems to
/// have. Throws std::runtime_error if it cannot be read.
QString readText(const QString& path);

} // namespace scripting
