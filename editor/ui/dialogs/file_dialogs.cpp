#include "editor/ui/dialogs/file_dialogs.h"

#include "editor/document/operation.h"
#include "editor/ui/widgets/controls.h"

#include <QDialog>
#include <QDir>
#include <QFileDialog>
#include <QFileInfo>
#include <QSettings>

namespace diorama {

namespace {

/// A purpose that has no folder yet starts in the last one that was used for any.
QString lastFolder(const QString& purpose) {
    const QSettings settings;
    return settings.value("folders/" + purpose, settings.value("folders/last", QDir::currentPath())).toString();
}

/// Shows the dialog, and remembers the folder of what was chosen.
std::vector<Path> runFileDialog(QFileDialog& dialog, const QString& purpose) {
    if (dialog.exec() != QDialog::Accepted) {
        return {};
    }

    std::vector<Path> files;
    std::ranges::transform(dialog.selectedFiles(), std::back_inserter(files), toPath);

    const QString folder = fromPath(files.front().parent_path());
    QSettings settings;
    settings.setValue("folders/" + purpose, folder);
    settings.setValue("folders/last", folder);
    return files;
}

} // namespace

std::vector<Path> askForFiles(QWidget* parent, const QString& title, const QString& purpose, const QString& filters,
                              bool several) {
    QFileDialog dialog(parent, title, lastFolder(purpose), filters + ";;" + QObject::tr("All files (*)"));
    dialog.setFileMode(several ? QFileDialog::ExistingFiles : QFileDialog::ExistingFile);
    dialog.setOption(QFileDialog::HideNameFilterDetails);
    return runFileDialog(dialog, purpose);
}

Path askForFolder(QWidget* parent, const QString& title, const QString& purpose) {
    QFileDialog dialog(parent, title, lastFolder(purpose));
    dialog.setFileMode(QFileDialog::Directory);
    const std::vector<Path> folders = runFileDialog(dialog, purpose);
    return folders.empty() ? Path() : folders.front();
}

Path askWhereToSave(QWidget* parent, const QString& title, const QString& purpose,
                    const std::vector<FileFormat>& formats, const Path& suggestion) {
    const QString folder = suggestion.has_parent_path() ? fromPath(suggestion.parent_path()) : lastFolder(purpose);
    QFileDialog dialog(parent, title, folder);
    dialog.setAcceptMode(QFileDialog::AcceptSave);

    QStringList filters;
    std::ranges::transform(formats, std::back_inserter(filters), &FileFormat::filter);
    dialog.setNameFilters(filters);
    const auto formatOf = [&](const Path& file) {
        return std::ranges::find(formats, extensionOf(file), &FileFormat::extension);
    };
    if (const auto suggested = formatOf(suggestion); suggested != formats.end()) {
        dialog.selectNameFilter(suggested->filter);
    }

    // A name without an extension gets that of the chosen filter.
    const auto chosenExtension = [&] {
        const qsizetype index = filters.indexOf(dialog.selectedNameFilter());
        return formats[std::max<qsizetype>(index, 0)].extension;
    };
    const auto followFilter = [&] { dialog.setDefaultSuffix(toQString(chosenExtension())); };
    QObject::connect(&dialog, &QFileDialog::filterSelected, followFilter);
    followFilter();

    dialog.selectFile(fromPath(suggestion.filename()));
    while (true) {
        const std::vector<Path> files = runFileDialog(dialog, purpose);
        if (files.empty()) {
            return {};
        }
        Path file = files.front();
        if (formatOf(file) != formats.end()) {
            return file;
        }

        // Qt gives a name such as "level.v2" no default suffix, so it has not asked about replacing the file with the
        // full name. If there is one, the dialog opens again on it.
        file += chosenExtension();
        if (!QFileInfo::exists(fromPath(file))) {
            return file;
        }
        dialog.selectFile(fromPath(file));
    }
}

} // namespace diorama
