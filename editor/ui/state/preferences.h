#pragma once

#include "editor/tools/tool.h"
#include "editor/ui/widgets/theme.h"

#include <QObject>

namespace diorama {

enum class ScrollMode : std::uint8_t {
    ByDevice, ///< A wheel zooms, and a touchpad orbits.
    Zoom,
    Orbit,
};

/// What the editor remembers between runs, apart from its window and its shortcuts.
///
/// Whoever changes a value that shows somewhere marks it as changed afterwards, so that what shows it can follow.
class Preferences final : public QObject {
    Q_OBJECT

public:
    /// Reads what was saved. A value that is missing or out of range keeps its default.
    Preferences();
    void save() const;

    void markChanged() { emit changed(QPrivateSignal()); }
    /// This is for a choice among the tools that only overlays depend on. The panes need not draw the level again.
    void markToolsChanged() { emit toolsChanged(QPrivateSignal()); }

    Theme theme = Theme::Dark;
    ScrollMode scroll = ScrollMode::ByDevice;
    bool antialias = true;
    /// In megabytes.
    int textureBudget = 1024;
    ToolSettings tools;
    /// Starts the game after an export; see gameCommandFor.
    QString gameCommand;

signals:
    void changed(QPrivateSignal);
    void toolsChanged(QPrivateSignal);
};

} // namespace diorama
