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

QString lastFolder(const QString& purpose) {
    const QSettings settings;
    return settings.value("folders/" + purpose, settings.value("folders/last", QDir::currentPath())).toString();
}

std::vector<Path> run(QFileDialog& dialog, const QString& purpose) {
    std::vector<Path> files;
    if (dialog.exec() == QDialog::Accepted) {
        std::ranges::transform(dialog.selectedFiles(), std::back_inserter(files), toPath);
        QSettings settings;
        for (const QString& key : {purpose, QString("last")}) {
            settings.setValue("folders/" + key, fromPath(files.front().parent_path()));
        }
    }
    return files;
}

} // namespace

std::vector<Path> askForFiles(QWidget* parent, const QString& title, const QString& purpose, const QString& filters,
                              bool several) {
    QFileDialog dialog(parent, title, lastFolder(purpose), filters + ";;" + QObject::tr("All files (*)"));
    dialog.setFileMode(several ? QFileDialog::ExistingFiles : QFileDialog::ExistingFile);
    dialog.setOption(QFileDialog::HideNameFilterDetails);
    return run(dialog, purpose);
}

Path askForFolder(QWidget* parent, const QString& title, const QString& purpose) {
    QFileDialog dialog(parent, title, lastFolder(purpose));
    dialog.setFileMode(QFileDialog::Directory);
    const std::vector<Path> folders = run(dialog, purpose);
    return folders.empty() ? Path() : folders.front();
}

Path askWhereToSave(QWidget* parent, const QString& title, const QString& purpose,
                    const std::vector<FileFormat>& formats, const Path& suggestion) {
    QFileDialog dialog(parent, title,
                       suggestion.has_parent_path() ? fromPath(suggestion.parent_path()) : lastFolder(purpose));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    QStringList filters;
    std::ranges::transform(formats, std::back_inserter(filters), &FileFormat::filter);
    dialog.setNameFilters(filters);
    const auto formatOf = [&](const Path& file) {
        return std::ranges::find(formats, extensionOf(file), &FileFormat::extension);
    };
    const auto extension = [&] {
        return formats[std::max<qsizetype>(filters.indexOf(dialog.selectedNameFilter()), 0)].extension;
    };
    if (const auto suggested = formatOf(suggestion); suggested != formats.end()) {
        dialog.selectNameFilter(suggested->filter);
    }
    const auto followFilter = [&] { dialog.setDefaultSuffix(toQString(extension())); };
    QObject::connect(&dialog, &QFileDialog::filterSelected, followFilter);
    followFilter();
    dialog.selectFile(fromPath(suggestion.filename()));
    for (std::vector<Path> files = run(dialog, purpose); !files.empty(); files = run(dialog, purpose)) {
        Path& file = files.front();
        if (formatOf(file) != formats.end()) {
            return file;
        }
        // A name such as "level.v2" gets no default suffix, and the dialog has not asked about replacing the full name.
        file += extension();
        if (!QFileInfo::exists(fromPath(file))) {
            return file;
        }
        dialog.selectFile(fromPath(file));
    }
    return {};
}

} // namespace diorama
