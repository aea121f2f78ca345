#include "editor/ui/dialogs/file_dialogs.h"

#include "editor/model/operation.h"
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

Path askWhereToSave(QWidget* parent, const QString& title, const QString& purpose, const QString& filter,
                    const Path& suggestion, std::string_view extension) {
    QFileDialog dialog(parent, title,
                       suggestion.has_parent_path() ? fromPath(suggestion.parent_path()) : lastFolder(purpose), filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(toQString(extension));
    dialog.selectFile(fromPath(suggestion.filename()));
    for (std::vector<Path> files = run(dialog, purpose); !files.empty(); files = run(dialog, purpose)) {
        Path& file = files.front();
        if (extensionOf(file) == extension) {
            return file;
        }
        // A name such as "level.v2" gets no default suffix, and the dialog has not asked about replacing the full name.
        file += extension;
        if (!QFileInfo::exists(fromPath(file))) {
            return file;
        }
        dialog.selectFile(fromPath(file));
    }
    return {};
}

} // namespace diorama
