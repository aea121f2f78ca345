#include "editor/persistence/file_watcher.h"

#include "engine/format/prefab_loader.h"
#include "engine/scene/materials/image.h"
#include "engine/scene/mesh.h"

#include <QFileInfo>
#include <QSet>

#include <set>

namespace diorama {

namespace {

/// A file counts as fully written once nothing has happened to it for this long.
constexpr std::chrono::milliseconds quietTime(250);

std::set<Path> filesUsedBy(const Document& document) {
    std::set<Path> files{document.file()};
    for (const Asset* asset : document.scene().resources<Asset>()) {
        files.insert(asset->origin);
        if (const auto* image = dynamic_cast<const Image*>(asset)) {
            files.insert(image->source.file);
        } else {
            files.insert(static_cast<const Mesh*>(asset)->missingFile);
        }
    }
    for (const Prefab* prefab : prefabsIn(document.scene())) {
        files.insert(prefab->file);
    }
    files.erase(Path());
    return files;
}

/// Says whether the changes may have given the level a file that it did not use before.
bool mayUseNewFiles(const Scene& scene, const ChangeSet& changes) {
    const auto namesAFile = [&](Id id) { return scene.find<Asset>(id) || scene.find<Prefab>(id); };
    const auto swapsContent = [](const ChangeSet::ValueChange& change) { return !change.property; };
    return std::ranges::any_of(changes.added, namesAFile) || std::ranges::any_of(changes.values, swapsContent);
}

} // namespace

FileWatcher::FileWatcher(Document& document) : m_document(document) {
    m_quiet.setSingleShot(true);
    m_quiet.setInterval(quietTime);
    connect(&m_quiet, &QTimer::timeout, this, &FileWatcher::check);
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, &m_quiet, qOverload<>(&QTimer::start));

    // Many programs save by renaming, which only the folder shows. One that is never quiet must not put the check off.
    connect(&m_watcher, &QFileSystemWatcher::directoryChanged, this, [this] {
        if (!m_quiet.isActive()) {
            m_quiet.start();
        }
    });

    connect(&document, &Document::sceneReset, this, [this] { m_stamps.clear(); });
    connect(&document, &Document::baselineChanged, this, [this] {
        m_stamps.erase(m_document.file());
        stampNewFiles();
    });
    connect(&document, &Document::sceneChanged, this, [this](const ChangeSet& changes) {
        if (mayUseNewFiles(m_document.scene(), changes)) {
            m_usesNewFiles = true;
        }
    });
    connect(&document, &Document::edited, this, [this] {
        if (std::exchange(m_usesNewFiles, false)) {
            stampNewFiles();
        }
    });
}

void FileWatcher::stampNewFiles() {
    for (const Path& file : filesUsedBy(m_document)) {
        if (!m_stamps.contains(file)) {
            m_stamps[file] = changeStamp(file);
        }
    }
    m_quiet.start();
}

void FileWatcher::check() {
    if (isBusy()) {
        m_quiet.start();
        return;
    }

    const std::set<Path> used = filesUsedBy(m_document);
    std::vector<Path> changedFiles;
    for (const Path& file : used) {
        const std::size_t stamp = changeStamp(file);
        std::size_t& known = m_stamps.try_emplace(file, stamp).first->second;
        const bool exists = stamp != 0;
        if (exists && stamp != known) {
            changedFiles.push_back(file);
        }
        known = stamp;
    }

    watchOnly(used);
    if (!changedFiles.empty()) {
        emit changed(changedFiles);
    }
}

void FileWatcher::watchOnly(const std::set<Path>& files) {
    QSet<QString> wanted;
    for (const Path& file : files) {
        for (const Path& path : {file, file.parent_path()}) {
            if (const QString name = QString::fromStdString(path.string()); QFileInfo::exists(name)) {
                wanted.insert(name);
            }
        }
    }

    const QStringList watchedList = m_watcher.files() + m_watcher.directories();
    const QSet<QString> watched(watchedList.begin(), watchedList.end());
    const QSet<QString> unwanted = watched - wanted;
    const QSet<QString> missing = wanted - watched;
    if (!unwanted.isEmpty()) {
        m_watcher.removePaths(unwanted.values());
    }
    if (!missing.isEmpty()) {
        m_watcher.addPaths(missing.values());
    }
}

} // namespace diorama
