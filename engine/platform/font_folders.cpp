#include "engine/platform/font_folders.h"

#include "engine/platform/environment.h"

#include <sstream>

namespace diorama {

// These are the folders of the XDG Base Directory Specification.
std::vector<Path> fontFolders() {
    std::vector<Path> folders;

    const Path home = environmentVariable("HOME");
    if (const Path data = environmentVariable("XDG_DATA_HOME"); !data.empty()) {
        folders.push_back(data / "fonts");
    } else {
        folders.push_back(home / ".local/share/fonts");
    }
    folders.push_back(home / ".fonts");

    std::istringstream shared(environmentVariable("XDG_DATA_DIRS") + ":/usr/local/share:/usr/share");
    for (std::string data; std::getline(shared, data, ':');) {
        folders.push_back(Path(data) / "fonts");
    }

    std::erase_if(folders, [](const Path& folder) { return folder.is_relative(); });
    return folders;
}

} // namespace diorama
