#pragma once

#include "editor/ui/state/open_level.h"
#include "engine/core/progress.h"

#include <QWidget>

namespace diorama {

/// The project's asset folders, or else its own folder or the level's, and then those that the designer has added.
std::vector<Path> assetFoldersOf(const OpenLevel& level);

/// The folders that the designer has added are kept with the preferences.
QStringList addedAssetFolders();
void setAddedAssetFolders(const QStringList& folders);
/// Asks for one more. Returns whether one was chosen.
bool askToAddAssetFolder(QWidget* parent, const QString& title);

/// Calls `visit` with each file in and below some folders, and with the folder. It leaves out what is hidden, and the
/// editor's own copies of levels. Any thread may call it.
void forEachAssetFile(std::span<const Path> folders, const Progress& progress,
                      const std::function<void(const Path& file, const Path& folder)>& visit);

} // namespace diorama
