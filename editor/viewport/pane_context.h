#pragma once

#include "editor/viewport/colors.h"
#include "editor/viewport/pane.h"

namespace diorama {

enum class PivotMode : std::uint8_t { Centre, OwnOrigins, Active };
enum class SnapTarget : std::uint8_t { Grid, Vertex, Surface };

inline constexpr double minGridStep = 1.0 / 1024;
inline constexpr double maxGridStep = 1024;

/// The preferences that every pane and every tool goes by. What only one tool needs is among that tool's options.
struct ToolSettings {
    bool localSpace = false;
    PivotMode pivot = PivotMode::Centre;

    /// Holding Ctrl during a drag does the opposite.
    bool snap = true;
    SnapTarget snapTarget = SnapTarget::Grid;
    double gridStep = 0.5;
    double angleStep = 15;
    double scaleStep = 0.1;
    Containment marquee = Containment::Touching;

    /// In metres a second.
    double flySpeed = 6;
    /// In degrees for one logical pixel.
    double turnSpeed = 0.3;
    bool invertLook = false;

    /// The thickness of a new room's walls, and of those that hollowing leaves.
    double wall = 0.25;
};

/// A document as one pane shows it. This is all that drawing a pane and picking in it need.
struct PaneContext {
    Document& document;
    ToolSettings& settings;
    Pane& pane;

    [[nodiscard]] const Scene& scene() const { return document.scene(); }
    [[nodiscard]] View view() const { return pane.view(scene()); }
};

} // namespace diorama
