#pragma once

#include "editor/tools/movement.h"
#include "editor/tools/pane.h"
#include "engine/geometry/solids/block.h"
#include "engine/play/walkable_area.h"
#include "engine/render/overlay.h"

namespace diorama {

enum class Tool : std::uint8_t {
    Select,
    Move,
    Rotate,
    Scale,
    Measure,
    Draw,
    Room,
    Opening,
    Clip,
    Face,
    Vertex,
    Stamp,
    Plugin
};
enum class PivotMode : std::uint8_t { Centre, OwnOrigins, Active };
enum class SnapTarget : std::uint8_t { Grid, Vertex, Surface };

inline constexpr double minGridStep = 1.0 / 1024;
inline constexpr double maxGridStep = 1024;

class Drag;
struct Pointer;
struct PrefabFile;
struct ToolContext;

struct PluginTool {
    QString hint;
    std::function<std::unique_ptr<Drag>(const ToolContext&, const Pointer&)> begin;
    /// Of the ring that follows the pointer, in metres.
    std::function<double()> radius;
};

/// One face of a brush or a block.
struct FaceChoice {
    Id solid;
    std::size_t index = 0;
};

/// The choices that all panes share.
struct ToolSettings {
    Tool tool = Tool::Move;
    bool localSpace = false;
    PivotMode pivot = PivotMode::Centre;
    /// Holding Ctrl during a drag does the opposite.
    bool snap = true;
    SnapTarget snapTarget = SnapTarget::Grid;
    double gridStep = 0.5;
    double angleStep = 15;
    double scaleStep = 0.1;
    Containment marquee = Containment::Touching;
    /// Metres a second.
    double flySpeed = 6;
    /// Degrees for one logical pixel.
    double turnSpeed = 0.3;
    bool invertLook = false;
    MovementLabels movementLabels;

    BlockForm form = BlockForm::Box;
    /// What is drawn takes this surface, while the scene has it.
    Id surface;
    double drawHeight = 1;
    double roomHeight = 3;
    /// The thickness of a room's walls, and of those that hollowing leaves.
    double wall = 0.25;
    FaceChoice face;

    /// The piece that the Stamp tool places, and its turn in degrees.
    std::shared_ptr<const PrefabFile> stamp;
    double stampTurn = 0;

    /// What Tool::Plugin does.
    std::shared_ptr<const PluginTool> plugin;

    /// Drawn over the floor, unless it is null.
    std::shared_ptr<const WalkableArea> reach;
};

/// What a tool works on. Tools see this and made-up or real input, and never a widget.
struct ToolContext {
    Document& document;
    ToolSettings& settings;
    Pane& pane;

    [[nodiscard]] const Scene& scene() const { return document.scene(); }
    [[nodiscard]] View view() const { return pane.view(scene()); }
};

struct Pointer {
    Vec2 position{0};
    Qt::KeyboardModifiers modifiers;

    [[nodiscard]] bool shift() const { return modifiers.testFlag(Qt::ShiftModifier); }
    [[nodiscard]] bool control() const { return modifiers.testFlag(Qt::ControlModifier); }
};

struct Key {
    int code = 0;
    /// What it types, if anything.
    QString text;
    Qt::KeyboardModifiers modifiers;
    bool pressed = true;
    /// What it does while flying or walking, if anything.
    std::optional<Movement> movement;
};

/// One interaction, from its start to finish(). Destroying it without that cancels it.
class Drag {
public:
    Drag() = default;
    Drag(const Drag&) = delete;
    Drag& operator=(const Drag&) = delete;
    virtual ~Drag() = default;

    virtual void move(const Pointer& pointer) = 0;
    virtual void finish() = 0;
    /// Returns whether it took the key.
    virtual bool key(const Key& /*key*/) { return false; }
    /// False once something else has ended it, such as an undo.
    [[nodiscard]] virtual bool isAlive() const { return true; }
    virtual void draw(Overlay& /*overlay*/) const {}
    /// What the keys and buttons do now, for the status bar.
    [[nodiscard]] virtual QString hint() const = 0;
};

namespace colors {
inline constexpr std::array<Rgba, 3> axes{{{0.94, 0.3, 0.33, 1}, {0.5, 0.8, 0.2, 1}, {0.25, 0.56, 0.98, 1}}};
inline constexpr Rgba lit{1, 0.9, 0.35, 1};
inline constexpr Rgba selected{1, 0.62, 0.15, 1};
inline constexpr Rgba plain{0.94, 0.95, 0.96, 1};
inline constexpr Rgba shadow{0.05, 0.06, 0.08, 0.55};
inline constexpr Rgba accent{0.35, 0.65, 1, 1};
inline constexpr Rgba cut{1, 0.33, 0.28, 1};
} // namespace colors

inline constexpr std::array<char, 3> axisNames{'X', 'Y', 'Z'};

} // namespace diorama
