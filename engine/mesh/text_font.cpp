#include "engine/mesh/text_font.h"

#include "engine/platform/font_folders.h"

namespace diorama {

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
