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
    /// A delivery hands over the result, on the interface thread.
    using Delivery = std::function<void()>;
    /// The work runs on the other thread, and must not read the scene.
    using Work = std::function<Delivery(const Progress&)>;

    /// `prepare` reads the scene on the interface thread, and returns the work. An empty function means no work.
    BackgroundJob(const Document& document, QObject* parent, std::function<Work()> prepare);
    ~BackgroundJob() override;

    /// Cancels the work in progress, and starts afresh after the delay.
    void restart(int delayMilliseconds = 0);

private:
    void start();

    const Document& m_document;
    std::function<Work()> m_prepare;
    /// Each run has its own, so that cancelling an old run cannot stop a new one.
    std::shared_ptr<Progress> m_progress = std::make_shared<Progress>();
    QTimer m_startTimer;
    QThreadPool m_thread;
};

} // namespace diorama
