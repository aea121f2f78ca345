#include "editor/ui/files/reloader.h"

#include "editor/document/out_of_memory.h"
#include "editor/operations/prefab_edits.h"
#include "editor/operations/relinking.h"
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

/// The hashes that each model had when assets were taken from it.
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

/// Undo takes a reload back, but only until the level is closed.
Result<> keepUnsavedWork(const Document& document, SaveHistory& history) {
    if (!document.isModified()) {
        return {};
    }
    if (!isSceneFile(document.file())) {
        return history.keep(SaveHistory::Kind::Unsaved, Path(document.file()).replace_extension(sceneExtension),
                            sceneToText(document.scene()));
    }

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
        return (field && field->isModified()) || document.isInGesture() || document.guard().isAsking() ||
               QApplication::activeModalWidget();
    };
    connect(&m_watcher, &FileWatcher::changed, this, &Reloader::reload);
    connect(&document, &Document::sceneReset, this, [this] {
        ++m_generation;
        m_laggingPrefabs.clear();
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
    startJob(m_thread, [this, assets, generation = m_generation] {
        if (const LoadedAssets loaded = loadAssets(assets); !loaded.empty()) {
            whenIdle(generation, [this, loaded] {
                m_document.refreshAssets(useAssets(m_document.scene(), loaded));
                m_messages.note(tr("Reloaded %1")
                                    .arg(loaded.size() == 1 ? fromPath(loaded.begin()->first.filename())
                                                            : tr("%1 files").arg(loaded.size())));
            });
        }
    });
    reloadPrefabs({files.begin(), files.end()}, Cause::FileChanged);
    if (std::ranges::count(files, m_document.file()) > 0 && hashOfFile(m_document.file()) != m_document.fileHash()) {
        askAboutOwnFile();
    }
}

void Reloader::watchUndoAndRedo() {
    connect(&m_document, &Document::stepReversed, this, [this](const ChangeSet& changes) {
        for (const Id id : changes.added) {
            const auto* part = m_document.scene().find<Spatial>(id);
            if (part && part->fromPrefab && !part->parent()->fromPrefab) {
                m_restoredPrefabs.insert(ownerOf(*part)->file);
            }
        }
    });

    connect(&m_document.history(), &QUndoStack::indexChanged, this, [this] {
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
    startJob(m_thread, [this, loader, files, cause, generation = m_generation] {
        std::ranges::for_each(files, [&](const Path& file) { loader->load(file); });
        whenIdle(generation, [this, loader, files, cause] { updateInstances(files, *loader, cause); });
    });
}

void Reloader::updateInstances(const std::set<Path>& files, PrefabLoader& loader, Cause cause) {
    if (PrefabHandle& stamp = m_stamp.piece; stamp && files.contains(stamp->file)) {
        stamp = loader.load(stamp->file);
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

void Reloader::askAboutOwnFile() {
    if (isSceneFile(m_document.file()) || m_document.isModified()) {
        QMessageBox box(QMessageBox::NoIcon, tr("File Changed"), {}, QMessageBox::NoButton, &m_window);
        box.setTextFormat(Qt::PlainText);
        box.setText(tr("Another program has changed %1.").arg(fromPath(m_document.file().filename())) + "\n\n" +
                    (m_document.isModified()
                         ? tr("Reloading replaces your unsaved changes, and keeps them in File › History. ")
                         : QString()) +
                    tr("If you keep this version, saving asks before it replaces the other one."));
        QPushButton* reload = box.addButton(tr("Reload"), QMessageBox::AcceptRole);
        QPushButton* keep = box.addButton(tr("Keep This Version"), QMessageBox::RejectRole);
        box.setEscapeButton(keep);
        box.setDefaultButton(m_document.isModified() ? keep : reload);
        box.exec();
        if (box.clickedButton() != reload) {
            m_document.markUnsaved();
            return;
        }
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
        const Result<std::string> hash = isModelFile(file) ? readFile(file).map(contentHash) : fail("");
        if (!hash || known == std::set{*hash}) {
            return;
        }
        const auto model = std::make_shared<Result<OpenedFile>>(openFile(file, &m_progress));
        if (*model) {
            markOrigins((*model)->scene, file, (*model)->hash);
        }
        whenIdle(generation, [this, model, name = fromPath(file.filename())] {
            if (!*model) {
                m_messages.refuse(toQString(model->error().message));
            } else if (Command command = followOrigins(m_document.scene(), (*model)->scene); !command.empty()) {
                m_document.apply(
                    Operation{tr("Reload %1").arg(name), std::move(command), {}, tr("Reloaded %1").arg(name)});
            }
        });
    });
}

void Reloader::whenIdle(int generation, const std::function<void()>& change) {
    QMetaObject::invokeMethod(
        this,
        [this, generation, change] {
            if (generation == m_generation && m_watcher.isBusy()) {
                QTimer::singleShot(250, this, [this, generation, change] { whenIdle(generation, change); });
            } else if (generation == m_generation) {
                change();
            }
        },
        Qt::QueuedConnection);
}

} // namespace diorama
