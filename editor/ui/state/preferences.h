#pragma once

#include "editor/tools/tool.h"
#include "editor/ui/widgets/theme.h"

namespace diorama {

enum class ScrollMode : std::uint8_t {
    ByDevice, ///< A wheel zooms, and a touchpad orbits.
    Zoom,
    Orbit,
};

/// What the editor remembers between runs, apart from its window and its shortcuts.
struct Preferences {
    Theme theme = Theme::Dark;
    ScrollMode scroll = ScrollMode::ByDevice;
    bool antialias = true;
    /// In megabytes.
    int textureBudget = 1024;
    ToolSettings tools;
    /// Starts the game after an export; see gameCommandFor.
    QString gameCommand;

    static Preferences load();
    void save() const;
};

} // namespace diorama
