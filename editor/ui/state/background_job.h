#pragma once

#include "editor/ui/workbench.h"
#include "engine/core/progress.h"

#include <QThreadPool>

namespace diorama {

/// Works something out from the scene again whenever edits pause, on another thread. A result that an edit has
/// outdated is dropped.
class BackgroundJob final : public QObject {
public:
    /// Runs on the interface thread with the result.
    using Delivery = std::function<void()>;
    /// Runs on the other thread, and must not read the scene.
    using Work = std::function<Delivery(const Progress&)>;

    /// `prepare` reads the scene, and gives the work. It may give none.
    BackgroundJob(Workbench& workbench, QObject* parent, std::function<Work()> prepare);
    ~BackgroundJob() override;

    void restart(int delayMilliseconds = 0);

private:
    void start();

    Workbench& m_workbench;
    std::function<Work()> m_prepare;
    std::shared_ptr<Progress> m_progress = std::make_shared<Progress>();
    QTimer m_pause;
    QThreadPool m_thread;
};

} // namespace diorama
