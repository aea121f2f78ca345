#pragma once

#include "editor/document/messages.h"
#include "editor/persistence/autosave.h"
#include "editor/persistence/save_history.h"
#include "editor/ui/actions/action_registry.h"
#include "editor/ui/state/open_level.h"
#include "engine/format/open_file.h"
#include "engine/import/model_options.h"

#include <QWidget>

namespace diorama {

// These are the dialogs behind the File menu. They are defined in the files of this folder that end in _dialog.cpp.

enum class RecoveryChoice : std::uint8_t { Recover, Discard, Later };

RecoveryChoice askAboutRecovery(QWidget* parent, const Journal::Summary& summary);

/// Asks FileGuard's question, and returns whether the file may be replaced.
bool askAboutReplacing(QWidget* parent, const Path& file, FileGuard::Doubt doubt);

/// Lists what salvaging `name` found. Returns whether to go on, which without faults needs no question.
bool askAboutFaults(QWidget* parent, const QString& name, const ReadFaults& faults);

/// Lets the designer mend or delete the records that were set aside.
void showBadRecords(QWidget* parent, Document& document);

/// Lists the earlier versions of each file, and restores the chosen one: the level's as an undo step, any other on
/// disk.
void showSaveHistory(QWidget* parent, Document& document, SaveHistory& history, Messages& messages);

/// Lists the files that could not be read, and looks for them in a folder.
void showMissingFiles(QWidget* parent, Document& document);

/// Saves a copy with all that it needs into a folder of the designer's choice.
void packIntoFolder(QWidget* parent, const Document& document, Messages& messages);

/// Lets the designer choose between the versions that a merge left.
void showMergeConflicts(const ActionRegistry& actions, OpenLevel& level);

/// Shows how large the models are and what was dropped. The result is unset if the dialog is cancelled.
std::optional<ModelOptions> askAboutImport(QWidget* parent, const QString& name, std::span<const OpenedFile> models);

} // namespace diorama
