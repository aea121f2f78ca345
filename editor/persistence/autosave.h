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

    /// Deletes the journal, because the designer has chosen to drop the unsaved work.
    void discard();
    /// Waits for the disk. Returns whether all is on it.
    bool flush();

    /// It holds what an editor that is no longer running left unsaved. Nobody else can take that while this lives.
    struct Leftover {
        std::unique_ptr<Journal> journal;
        Journal::Summary summary;
    };
    /// The latest comes first. Journals without edits are deleted.
    [[nodiscard]] std::vector<Leftover> leftovers() const;

signals:
    /// Says why edits are not reaching the disk. The text is empty once they reach it again.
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
    /// This is the hash of the document's file that the journal holds.
    std::string m_fileHash;
    QTimer m_retry;
    /// Only the journal's thread uses it, unless that is idle.
    std::string m_trouble;
    QThreadPool m_thread;
};

} // namespace diorama
