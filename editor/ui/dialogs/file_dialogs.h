#pragma once

#include "engine/platform/files.h"

#include <QString>

#include <vector>

class QWidget;

namespace diorama {

// Each `purpose` remembers its own folder. If a dialog is cancelled, its result is empty.

std::vector<Path> askForFiles(QWidget* parent, const QString& title, const QString& purpose, const QString& filters,
                              bool several);
Path askForFolder(QWidget* parent, const QString& title, const QString& purpose);

struct FileFormat {
    QString filter;
    std::string_view extension;
};

/// The result has the extension of one of the formats. A suggestion without a folder starts in the remembered one.
Path askWhereToSave(QWidget* parent, const QString& title, const QString& purpose,
                    const std::vector<FileFormat>& formats, const Path& suggestion);

} // namespace diorama
