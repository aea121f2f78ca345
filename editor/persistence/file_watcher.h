#pragma once

#include "editor/document/document.h"

#include <QFileSystemWatcher>
#include <QTimer>

namespace diorama {

/// Notices when another program changes a document's file, or an image or a model that it uses.
class FileWatcher final : public QObject {
    Q_OBJECT

public:
    explicit FileWatcher(Document& document);

    /// While this gives true, changes wait.
    std::function<bool()> isBusy = [] { return false; };

signals:
    /// They have stopped changing, and exist.
    void changed(const std::vector<diorama::Path>& files);

private:
    void check();

    Document& m_document;
    QFileSystemWatcher m_watcher;
    QTimer m_quiet;
    bool m_usesNewFiles = false;
    std::map<Path, std::size_t> m_stamps;
};

} // namespace diorama
