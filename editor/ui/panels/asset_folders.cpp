#include "editor/ui/panels/asset_folders.h"

#include "editor/ui/dialogs/file_dialogs.h"
#include "editor/ui/state/data_folders.h"
#include "editor/ui/widgets/controls.h"

#include <QSettings>

namespace diorama {

namespace {

constexpr const char* foldersKey = "assetFolders";

/// A scan visits at most this many entries of each folder, since a level may be saved in a huge one, such as the home.
constexpr int maxVisited = 100'000;

/// The names are compared first, since that spares asking the file system about every entry of a scan.
bool isFolder(const Path& entry, const Path& folder) {
    return entry.filename() == folder.filename() && leadToOneFile(entry, folder);
}

} // namespace

std::vector<Path> assetFoldersOf(const OpenLevel& level) {
    const Project& project = level.project();
    std::vector<Path> folders = project.assetFolders;
    const Path& projectOrLevel = project.file.empty() ? level.document().file() : project.file;
    if (folders.empty() && !projectOrLevel.empty()) {
        folders.push_back(projectOrLevel.parent_path());
    }

    std::ranges::transform(addedAssetFolders(), std::back_inserter(folders), toPath);
    return folders;
}

QStringList addedAssetFolders() {
    return QSettings().value(foldersKey).toStringList();
}

void setAddedAssetFolders(const QStringList& folders) {
    QSettings().setValue(foldersKey, folders);
}

bool askToAddAssetFolder(QWidget* parent, const QString& title) {
    const Path folder = askForFolder(parent, title, "models");
    if (!folder.empty() && !addedAssetFolders().contains(fromPath(folder))) {
        setAddedAssetFolders(addedAssetFolders() << fromPath(folder));
    }
    return !folder.empty();
}

void forEachAssetFile(std::span<const Path> folders, const Progress& progress,
                      const std::function<void(const Path& file, const Path& folder)>& visit) {
    namespace fs = std::filesystem;
    const std::array editorFolders{recoveryFolder(), historyFolder()};

    for (const Path& folder : folders) {
        std::error_code error;
        fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, error);
        const fs::recursive_directory_iterator end;
        int visited = 0;
        while (!error && entry != end && !progress.cancelled && ++visited < maxVisited) {
            const Path& file = entry->path();
            const bool isHidden = file.filename().string().starts_with('.');
            if (isHidden || std::ranges::any_of(editorFolders, [&](const Path& own) { return isFolder(file, own); })) {
                entry.disable_recursion_pending();
            } else {
                visit(file, folder);
            }
            entry.increment(error);
        }
    }
}

} // namespace diorama
