#include "editor/ui/state/background_job.h"

#include "editor/document/out_of_memory.h"

namespace diorama {

namespace {

/// Edits must pause for this long before the work starts.
constexpr int pauseMilliseconds = 400;

} // namespace

BackgroundJob::BackgroundJob(const Document& document, QObject* parent, std::function<Work()> prepare)
    : QObject(parent), m_document(document), m_prepare(std::move(prepare)) {
    m_thread.setMaxThreadCount(1);
    m_startTimer.setSingleShot(true);

    connect(&m_startTimer, &QTimer::timeout, this, &BackgroundJob::start);
    connect(&document, &Document::sceneChanged, this, [this] { restart(pauseMilliseconds); });
    connect(&document, &Document::sceneReset, this, [this] { restart(); });
}

BackgroundJob::~BackgroundJob() {
    m_progress->cancelled = true;
    m_thread.waitForDone();
}

void BackgroundJob::restart(int delayMilliseconds) {
    m_progress->cancelled = true;
    m_startTimer.start(delayMilliseconds);
}

void BackgroundJob::start() {
    if (m_document.isInGesture()) {
        restart(pauseMilliseconds);
        return;
    }

    Work work = m_prepare();
    if (!work) {
        return;
    }

    // The destructor waits for the thread, so `this` outlives the work.
    m_progress = std::make_shared<Progress>();
    startJob(m_thread, [this, work = std::move(work), progress = m_progress] {
        // An edit may come while the result waits in the queue, so the check is made on the interface thread.
        auto deliverUnlessCancelled = [deliver = work(*progress), progress] {
            if (!progress->cancelled) {
                deliver();
            }
        };
        QMetaObject::invokeMethod(this, std::move(deliverUnlessCancelled), Qt::QueuedConnection);
    });
}

} // namespace diorama
