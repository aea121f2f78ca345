#pragma once

#include <QEvent>
#include <QThreadPool>

#include <functional>

namespace diorama {

/// Returns the type of the event that the application gets when some work has run out of memory.
QEvent::Type outOfMemoryEvent();

/// Does the work, and returns true if it finished. If it runs out of memory, the application gets the event. Any thread
/// may call it.
bool runUnlessOutOfMemory(const std::function<void()>& work);

/// Starts work on another thread. Running out of memory ends the work, and not the program.
void startJob(QThreadPool& threads, std::function<void()> work, int priority = 0);

} // namespace diorama
