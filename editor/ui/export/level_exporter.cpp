#include "editor/ui/export/level_exporter.h"

#include "editor/ui/dialogs/file_dialogs.h"
#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/dialogs/message_boxes.h"
#include "editor/ui/dialogs/preferences_dialog.h"
#include "editor/ui/widgets/controls.h"
#include "engine/core/hash.h"
#include "engine/export/model_export.h"

#include <QDialog>
#include <QDir>
#include <QProcess>
#include <QSettings>

namespace diorama {

namespace {

/// Under this key the settings hold the file that a level was last exported to.
QString targetKey(const Path& levelFile) {
    return "exportTargets/" + toQString(contentHash(levelFile.string()));
}

/// Under this key the settings hold the hash of what was last exported to a file.
QString exportedHashKey(const Path& file) {
    return "exportedHashes/" + toQString(contentHash(fullPathOf(file).string()));
}

/// The files that an export to `target` replaces. Its images are named after their content, and replace nothing.
std::vector<Path> filesOfExport(const Path& target) {
    std::vector<Path> files{target};
    if (extensionOf(target) == ".gltf") {
        files.push_back(folderOf(target) / target.filename().replace_extension(".bin"));
    } else if (extensionOf(target) == ".obj") {
        files.push_back(folderOf(target) / target.filename().replace_extension(".mtl"));
    }
    return files;
}

/// Has the guard allow each file that the export replaces. Unless this is a repeat, a file dialog has already asked
/// about the target itself.
Result<> clearExport(FileGuard& guard, const Path& target, bool isRepeat) {
    for (const Path& file : filesOfExport(target)) {
        const std::string hash = QSettings().value(exportedHashKey(file)).toString().toStdString();
        const KnownFile known{.hash = hash, .agreed = file == target && !isRepeat};
        DIORAMA_TRY(guard.clear(file, known));
    }
    return {};
}

void rememberExport(const Path& target) {
    for (const Path& file : filesOfExport(target)) {
        QSettings().setValue(exportedHashKey(file), toQString(hashOfFile(file)));
    }
}

} // namespace

QStringList gameCommandFor(const QString& command, const Path& file) {
    return QProcess::splitCommand(command).replaceInStrings("%f", fromPath(file));
}

LevelExporter::LevelExporter(QWidget& window, const Document& document, Preferences& preferences, Messages& messages)
    : QObject(&window), m_window(window), m_document(document), m_preferences(preferences), m_messages(messages) {
    connect(&document, &Document::sceneReset, this, [this, &document] {
        m_target = toPath(QSettings().value(targetKey(document.file())).toString());
        m_reported.clear();
    });
    connect(&document, &Document::fileChanged, this, &LevelExporter::rememberTarget);
}

void LevelExporter::rememberTarget() const {
    const Path& levelFile = m_document.file();
    if (!levelFile.empty() && !m_target.empty()) {
        QSettings().setValue(targetKey(levelFile), fromPath(m_target));
    }
}

Path LevelExporter::askForTarget(const QString& title, const Path& suggestion) const {
    std::vector<FileFormat> formats{{tr("glTF in one file (*.glb)"), ".glb"},
                                    {tr("glTF with separate files (*.gltf)"), ".gltf"},
                                    {tr("Wavefront OBJ (*.obj)"), ".obj"},
                                    {tr("STL, triangles only (*.stl)"), ".stl"}};
    for (const ExtraFormat& format : extraFormats()) {
        if (format.write) {
            formats.push_back({toQString(fmt::format("{} (*{})", format.name, format.extension)), format.extension});
        }
    }

    return askWhereToSave(&m_window, title, "levels", formats, suggestion);
}

bool LevelExporter::exportLevel() {
    Path suggestion = m_target;
    if (suggestion.empty()) {
        const Path& levelFile = m_document.file();
        suggestion = levelFile.empty() ? Path("Untitled") : levelFile.filename();
        suggestion.replace_extension(".glb");
    }

    const Path file = askForTarget(tr("Export Level"), suggestion);
    if (file.empty() || !write(file, {}, false)) {
        return false;
    }

    m_target = file;
    rememberTarget();
    return true;
}

void LevelExporter::exportSelection() {
    const Path suggestion = fileNamePart(displayName(*m_document.active()).toStdString()) + ".glb";
    const Path file = askForTarget(tr("Export Selection"), suggestion);
    if (!file.empty()) {
        write(file, m_document.selectedTops(), false);
    }
}

bool LevelExporter::exportAgain() {
    if (m_target.empty()) {
        return exportLevel();
    }
    return write(m_target, {}, true);
}

bool LevelExporter::write(const Path& file, std::span<const Spatial* const> only, bool isRepeat) {
    FileGuard& guard = m_document.guard();
    if (const Result<> cleared = clearExport(guard, file, isRepeat); !cleared) {
        if (!guard.takeDeclined()) {
            showError(&m_window, tr("Nothing was exported."), cleared.error());
        }
        return false;
    }

    const QString name = fromPath(file.filename());
    Result<Warnings> losses;
    Progress progress;
    const LevelExport options{.source = m_document.file(), .progress = &progress, .only = only};
    runWithProgress(&m_window, tr("Exporting %1…").arg(name), progress,
                    [&] { losses = exportModel(m_document.scene(), file, options); });
    if (!losses) {
        if (!progress.cancelled) {
            showError(&m_window, tr("Nothing was exported."), losses.error());
        }
        return false;
    }

    rememberExport(file);
    m_messages.note(tr("Exported %1").arg(name));
    reportLosses(name, *losses, isRepeat);
    return true;
}

void LevelExporter::reportLosses(const QString& fileName, const Warnings& losses, bool isRepeat) {
    // The words before a loss's colon say what kind it is.
    const std::size_t knownKinds = m_reported.size();
    for (const std::string& loss : losses) {
        m_reported.insert(loss.substr(0, loss.find(':')));
    }

    // A repeat takes one key, so it opens a dialog only if it adds a kind of loss to those that are known.
    const bool hasNewKind = knownKinds > 0 && m_reported.size() > knownKinds;
    if (!isRepeat || hasNewKind) {
        showWarnings(&m_window, tr("%1 is written. This is what its format cannot hold:").arg(fileName), losses);
    }
}

void LevelExporter::exportAndPlay() {
    if (m_preferences.gameCommand.trimmed().isEmpty()) {
        FormDialog dialog(&m_window, tr("Export and Play"), tr("Play"));
        addGameCommandRow(dialog, m_preferences);
        if (dialog.exec() != QDialog::Accepted || m_preferences.gameCommand.trimmed().isEmpty()) {
            return;
        }
        m_preferences.save();
    }

    if (!exportAgain()) {
        return;
    }

    const QStringList words = gameCommandFor(m_preferences.gameCommand, m_target);
    if (words.isEmpty() || !QProcess::startDetached(words.front(), words.mid(1), QDir::homePath())) {
        const QString cause = tr("\"%1\" could not be run. The command is in Edit › Preferences.").arg(words.value(0));
        showError(&m_window, tr("The level is exported, but the game did not start."), {cause.toStdString()});
    }
}

} // namespace diorama
