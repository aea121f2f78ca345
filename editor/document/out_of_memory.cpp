#include "editor/document/out_of_memory.h"

#include <QCoreApplication>

#include <system_error>

namespace diorama {

QEvent::Type outOfMemoryEvent() {
    static const auto type = static_cast<QEvent::Type>(QEvent::registerEventType());
    return type;
}

bool runUnlessOutOfMemory(const std::function<void()>& work) {
    try {
        work();
        return true;
    } catch (const std::system_error& error) {
        // This is how a thread fails to start when there is no memory for its stack.
        if (error.code() != std::errc::resource_unavailable_try_again) {
            throw;
        }
    } catch (const std::bad_alloc&) { // NOLINT(bugprone-empty-catch): it is reported below.
    }

    if (QCoreApplication* application = QCoreApplication::instance()) {
        QCoreApplication::postEvent(application, new QEvent(outOfMemoryEvent()));
    }
    return false;
}

void startJob(QThreadPool& threads, std::function<void()> work, int priority) {
    threads.start([job = std::move(work)] { runUnlessOutOfMemory(job); }, priority);
}

} // namespace diorama
