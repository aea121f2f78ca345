#pragma once

#include "editor/tools/toolbox.h"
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

    /// The options of tools are saved beside the rest, each under its own key.
    void loadOptionsOf(const Toolbox& toolbox);
    void saveOptionsOf(const Toolbox& toolbox);

    void markChanged() { emit changed(QPrivateSignal()); }

    Theme theme = Theme::Dark;
    ScrollMode scroll = ScrollMode::ByDevice;
    bool antialias = true;
    /// The budget is in megabytes.
    int textureBudget = 1024;
    ToolSettings tools;
    /// This command starts the game after an export; see gameCommandFor.
    QString gameCommand;

signals:
    void changed(QPrivateSignal);
};

} // namespace diorama
