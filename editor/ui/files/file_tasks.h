#pragma once

#include "editor/model/autosave.h"
#include "editor/model/save_history.h"
#include "editor/ui/workbench.h"
#include "engine/io/import/model_options.h"
#include "engine/io/open_file.h"

#include <QWidget>

namespace diorama {

// The dialogs behind the File menu, one to a source file.

enum class RecoveryChoice : std::uint8_t { Recover, Discard, Later };

RecoveryChoice askAboutRecovery(QWidget* parent, const Journal::Summary& summary);

/// Lists the earlier saves of the document's file, and restores the chosen one as an undo step.
void showSaveHistory(Workbench& workbench, SaveHistory& history);

/// Lists the files that could not be read, and looks for them in a folder.
void showMissingFiles(Workbench& workbench);

/// Saves a copy with all that it needs into a folder of the designer's choice.
void packIntoFolder(Workbench& workbench);

/// Lets the designer choose between the versions that a merge left.
void showMergeConflicts(Workbench& workbench);

/// Shows how large the models are and what was dropped. Nothing if it is cancelled.
std::optional<ModelOptions> askAboutImport(QWidget* parent, const QString& name, std::span<const OpenedFile> models);

} // namespace diorama
