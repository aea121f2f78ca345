#pragma once

#include "editor/document/messages.h"
#include "editor/operations/relinking.h"
#include "editor/persistence/file_watcher.h"
#include "editor/persistence/save_history.h"
#include "editor/tools/stamp_tool.h"
#include "engine/core/progress.h"
#include "engine/format/prefab_loader.h"

#include <QThreadPool>
#include <QWidget>

#include <set>

namespace diorama {

/// Keeps a window in step with the files that other programs change. Images and models are read again in the
/// background; for the level's own file it asks first.
class Reloader final : public QObject {
    Q_OBJECT

public:
    Reloader(QWidget& window, Document& document, StampTool& stamp, SaveHistory& history, Messages& messages);
    ~Reloader() override;

signals:
    /// The level's own file has changed, and should be read again.
    void reloadWanted(QPrivateSignal);

private:
    enum class Cause : std::uint8_t { FileChanged, UndoOrRedo };

    void reload(const std::vector<Path>& files);
    void reloadAssets(const NewPlaces& assets);
    /// Has the level's own file read again, unless the designer would rather keep this version.
    void reloadOwnFile();
    [[nodiscard]] bool askAboutReloading() const;
    /// Undo and Redo can bring back instances that are older than their files.
    void watchUndoAndRedo();
    void reloadPrefabs(const std::set<Path>& changed, Cause cause);
    void updateInstances(const std::set<Path>& files, PrefabLoader& loader, Cause cause);
    /// Updates the assets that were imported from a model. `known` holds the hashes that the model had at those
    /// imports. If its present hash is the only one, nothing is out of date.
    void reloadModel(const Path& file, std::set<std::string> known);
    /// Runs `change` on the interface thread once no drag or dialog is in its way, unless another level is open by
    /// then. Any thread may call it.
    void whenIdle(int generation, const std::function<void()>& change);

    QWidget& m_window;
    Document& m_document;
    StampTool& m_stamp;
    SaveHistory& m_history;
    Messages& m_messages;
    FileWatcher m_watcher;
    /// The files of the instances that Undo or Redo has brought back, until they are compared.
    std::set<Path> m_restoredPrefabs;
    /// The files whose instances are known to be out of date.
    std::set<Path> m_laggingPrefabs;
    /// It counts the levels that have been opened, so that work for an earlier one can be dropped.
    int m_generation = 0;
    Progress m_progress;
    QThreadPool m_thread;
};

} // namespace diorama
