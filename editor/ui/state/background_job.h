#pragma once

#include "editor/document/document.h"
#include "engine/core/progress.h"

#include <QThreadPool>
#include <QTimer>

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
    BackgroundJob(const Document& document, QObject* parent, std::function<Work()> prepare);
    ~BackgroundJob() override;

    void restart(int delayMilliseconds = 0);

private:
    void start();

    const Document& m_document;
    std::function<Work()> m_prepare;
    std::shared_ptr<Progress> m_progress = std::make_shared<Progress>();
    QTimer m_pause;
    QThreadPool m_thread;
};

} // namespace diorama
