#include "editor/ui/state/inside_finder.h"

#include "editor/document/out_of_memory.h"
#include "engine/inside/cutaways.h"

#include <QElapsedTimer>

namespace diorama {

namespace {

// A level within these takes a few milliseconds.
constexpr std::size_t maxColumnsAtOnce = 40'000;
constexpr std::size_t maxTrianglesAtOnce = 10'000;

/// A level whose inside takes longer than this to find waits for a pause in the edits, which lasts this long.
constexpr int maxLiveMilliseconds = 120;
constexpr int editPauseMilliseconds = 250;

bool isQuickToOpen(const Survey& survey) {
    return survey.triangleCount() <= maxTrianglesAtOnce && columnGridFor(survey).count() <= maxColumnsAtOnce;
}

} // namespace

InsideFinder::InsideFinder(Document& document) : m_document(document) {
    m_thread.setMaxThreadCount(1);
    m_timer.setSingleShot(true);
    connect(&m_timer, &QTimer::timeout, this, &InsideFinder::start);

    connect(&document, &Document::sceneChanged, this, &InsideFinder::markStale);
    connect(&document, &Document::hiddenChanged, this, &InsideFinder::markStale);
    connect(&document, &Document::sceneReset, this, [this] {
        if (m_running) {
            std::exchange(m_running, nullptr)->cancelled = true;
        }
        m_surveyor = {};
        m_lastMilliseconds = 0;
        markStale();
    });
}

InsideFinder::~InsideFinder() {
    if (m_running) {
        m_running->cancelled = true;
    }
    m_thread.waitForDone();
}

void InsideFinder::markStale() {
    m_isStale = true;
    m_timer.start(m_lastMilliseconds > maxLiveMilliseconds ? editPauseMilliseconds : 0);
}

void InsideFinder::start() {
    if (m_running || !m_isStale) {
        return;
    }
    if (m_document.isInGesture() && m_lastMilliseconds > maxLiveMilliseconds) {
        markStale();
        return;
    }

    QElapsedTimer clock;
    clock.start();
    m_isStale = false;
    Survey survey = m_surveyor.survey(m_document.scene(), &m_document.hidden());
    if (m_document.cutaways() && survey.isSameAs(m_document.cutaways()->interior()->survey())) {
        return;
    }
    if (isQuickToOpen(survey)) {
        finish(std::make_shared<Cutaways>(std::make_shared<const Interior>(std::move(survey))), 0);
        return;
    }

    // The destructor waits for the thread, so `this` outlives the work.
    m_running = std::make_shared<Progress>();
    startJob(m_thread, [this, clock, progress = m_running, options = m_document.inside(),
                        surveyed = std::move(survey)]() mutable {
        std::shared_ptr<Cutaways> cutaways;
        runUnlessOutOfMemory([&] {
            auto found = std::make_shared<Cutaways>(std::make_shared<const Interior>(std::move(surveyed), *progress));
            if (!progress->cancelled) {
                found->prepare(options);
            }
            cutaways = std::move(found);
        });

        const auto deliver = [this, progress, cutaways, milliseconds = clock.elapsed()] {
            if (!progress->cancelled) {
                finish(cutaways, milliseconds);
            }
        };
        QMetaObject::invokeMethod(this, deliver, Qt::QueuedConnection);
    });
}

void InsideFinder::finish(std::shared_ptr<Cutaways> cutaways, qint64 milliseconds) {
    m_running.reset();
    m_lastMilliseconds = milliseconds;
    if (cutaways) {
        m_document.setCutaways(std::move(cutaways));
    }
    if (m_isStale && !m_timer.isActive()) {
        m_timer.start(0);
    }
}

} // namespace diorama
