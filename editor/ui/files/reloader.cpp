#include "editor/ui/files/reloader.h"

#include "editor/document/out_of_memory.h"
#include "editor/operations/prefab_edits.h"
#include "editor/ui/dialogs/message_boxes.h"
#include "editor/ui/widgets/controls.h"
#include "engine/core/hash.h"
#include "engine/format/open_file.h"
#include "engine/format/scene_file.h"
#include "engine/import/model_options.h"

#include <QApplication>
#include <QLineEdit>
#include <QMessageBox>
#include <QMetaObject>
#include <QPushButton>
#include <QTimer>

namespace diorama {

namespace {

/// A change that finds the designer busy is tried again after this long.
constexpr int reloadRetryMilliseconds = 250;

/// Returns the hashes that each model had when assets were taken from it.
std::map<Path, std::set<std::string>> originsOf(const Scene& scene) {
    std::map<Path, std::set<std::string>> origins;
    for (const Asset* asset : scene.resources<Asset>()) {
        if (!asset->origin.empty()) {
            origins[asset->origin].insert(asset->originHash);
        }
    }
    return origins;
}

Warnings faultsIn(const std::set<Path>& prefabs, PrefabLoader& loader) {
    Warnings faults;
    for (const Path& file : prefabs) {
        for (const ReadFault& fault : loader.load(file)->faults) {
            faults.push_back(fmt::format("{}: {}", file.string(), fault.inWords()));
        }
    }
    return faults;
}

/// Puts unsaved work into the history. Undo takes a reload back too, but only until the level is closed.
Result<> keepUnsavedWork(const Document& document, SaveHistory& history) {
    if (!document.isModified()) {
        return {};
    }

    // Work on an opened model is kept under the name of the level that it would be saved as.
    if (!isSceneFile(document.file())) {
        const Path levelFile = Path(document.file()).replace_extension(sceneExtension);
        return history.keep(SaveHistory::Kind::Unsaved, levelFile, sceneToText(document.scene()));
    }

    // The assets are written beside the level, where the kept text looks for them. That text is the set's last file.
    const FileSet level = encodeScene(document.scene(), document.file());
    DIORAMA_TRY(FileSet{.assets = level.assets}.write());
    return history.keep(SaveHistory::Kind::Unsaved, document.file(), level.files.back().second);
}

} // namespace

Reloader::Reloader(QWidget& window, Document& document, StampTool& stamp, SaveHistory& history, Messages& messages)
    : m_window(window), m_document(document), m_stamp(stamp), m_history(history), m_messages(messages),
      m_watcher(document) {
    m_thread.setMaxThreadCount(1);

    m_watcher.isBusy = [&document] {
        // A question that opened in the middle of typing would be answered by the next key.
        const auto* field = qobject_cast<QLineEdit*>(QApplication::focusWidget());
        const bool isTyping = field && field->isModified();
        return isTyping || document.isInGesture() || document.guard().isAsking() || QApplication::activeModalWidget();
    };
    connect(&m_watcher, &FileWatcher::changed, this, &Reloader::reload);

    connect(&document, &Document::sceneReset, this, [this] {
        ++m_generation;
        m_laggingPrefabs.clear();

        // A model may have changed while the level was closed.
        for (auto& [file, hashes] : originsOf(m_document.scene())) {
            reloadModel(file, std::move(hashes));
        }
    });

    watchUndoAndRedo();
}

Reloader::~Reloader() {
    m_progress.cancelled = true;
    m_thread.clear();
    m_thread.waitForDone();
}

void Reloader::reload(const std::vector<Path>& files) {
    const auto origins = originsOf(m_document.scene());
    NewPlaces assets;
    for (const Path& file : files) {
        if (origins.contains(file)) {
            reloadModel(file, {});
        } else if (!isSceneFile(file) && !isModelFile(file)) {
            assets[file] = file;
        }
    }
    reloadAssets(assets);
    reloadPrefabs({files.begin(), files.end()}, Cause::FileChanged);

    // The editor's own saves change the file too, but leave it with the hash that the document knows.
    const bool includesOwnFile = std::ranges::count(files, m_document.file()) > 0;
    if (includesOwnFile && hashOfFile(m_document.file()) != m_document.fileHash()) {
        reloadOwnFile();
    }
}

void Reloader::reloadAssets(const NewPlaces& assets) {
    startJob(m_thread, [this, assets, generation = m_generation] {
        const LoadedAssets loaded = loadAssets(assets);
        if (loaded.empty()) {
            return;
        }

        whenIdle(generation, [this, loaded] {
            m_document.refreshAssets(useAssets(m_document.scene(), loaded));
            const QString name =
                loaded.size() == 1 ? fromPath(loaded.begin()->first.filename()) : tr("%1 files").arg(loaded.size());
            m_messages.note(tr("Reloaded %1").arg(name));
        });
    });
}

void Reloader::watchUndoAndRedo() {
    connect(&m_document, &Document::stepReversed, this, [this](const ChangeSet& changes) {
        for (const Id id : changes.added) {
            const auto* part = m_document.scene().find<Spatial>(id);
            const bool isTopPart = part && part->fromPrefab && !part->parent()->fromPrefab;
            if (isTopPart) {
                m_restoredPrefabs.insert(ownerOf(*part)->file);
            }
        }
    });

    connect(&m_document.history(), &QUndoStack::indexChanged, this, [this] {
        // Instances that were left out of date catch up once there is nothing to redo.
        std::set<Path> files = std::exchange(m_restoredPrefabs, {});
        if (!m_document.history().canRedo()) {
            files.merge(std::exchange(m_laggingPrefabs, {}));
        }
        if (!files.empty()) {
            reloadPrefabs(files, Cause::UndoOrRedo);
        }
    });
}

void Reloader::reloadPrefabs(const std::set<Path>& changed, Cause cause) {
    const auto loader = std::make_shared<PrefabLoader>(m_document.file(), &m_progress);
    const std::set<Path> files = prefabFilesUsing(m_document.scene(), changed);

    // The loader keeps what it reads on the other thread, so updateInstances() does not wait for the disk.
    startJob(m_thread, [this, loader, files, cause, generation = m_generation] {
        for (const Path& file : files) {
            loader->load(file);
        }
        whenIdle(generation, [this, loader, files, cause] { updateInstances(files, *loader, cause); });
    });
}

void Reloader::updateInstances(const std::set<Path>& files, PrefabLoader& loader, Cause cause) {
    if (m_stamp.piece && files.contains(m_stamp.piece->file)) {
        m_stamp.piece = loader.load(m_stamp.piece->file);
    }

    Command command = refreshPrefabs(m_document.scene(), loader, files);
    if (command.empty()) {
        return;
    }
    const QString name = files.size() == 1 ? fromPath(files.begin()->filename()) : tr("%1 files").arg(files.size());

    // A new step would drop what can be redone, and Undo would never get past it.
    if (cause == Cause::UndoOrRedo && m_document.history().canRedo()) {
        m_laggingPrefabs.insert(files.begin(), files.end());
        m_messages.note(tr("The level now shows an older version of %1 than the one on disk. Your next edit "
                           "brings it up to date.")
                            .arg(name));
        return;
    }

    m_document.apply(Operation{tr("Reload %1").arg(name), std::move(command), {}, tr("Reloaded %1").arg(name)});
    showWarnings(&m_window, tr("A prefab is reloaded without its bad records."), faultsIn(files, loader));
}

bool Reloader::askAboutReloading() const {
    QString text = tr("Another program has changed %1.").arg(fromPath(m_document.file().filename())) + "\n\n";
    if (m_document.isModified()) {
        text += tr("Reloading replaces your unsaved changes, and keeps them in File › History. ");
    }
    text += tr("If you keep this version, saving asks before it replaces the other one.");

    QMessageBox box(QMessageBox::NoIcon, tr("File Changed"), {}, QMessageBox::NoButton, &m_window);
    box.setTextFormat(Qt::PlainText);
    box.setText(text);
    QPushButton* reloadButton = box.addButton(tr("Reload"), QMessageBox::AcceptRole);
    QPushButton* keepButton = box.addButton(tr("Keep This Version"), QMessageBox::RejectRole);
    box.setEscapeButton(keepButton);
    box.setDefaultButton(m_document.isModified() ? keepButton : reloadButton);

    box.exec();
    return box.clickedButton() == reloadButton;
}

void Reloader::reloadOwnFile() {
    // A model that is only being looked at is reloaded without a question.
    const bool needsConsent = isSceneFile(m_document.file()) || m_document.isModified();
    if (needsConsent && !askAboutReloading()) {
        m_document.markUnsaved();
        return;
    }

    if (const Result<> kept = keepUnsavedWork(m_document, m_history); !kept) {
        m_messages.refuse(
            tr("It is not reloaded, since your changes cannot be kept: %1").arg(toQString(kept.error().message)));
        return;
    }
    emit reloadWanted(QPrivateSignal());
}

void Reloader::reloadModel(const Path& file, std::set<std::string> known) {
    startJob(m_thread, [this, file, known = std::move(known), generation = m_generation] {
        if (!isModelFile(file)) {
            return;
        }
        const Result<std::string> hash = readFile(file).map(contentHash);
        if (!hash || known == std::set{*hash}) {
            return;
        }

        // A std::function must be copyable, so the model goes to the interface thread in a shared pointer.
        const auto model = std::make_shared<Result<OpenedFile>>(openFile(file, &m_progress));
        if (*model) {
            markOrigins((*model)->scene, file, (*model)->hash);
        }

        whenIdle(generation, [this, model, name = fromPath(file.filename())] {
            if (!*model) {
                m_messages.refuse(toQString(model->error().message));
                return;
            }

            Command command = followOrigins(m_document.scene(), (*model)->scene);
            if (!command.empty()) {
                m_document.apply(
                    Operation{tr("Reload %1").arg(name), std::move(command), {}, tr("Reloaded %1").arg(name)});
            }
        });
    });
}

void Reloader::whenIdle(int generation, const std::function<void()>& change) {
    const auto attempt = [this, generation, change] {
        if (generation != m_generation) {
            return;
        }

        if (m_watcher.isBusy()) {
            QTimer::singleShot(reloadRetryMilliseconds, this,
                               [this, generation, change] { whenIdle(generation, change); });
        } else {
            change();
        }
    };
    QMetaObject::invokeMethod(this, attempt, Qt::QueuedConnection);
}

} // namespace diorama
