#include "editor/ui/files/file_session.h"

#include "editor/document/gesture.h"
#include "editor/operations/copying.h"
#include "editor/operations/creation.h"
#include "editor/operations/prefab_edits.h"
#include "editor/tools/stamp_tool.h"
#include "editor/ui/dialogs/file_dialogs.h"
#include "editor/ui/dialogs/message_boxes.h"
#include "editor/ui/files/file_tasks.h"
#include "editor/ui/panes/pane_store.h"
#include "editor/ui/state/data_folders.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/focus.h"
#include "editor/ui/widgets/theme.h"
#include "editor/viewport/steering.h"
#include "engine/format/scene_file.h"
#include "engine/platform/process.h"
#include "engine/platform/process_memory.h"

#include <QCoreApplication>
#include <QMessageBox>
#include <QSettings>
#include <QTimer>

namespace diorama {

namespace {

constexpr qsizetype maxRecentFiles = 10;

QString nameOf(const std::vector<Path>& files) {
    return files.size() == 1 ? fromPath(files.front().filename()) : QObject::tr("%1 files").arg(files.size());
}

void rememberRecentFile(const Path& file) {
    QStringList files = FileSession::recentFiles();
    files.removeAll(fromPath(file));
    files.prepend(fromPath(file));
    QSettings().setValue("recentFiles", files.mid(0, maxRecentFiles));
}

/// Gives each scene a cell of a square grid, so that the pieces of a kit do not land inside one another.
void layOut(std::span<Insertion> insertions, const Vec3& origin, double gridStep) {
    // A cell holds any of them with a tenth to spare, and is a whole number of grid steps.
    Box all{Vec3(0), Vec3(0)};
    for (const Insertion& insertion : insertions) {
        all.grow(insertion.scene->root().worldBound().box());
    }
    const Vec3 cell = ceil(all.size() * 1.1 / gridStep) * gridStep;

    const auto columns = static_cast<std::size_t>(std::ceil(std::sqrt(insertions.size())));
    for (std::size_t i = 0; i < insertions.size(); ++i) {
        insertions[i].offset = origin + cell * Vec3(i % columns, 0, i / columns);
    }
}

} // namespace

Path samplesFolder() {
    return installPrefix() / "share/diorama/samples";
}

FileSession::FileSession(OpenLevel& level, const ActionRegistry& actions, const ToolSettings& tools, StampTool& stamp,
                         PaneArea& panes, Messages& messages)
    : m_window(actions.window()), m_level(level), m_document(level.document()), m_actions(actions), m_tools(tools),
      m_panes(panes), m_messages(messages), m_autosave(m_document, recoveryFolder()), m_history(historyFolder()),
      m_reloader(m_window, m_document, stamp, m_history, messages) {
    connectGuard();
    connect(&m_reloader, &Reloader::reloadWanted, this, &FileSession::reload);
}

void FileSession::takeDroppedFiles(const std::vector<Path>& files, const std::optional<Vec3>& where) {
    // This is queued, so that the program which is dragging is not held up by a dialog.
    QTimer::singleShot(0, this, [this, files, where] {
        if (files.size() == 1 && isSceneFile(files.front())) {
            open(files.front());
        } else {
            place(files, where);
        }
    });
    emit dropTaken(QPrivateSignal());
}

void FileSession::connectGuard() {
    FileGuard& guard = m_document.guard();
    guard.ask = std::bind_front(askAboutReplacing, &m_window);
    guard.keep = std::bind_front(&SaveHistory::keep, &m_history, SaveHistory::Kind::Replaced);
    guard.recordSave = [this](const Path& file, std::string replaced, std::string text) {
        const QImage view = m_panes.viewport().grabFramebuffer();
        const QImage thumbnail = view.scaled(256, 144, Qt::KeepAspectRatioByExpanding, Qt::SmoothTransformation);
        m_history.record(file, std::move(replaced), std::move(text), thumbnail);
    };
}

QString FileSession::title() const {
    const Path& file = m_document.file();
    return file.empty() ? tr("Untitled") : fromPath(file.filename());
}

QStringList FileSession::recentFiles() {
    return QSettings().value("recentFiles").toStringList();
}

void FileSession::clearRecentFiles() {
    QSettings().remove("recentFiles");
}

bool FileSession::mayClose() {
    m_document.cancelGesture();
    commitTyping(m_window);

    if (m_document.isModified()) {
        QMessageBox box(QMessageBox::NoIcon, tr("Unsaved Changes"), {},
                        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &m_window);
        box.setTextFormat(Qt::PlainText);
        box.setText(tr("Save the changes to %1?").arg(title()));
        box.setDefaultButton(QMessageBox::Save);

        const int answer = box.exec();
        const bool saved = answer == QMessageBox::Save && save();
        if (!saved && answer != QMessageBox::Discard) {
            return false;
        }
    }

    if (!m_document.file().empty()) {
        saveViews(m_panes, m_document.file());
    }
    return true;
}

void FileSession::replaceScene(Scene scene, const Path& file, const std::string& text, std::string hash) {
    m_document.reset(std::move(scene), file, text, std::move(hash));

    m_level.details().collect();
    dropStyleCaches();
    // The last level and the reading of this one leave holes in the heap, which the allocator would otherwise keep.
    releaseFreedMemory();

    m_panes.resetViews();
    if (!file.empty()) {
        restoreViews(m_panes, file);
        rememberRecentFile(file);
    }
    returnFocusToPane(m_window);
}

void FileSession::startNew() {
    if (mayClose()) {
        replaceScene(newScene(), {});
    }
}

std::optional<std::vector<OpenedFile>> FileSession::read(const std::vector<Path>& files, OnFault onFault) {
    std::vector<OpenedFile> opened;
    Warnings errors;
    Progress progress;
    runWithProgress(&m_window, tr("Reading %1…").arg(nameOf(files)), progress, [&] {
        for (std::size_t i = 0; i < files.size() && !progress.cancelled; ++i) {
            if (Result<OpenedFile> file = openFile(files[i], &progress, nullptr, onFault)) {
                opened.push_back(std::move(*file));
            } else {
                errors.push_back(file.error().message);
            }
        }
    });

    if (progress.cancelled) {
        return std::nullopt;
    }
    if (!errors.empty()) {
        showError(&m_window, tr("Nothing was changed, because a file could not be read."), {errors.front()});
        return std::nullopt;
    }
    return opened;
}

std::optional<OpenedFile> FileSession::readLevel(const Path& file) {
    std::optional<std::vector<OpenedFile>> opened = read({file}, OnFault::Salvage);
    if (!opened || !askAboutFaults(&m_window, nameOf({file}), opened->front().faults)) {
        return std::nullopt;
    }
    return std::move(opened->front());
}

void FileSession::open(const Path& file) {
    if (!mayClose()) {
        return;
    }
    std::optional<OpenedFile> opened = readLevel(file);
    if (!opened) {
        return;
    }

    replaceScene(std::move(opened->scene), fullPathOf(file), opened->text, opened->hash);
    if (m_document.scene().root().conflicts) {
        showMergeConflicts(m_actions, m_level);
    }

    QString headline = tr("The file is open, with warnings.");
    if (!missingFiles(m_document.scene()).empty()) {
        headline = tr("The file is open, with warnings. File › Missing Files finds what has moved.");
    }
    showWarnings(&m_window, headline, opened->warnings);
}

void FileSession::reload() {
    std::optional<OpenedFile> opened = readLevel(m_document.file());
    if (!opened) {
        m_document.markUnsaved();
        return;
    }

    // A reload is normally an undo step. Commands cannot change what no property describes, so a level with unknown
    // data is replaced whole.
    OpenedFile& file = *opened;
    if (file.scene.holdsUnknownData() || m_document.scene().holdsUnknownData()) {
        m_document.reset(std::move(file.scene), m_document.file(), file.text, file.hash);
    } else {
        m_document.reload(file.scene, file.text, file.hash);
    }

    m_messages.note(tr("Reloaded %1").arg(title()));
    if (m_document.scene().root().conflicts) {
        showMergeConflicts(m_actions, m_level);
    }
}

bool FileSession::offerRecovery(const Path& preferred) {
    std::vector<Autosave::Leftover> leftovers = m_autosave.leftovers();
    std::ranges::stable_partition(leftovers, [&](const Autosave::Leftover& leftover) {
        return !preferred.empty() && leftover.summary.file == fullPathOf(preferred);
    });

    for (const Autosave::Leftover& leftover : leftovers) {
        const RecoveryChoice choice = askAboutRecovery(&m_window, leftover.summary);
        if (choice == RecoveryChoice::Discard) {
            leftover.journal->discard();
        } else if (choice == RecoveryChoice::Recover) {
            return mayClose() && recover(leftover);
        }
    }
    return false;
}

bool FileSession::recover(const Autosave::Leftover& leftover) {
    Result<Scene> scene = fail("cancelled");
    Warnings warnings;
    Progress progress;
    runWithProgress(&m_window, tr("Recovering…"), progress, [&] { scene = leftover.journal->replay(warnings); });
    if (!scene) {
        showError(&m_window, tr("The work could not be recovered. Its journal is kept."), scene.error());
        return false;
    }

    replaceScene(std::move(*scene), leftover.summary.file, {}, leftover.journal->fileHash());
    m_document.markUnsaved();

    // The old journal goes only once the work is safe in this editor's own.
    if (m_autosave.flush()) {
        leftover.journal->discard();
    }
    showWarnings(&m_window, tr("The work is recovered, with warnings."), warnings);
    return true;
}

void FileSession::place(const std::vector<Path>& files, const std::optional<Vec3>& where) {
    std::vector<PrefabHandle> pieces;
    Progress progress;
    runWithProgress(&m_window, tr("Reading %1…").arg(nameOf(files)), progress, [&] {
        PrefabLoader loader(m_document.file(), &progress);
        std::ranges::transform(files, std::back_inserter(pieces), [&](const Path& file) { return loader.load(file); });
    });

    std::vector<Insertion> cells;
    std::ranges::transform(pieces, std::back_inserter(cells),
                           [](const PrefabHandle& piece) { return Insertion{&piece->scene}; });
    layOut(cells, where.value_or(Vec3(0)), m_tools.gridStep);

    Gesture gesture(m_document, tr("Place %1").arg(nameOf(files)));
    std::vector<Id> placed;
    Warnings warnings;
    for (std::size_t i = 0; i < pieces.size() && !progress.cancelled; ++i) {
        const Vec3 position = cells[i].offset + Vec3(0, liftOf(*pieces[i]), 0);
        placed.push_back(Id::random());
        Result<Operation> operation = placePrefab(m_document, *pieces[i], {position}, placed.back());
        if (!operation) {
            gesture.cancel();
            showError(&m_window, tr("Nothing was changed, because a file could not be placed."), operation.error());
            return;
        }
        gesture.update(std::move(operation->command), placed);

        warnings.insert(warnings.end(), pieces[i]->warnings.begin(), pieces[i]->warnings.end());
        for (const ReadFault& fault : pieces[i]->faults) {
            warnings.push_back(fmt::format("{}: {}", files[i].string(), fault.inWords()));
        }
    }

    gesture.commit();
    returnFocusToPane(m_window);
    showWarnings(&m_window, tr("The files are placed, with warnings."), warnings);
}

void FileSession::importWithOptions(const std::vector<Path>& files) {
    if (files.empty()) {
        return;
    }
    std::optional<std::vector<OpenedFile>> opened = read(files, OnFault::Refuse);
    if (!opened) {
        return;
    }
    const std::optional<ModelOptions> options = askAboutImport(&m_window, nameOf(files), *opened);
    if (!options) {
        return;
    }

    for (OpenedFile& file : *opened) {
        // The dialog has shown these warnings already.
        file.warnings.clear();
        if (const Result<> applied = applyModelOptions(file.scene, *options); !applied) {
            showError(&m_window, tr("Nothing was imported."), applied.error());
            return;
        }
    }
    insert(files, *opened);
}

void FileSession::insert(const std::vector<Path>& files, std::vector<OpenedFile>& opened) {
    std::vector<Insertion> insertions;
    Warnings warnings;
    for (std::size_t i = 0; i < files.size(); ++i) {
        OpenedFile& file = opened[i];
        if (isModelFile(files[i])) {
            markOrigins(file.scene, fullPathOf(files[i]), file.hash);
        }
        insertions.push_back({&file.scene, pieceName(files[i])});
        warnings.insert(warnings.end(), file.warnings.begin(), file.warnings.end());
    }
    layOut(insertions, Vec3(0), m_tools.gridStep);

    const bool wasEmpty = m_document.scene().root().worldBound().isEmpty();
    QString text = tr("Import %1 Files").arg(files.size());
    if (files.size() == 1) {
        text = tr("Import %1").arg(toQString(insertions.front().name));
    }
    if (m_document.apply(insertScenes(m_document.scene(), insertions, text))) {
        frameImported(wasEmpty);
    }

    returnFocusToPane(m_window);
    showWarnings(&m_window, tr("The import is done, with warnings."), warnings);
}

void FileSession::frameImported(bool inEveryPane) {
    for (const PaneWidget* pane : m_panes.panes()) {
        // A pane that looks through one of the level's cameras keeps its view.
        Viewport& viewport = pane->viewport();
        if ((inEveryPane || pane == &m_panes.current()) && !viewport.pane().sceneCamera) {
            frameSelection(viewport.paneContext());
            viewport.sync();
        }
    }
}

bool FileSession::save() {
    // An untitled level, an opened model and a sample all need a file of their own.
    const Path& file = m_document.file();
    if (!isSceneFile(file) || file.parent_path() == samplesFolder()) {
        return saveAs();
    }
    return saveTo(Path(file));
}

bool FileSession::saveAs() {
    Path suggestion = m_document.file();
    if (suggestion.empty() || suggestion.parent_path() == samplesFolder()) {
        suggestion = toPath(title());
    }
    suggestion.replace_extension(sceneExtension);

    const FileFormat format{tr("Diorama levels (*.diorama)"), sceneExtension};
    const Path file = askWhereToSave(&m_window, tr("Save As"), "scenes", {format}, suggestion);
    return !file.empty() && saveTo(file);
}

bool FileSession::saveTo(const Path& file) {
    const Path full = fullPathOf(file);
    if (const Result<std::string> saved = m_document.save(full); !saved) {
        if (!m_document.guard().takeDeclined()) {
            showError(&m_window, tr("The level was not saved. Your changes are still here."), saved.error());
        }
        return false;
    }

    saveViews(m_panes, full);
    rememberRecentFile(full);
    m_messages.note(tr("Saved %1").arg(title()));
    return true;
}

} // namespace diorama
