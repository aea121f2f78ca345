#pragma once

#include "engine/io/files.h"

#include <QString>

#include <vector>

class QWidget;

namespace diorama {

// Each `purpose` remembers its own folder.

std::vector<Path> askForFiles(QWidget* parent, const QString& title, const QString& purpose, const QString& filters,
                              bool several);
/// The result ends in `extension`. Empty if it is cancelled. A suggestion without a folder starts in the remembered
/// one.
Path askWhereToSave(QWidget* parent, const QString& title, const QString& purpose, const QString& filter,
                    const Path& suggestion, std::string_view extension);

} // namespace diorama
