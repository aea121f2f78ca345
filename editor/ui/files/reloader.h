#pragma once

#include "editor/document/messages.h"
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
/// background; for the scene's own file it asks first.
class Reloader final : public QObject {
    Q_OBJECT

public:
    Reloader(QWidget& window, Document& document, StampTool& stamp, SaveHistory& history, Messages& messages);
    ~Reloader() override;

signals:
    void reloadWanted(QPrivateSignal);

private:
    enum class Cause : std::uint8_t { FileChanged, UndoOrRedo };

    void reload(const std::vector<Path>& files);
    void askAboutOwnFile();
    /// Undo and Redo can bring back instances that are older than their files.
    void watchUndoAndRedo();
    void reloadPrefabs(const std::set<Path>& changed, Cause cause);
    void updateInstances(const std::set<Path>& files, PrefabLoader& loader, Cause cause);
    /// Skips a model whose hash is one of `known`.
    void reloadModel(const Path& file, std::set<std::string> known);
    /// From any thread: runs `change` once no drag or dialog is in its way, unless another scene is open by then.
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
    int m_generation = 0;
    Progress m_progress;
    QThreadPool m_thread;
};

} // namespace diorama
