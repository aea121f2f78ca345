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

QString targetKey(const Path& scene) {
    return "exportTargets/" + toQString(contentHash(scene.string()));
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

/// A file dialog has asked about the target itself, unless this is a repeat.
Result<> clearExport(FileGuard& guard, const Path& target, bool isRepeat) {
    for (const Path& file : filesOfExport(target)) {
        const std::string hash = QSettings().value(exportedHashKey(file)).toString().toStdString();
        DIORAMA_TRY(guard.clear(file, {hash, file == target && !isRepeat}));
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
    if (const Path& scene = m_document.file(); !scene.empty() && !m_target.empty()) {
        QSettings().setValue(targetKey(scene), fromPath(m_target));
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
    const Path& scene = m_document.file();
    const Path file = askForTarget(
        tr("Export Level"),
        m_target.empty() ? Path(scene.empty() ? "Untitled" : scene.filename()).replace_extension(".glb") : m_target);
    if (file.empty() || !write(file, {}, false)) {
        return false;
    }
    m_target = file;
    rememberTarget();
    return true;
}

void LevelExporter::exportSelection() {
    const Path file =
        askForTarget(tr("Export Selection"), fileNamePart(displayName(*m_document.active()).toStdString()) + ".glb");
    if (!file.empty()) {
        write(file, m_document.selectedTops(), false);
    }
}

bool LevelExporter::exportAgain() {
    return m_target.empty() ? exportLevel() : write(m_target, {}, true);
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
    // A repeat is one key, so it speaks up only when something new gets lost.
    const bool isFirst = m_reported.empty();
    const auto news = std::ranges::count_if(
        *losses, [&](const std::string& loss) { return m_reported.insert(loss.substr(0, loss.find(':'))).second; });
    if (!isRepeat || (news > 0 && !isFirst)) {
        showWarnings(&m_window, tr("%1 is written. This is what its format cannot hold:").arg(name), *losses);
    }
    return true;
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
        showError(
            &m_window, tr("The level is exported, but the game did not start."),
            {tr("\"%1\" could not be run. The command is in Edit › Preferences.").arg(words.value(0)).toStdString()});
    }
}

} // namespace diorama
