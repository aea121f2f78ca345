#include "editor/ui/state/background_job.h"

#include "editor/document/out_of_memory.h"

namespace diorama {

namespace {

constexpr int pauseMilliseconds = 400;

} // namespace

BackgroundJob::BackgroundJob(const Document& document, QObject* parent, std::function<Work()> prepare)
    : QObject(parent), m_document(document), m_prepare(std::move(prepare)) {
    m_thread.setMaxThreadCount(1);
    m_pause.setSingleShot(true);
    connect(&m_pause, &QTimer::timeout, this, &BackgroundJob::start);
    connect(&document, &Document::sceneChanged, this, [this] { restart(pauseMilliseconds); });
    connect(&document, &Document::sceneReset, this, [this] { restart(); });
}

BackgroundJob::~BackgroundJob() {
    m_progress->cancelled = true;
    m_thread.waitForDone();
}

void BackgroundJob::restart(int delayMilliseconds) {
    m_progress->cancelled = true;
    m_pause.start(delayMilliseconds);
}

void BackgroundJob::start() {
    if (m_document.isInGesture()) {
        restart(pauseMilliseconds);
    } else if (Work work = m_prepare()) {
        m_progress = std::make_shared<Progress>();
        startJob(m_thread, [this, work = std::move(work), progress = m_progress] {
            QMetaObject::invokeMethod(
                this,
                [deliver = work(*progress), progress] {
                    if (!progress->cancelled) {
                        deliver();
                    }
                },
                Qt::QueuedConnection);
        });
    }
}

} // namespace diorama
