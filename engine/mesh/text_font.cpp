#include "engine/mesh/text_font.h"

#include <cstdlib>
#include <sstream>
#include <vector>

namespace diorama {
namespace {

/// The folders of the XDG Base Directory Specification, the user's first.
std::vector<std::filesystem::path> fontFolders() {
    const auto variable = [](const char* name) {
        const char* value = std::getenv(name);
        return std::string(value ? value : "");
    };
    std::vector<std::filesystem::path> folders;

    const std::filesystem::path home = variable("HOME");
    if (const std::filesystem::path data = variable("XDG_DATA_HOME"); !data.empty()) {
        folders.push_back(data / "fonts");
    } else {
        folders.push_back(home / ".local/share/fonts");
    }
    folders.push_back(home / ".fonts");

    std::istringstream shared(variable("XDG_DATA_DIRS") + ":/usr/local/share:/usr/share");
    for (std::string data; std::getline(shared, data, ':');) {
        folders.push_back(std::filesystem::path(data) / "fonts");
    }

    std::erase_if(folders, [](const std::filesystem::path& folder) { return folder.is_relative(); });
    return folders;
}

} // namespace

std::optional<std::filesystem::path> findTextFont() {
    using Walk = std::filesystem::recursive_directory_iterator;

    // Each distribution has its own name for the folder that holds the file.
    for (const std::filesystem::path& folder : fontFolders()) {
        std::error_code error;
        for (Walk walk(folder, std::filesystem::directory_options::skip_permission_denied, error); walk != Walk();
             walk.increment(error)) {
            if (walk->path().filename() == "DejaVuSans.ttf" && walk->is_regular_file(error)) {
                return walk->path();
            }
        }
    }
    return std::nullopt;
}

} // namespace diorama
