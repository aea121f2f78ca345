#pragma once

#include "editor/document/document.h"
#include "engine/core/progress.h"
#include "engine/inside/survey.h"

#include <QThreadPool>
#include <QTimer>

namespace diorama {

/// Keeps a document's cutaways up to date with its level.
///
/// A small level is done at once, so that its rooms follow a drag. Any other is done on another thread, one run after
/// the other for as long as edits come. Meanwhile the old cutaways serve, and cut what has been edited as best they
/// can.
class InsideFinder final : public QObject {
public:
    explicit InsideFinder(Document& document);
    ~InsideFinder() override;

private:
    void markStale();
    void start();
    void finish(std::shared_ptr<Cutaways> cutaways, qint64 milliseconds);

    Document& m_document;
    Surveyor m_surveyor;
    bool m_isStale = false;
    /// It is null while nothing runs. Each run has its own, so that one for a level that is gone can be dropped.
    std::shared_ptr<Progress> m_running;
    qint64 m_lastMilliseconds = 0;
    QTimer m_timer;
    QThreadPool m_thread;
};

} // namespace diorama
