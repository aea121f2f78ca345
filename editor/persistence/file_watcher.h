#pragma once

#include "editor/document/document.h"

#include <QFileSystemWatcher>
#include <QTimer>

#include <set>

namespace diorama {

/// Notices when another program changes a document's file, or an image, a model or a prefab that it uses.
///
/// The system's notifications only start a check. What has changed is decided by comparing each file's changeStamp().
class FileWatcher final : public QObject {
    Q_OBJECT

public:
    explicit FileWatcher(Document& document);

    /// While this gives true, changes wait.
    std::function<bool()> isBusy = [] { return false; };

signals:
    /// These files have changed, have been quiet since, and exist.
    void changed(const std::vector<diorama::Path>& files);

private:
    void stampNewFiles();
    void check();
    /// Watches the files and their folders, as far as they exist.
    void watchOnly(const std::set<Path>& files);

    Document& m_document;
    QFileSystemWatcher m_watcher;
    QTimer m_quiet;
    bool m_usesNewFiles = false;
    std::map<Path, std::size_t> m_stamps;
};

} // namespace diorama
