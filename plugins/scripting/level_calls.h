#pragma once

#include <QJsonArray>

#include <diorama/plugin.h>

namespace scripting {

/// Does what a script's `level.NAME(arguments)` asks. Throws std::runtime_error if it cannot.
QVariant callLevel(diorama::plugin::Level& level, const QString& name, const QVariantList& arguments);

/// In whichever encoding it marks, and otherwise in UTF-8.
QString readText(const QString& path);

} // namespace scripting
