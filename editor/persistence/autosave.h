#pragma once

#include "editor/document/document.h"
#include "engine/format/journal.h"

#include <QThreadPool>
#include <QTimer>

namespace diorama {

/// Writes each finished edit of a document to a journal. Only the objects that the edit touched are encoded, and the
/// disk is left to another thread.
class Autosave final : public QObject {
    Q_OBJECT

public:
    /// Each journal is a folder in `root`. It starts with the document's next reset.
    Autosave(Document& document, Path root);
    /// Keeps the journal if it holds unsaved work.
    ~Autosave() override;

    /// The designer has chosen to drop the unsaved work.
    void discard();
    /// Waits for the disk. Returns whether all is on it.
    bool flush();

    /// What an editor that is no longer running left unsaved. Nobody else can take it while this lives.
    struct Leftover {
        std::unique_ptr<Journal> journal;
        Journal::Summary summary;
    };
    /// Latest first. Journals without edits are deleted.
    [[nodiscard]] std::vector<Leftover> leftovers() const;

signals:
    /// Why edits are not reaching the disk. Empty once they are again.
    void troubleChanged(const QString& trouble);

private:
    void restart(const std::string& text);
    void writeEdit();
    /// Runs `change` on the journal's thread, then flushes there.
    void submit(std::function<void()> change);

    Document& m_document;
    Path m_root;
    Journal m_journal;
    IdSet m_touched;
    bool m_started = false;
    QTimer m_retry;
    /// Belongs to the journal's thread.
    std::string m_trouble;
    QThreadPool m_thread;
};

} // namespace diorama
