#include "editor/persistence/file_watcher.h"

#include "engine/format/prefab_loader.h"
#include "engine/scene/materials/image.h"
#include "engine/scene/mesh.h"

#include <QFileInfo>
#include <QSet>

#include <set>

namespace diorama {

namespace {

std::set<Path> filesUsedBy(const Document& document) {
    std::set<Path> files{document.file()};
    for (const Asset* asset : document.scene().resources<Asset>()) {
        const auto* image = dynamic_cast<const Image*>(asset);
        files.insert({asset->origin, image ? image->source.file : static_cast<const Mesh*>(asset)->missingFile});
    }
    for (const Prefab* prefab : prefabsIn(document.scene())) {
        files.insert(prefab->file);
    }
    files.erase(Path());
    return files;
}

} // namespace

FileWatcher::FileWatcher(Document& document) : m_document(document) {
    m_quiet.setSingleShot(true);
    m_quiet.setInterval(250);
    connect(&m_quiet, &QTimer::timeout, this, &FileWatcher::check);
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, &m_quiet, qOverload<>(&QTimer::start));
    // Many programs save by renaming, which only the folder shows. One that is never quiet must not put the check off.
    connect(&m_watcher, &QFileSystemWatcher::directoryChanged, this, [this] {
        if (!m_quiet.isActive()) {
            m_quiet.start();
        }
    });
    const auto watchNewFiles = [this] {
        for (const Path& file : filesUsedBy(m_document)) {
            if (!m_stamps.contains(file)) {
                m_stamps[file] = changeStamp(file);
            }
        }
        m_quiet.start();
    };
    connect(&document, &Document::sceneReset, this, [this] { m_stamps.clear(); });
    connect(&document, &Document::baselineChanged, this, [this, watchNewFiles] {
        m_stamps.erase(m_document.file());
        watchNewFiles();
    });
    connect(&document, &Document::edited, this, [this, watchNewFiles] {
        if (std::exchange(m_usesNewFiles, false)) {
            watchNewFiles();
        }
    });
    connect(&document, &Document::sceneChanged, this, [this](const ChangeSet& changes) {
        const auto isAsset = [&](Id id) {
            return m_document.scene().find<Asset>(id) || m_document.scene().find<Prefab>(id);
        };
        if (std::ranges::any_of(changes.added, isAsset) ||
            std::ranges::any_of(changes.values, [](const auto& change) { return !change.property; })) {
            m_usesNewFiles = true;
        }
    });
}

void FileWatcher::check() {
    if (isBusy()) {
        m_quiet.start();
        return;
    }
    const QStringList watchedList = m_watcher.files() + m_watcher.directories();
    QSet<QString> unwanted(watchedList.begin(), watchedList.end());
    QSet<QString> wanted;
    std::vector<Path> files;
    for (const Path& file : filesUsedBy(m_document)) {
        const std::size_t stamp = changeStamp(file);
        if (std::exchange(m_stamps.try_emplace(file, stamp).first->second, stamp) != stamp && stamp != 0) {
            files.push_back(file);
        }
        for (const Path& path : {file, file.parent_path()}) {
            if (const QString name = QString::fromStdString(path.string()); QFileInfo::exists(name)) {
                wanted.insert(name);
            }
        }
    }
    const QSet<QString> missing = wanted - unwanted;
    unwanted -= wanted;
    if (!unwanted.isEmpty()) {
        m_watcher.removePaths(unwanted.values());
    }
    if (!missing.isEmpty()) {
        m_watcher.addPaths(missing.values());
    }
    if (!files.empty()) {
        emit changed(files);
    }
}

} // namespace diorama
