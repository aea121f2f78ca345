#include "editor/plugins/path_for_plugin.h"

#include "engine/core/text.h"

namespace diorama {

PathForPlugin::PathForPlugin(const Path& file) : m_path(file) {
    namespace fs = std::filesystem;
    if (validUtf8(file.string()) == file.string()) {
        return;
    }

    // If no temporary folder can be made, the plugin gets the real path, and reports that it cannot be opened.
    m_mirror.emplace();
    if (m_mirror->path().empty()) {
        return;
    }

    // Go down the real path and its mirror together.
    const Path full = fullPathOf(file);
    Path real = full.root_path();
    m_path = m_mirror->path();
    std::error_code error;
    for (const Path& step : full.relative_path()) {
        // The step's own name is taken first, so that no neighbour with the same text can take it.
        const Path next = m_path / validUtf8(step.string());
        if (real / step == full) {
            fs::create_symlink(full, next, error);
        } else {
            fs::create_directory(next, error);
        }

        for (const fs::directory_entry& neighbour : fs::directory_iterator(real, error)) {
            const Path link = m_path / validUtf8(neighbour.path().filename().string());
            fs::create_symlink(neighbour.path(), link, error);
        }

        real /= step;
        m_path = next;
    }
}

} // namespace diorama
