#pragma once

#include "editor/persistence/file_watcher.h"
#include "editor/persistence/save_history.h"
#include "editor/ui/workbench.h"
#include "engine/core/progress.h"

#include <QThreadPool>

#include <set>

namespace diorama {

/// Keeps a window in step with the files that other programs change. Images and models are read again in the
/// background; for the scene's own file it asks first.
class Reloader final : public QObject {
    Q_OBJECT

public:
    Reloader(Workbench& workbench, SaveHistory& history);
    ~Reloader() override;

signals:
    void reloadWanted();

private:
    void reload(const std::vector<Path>& files);
    void askAboutOwnFile();
    void reloadPrefabs(const std::set<Path>& changed);
    /// Skips a model whose hash is one of `known`.
    void reloadModel(const Path& file, std::set<std::string> known);
    /// From any thread: runs `change` once no drag or dialog is in its way, unless another scene is open by then.
    void whenIdle(int generation, const std::function<void()>& change);

    Workbench& m_workbench;
    SaveHistory& m_history;
    FileWatcher m_watcher;
    int m_generation = 0;
    Progress m_progress;
    QThreadPool m_thread;
};

} // namespace diorama
