#pragma once

#include "engine/platform/files.h"

#include <QString>

#include <optional>

namespace diorama {

/// Gives a file a name under which a plugin can read it, for as long as this object lives.
///
/// Qt opens only paths that are UTF-8. For any other, the folders on the way to the file are mirrored with symbolic
/// links under UTF-8 names, so that the plugin finds the file's neighbours too.
class PathForPlugin {
public:
    explicit PathForPlugin(const Path& file);

    [[nodiscard]] QString text() const { return QString::fromStdString(m_path.string()); }

private:
    std::optional<TemporaryFolder> m_mirror;
    Path m_path;
};

} // namespace diorama
