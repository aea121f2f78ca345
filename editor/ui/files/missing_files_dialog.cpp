#include "editor/operations/prefab_edits.h"
#include "editor/operations/relinking.h"
#include "editor/ui/dialogs/file_dialogs.h"
#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/dialogs/message_boxes.h"
#include "editor/ui/files/file_tasks.h"
#include "editor/ui/widgets/controls.h"
#include "engine/export/model_export.h"
#include "engine/format/open_file.h"
#include "engine/format/packing.h"

#include <QDialog>

namespace diorama {

namespace {

/// Lists the missing files, and returns whether the designer wants to look for them in a folder.
bool offerSearch(QWidget* parent, std::span<const Path> missing) {
    const QString verb = missing.empty() ? QString() : QObject::tr("Find in Folder…");
    FormDialog dialog(parent, QObject::tr("Missing Files"), verb);

    if (missing.empty()) {
        dialog.addWide(noteLabel(QObject::tr("Every file that this level uses is there.")));
    } else {
        dialog.addWide(noteLabel(QObject::tr("These files could not be read. Choose a folder, and all "
                                             "that are found in or below it are linked again.")));
        dialog.addWide(sentenceList({missing.begin(), missing.end()}, QObject::tr("Missing files")));
        dialog.resize(620, 320);
    }
    return dialog.exec() == QDialog::Accepted;
}

/// Links the level to those of the missing files that are in or below `folder`, as one undo step.
void relinkFromFolder(QWidget* parent, Document& document, const std::vector<Path>& missing, const Path& folder) {
    LoadedAssets found;
    NewPlaces places;
    PrefabLoader prefabs(document.file());
    Progress progress;
    runWithProgress(parent, QObject::tr("Searching %1…").arg(fromPath(folder)), progress, [&] {
        places = findFiles(missing, folder, progress);
        found = loadAssets(places);

        // The loader keeps what it reads, so relinkPrefabs() will not hold up the window.
        for (const auto& [old, file] : places) {
            if (isSceneFile(file) || isModelFile(file)) {
                prefabs.load(file);
            }
        }
    });

    Command command = useAssets(document.scene(), found);
    append(command, relinkPrefabs(document.scene(), prefabs, places));
    const QString note = QObject::tr("Found %1 of %2").arg(places.size()).arg(missing.size());
    document.apply(Operation{QObject::tr("Relink Files"), std::move(command), {}, note});
}

} // namespace

void showMissingFiles(QWidget* parent, Document& document) {
    // The list comes back after each search, until every file is found or the designer cancels.
    std::vector<Path> missing = missingFiles(document.scene());
    while (offerSearch(parent, missing)) {
        const Path folder = askForFolder(parent, QObject::tr("Find Missing Files"), "images");
        if (folder.empty()) {
            continue;
        }

        relinkFromFolder(parent, document, missing, folder);
        missing = missingFiles(document.scene());
        if (missing.empty()) {
            return;
        }
    }
}

void packIntoFolder(QWidget* parent, const Document& document, Messages& messages) {
    Path suggestion = document.file().empty() ? Path("Untitled") : document.file().filename();
    suggestion.replace_extension(sceneExtension);
    const Path file = askWhereToSave(parent, QObject::tr("Pack: Save a Copy with All Its Files"), "pack",
                                     {{QObject::tr("Diorama levels (*.diorama)"), sceneExtension}}, suggestion);
    if (file.empty()) {
        return;
    }

    FileGuard& guard = document.guard();
    if (const Result<std::string> cleared = guard.clear(file, document.knownOf(file)); !cleared) {
        if (!guard.takeDeclined()) {
            showError(parent, QObject::tr("The level was not packed."), cleared.error());
        }
        return;
    }

    Result<Warnings> saved;
    Progress progress;
    const LevelExport options{.source = document.file(), .progress = &progress, .mode = SaveMode::Packed};
    runWithProgress(parent, QObject::tr("Packing…"), progress,
                    [&] { saved = exportLevel(document.scene(), file, options); });
    if (!saved) {
        if (!progress.cancelled) {
            showError(parent, QObject::tr("The level was not packed."), saved.error());
        }
        return;
    }

    messages.note(QObject::tr("Packed into %1").arg(fromPath(file.parent_path())));

    Warnings warnings = packingWarnings(document.scene());
    for (const Path& missing : missingFiles(document.scene())) {
        warnings.push_back(QObject::tr("%1 is missing.").arg(fromPath(missing)).toStdString());
    }
    showWarnings(parent, QObject::tr("The level is packed, but still needs other files."), warnings);
}

} // namespace diorama
