#pragma once

#include "editor/document/document.h"
#include "engine/query/regions.h"
#include "engine/render/draw_state.h"
#include "engine/render/free_camera.h"

namespace diorama {

enum class SectionKind : std::uint8_t { None, Plane, Box };

/// What a pane cuts away.
struct Section {
    SectionKind kind = SectionKind::None;
    /// A plane keeps what lies below `position` on this axis, or above it when flipped.
    int axis = 1;
    double position = 2;
    bool flipped = false;
    /// A box keeps what lies inside it.
    Box box{Vec3(-4, 0, -4), Vec3(4)};

    /// What is kept lies inside all of these.
    [[nodiscard]] std::vector<Plane> planes() const;

    friend bool operator==(const Section&, const Section&) = default;
};

/// All that one pane shows and how. It knows nothing of the widget, so it outlives any window that it is in.
struct Pane {
    FreeCamera camera;
    /// The axes that its axis views look along, which are those of the document's work plane.
    Quat workAxes{1, 0, 0, 0};
    /// While the scene has this camera, the pane looks through it instead of `camera`.
    Id sceneCamera;
    DisplayOptions display;
    Section section;
    /// Whether it shows the level as a player would see it, with nothing left out to look inside.
    bool isWhole = false;
    bool grid = true;
    bool icons = true;
    bool bounds = false;
    bool statistics = false;
    /// While it is set, the pane culls for this view instead of its own, so that the designer can see what is culled.
    std::optional<View> frozen;
    std::optional<Segment> measurement;
    /// It is in device pixels, as all positions in this layer are.
    PixelRect rect{0, 0, 640, 360};
    /// How many device pixels make one logical pixel.
    double pixelScale = 1;

    /// Turns to a standard view. One along an axis starts as a drawing, and one in perspective as lit.
    void show(ViewDirection direction);
    /// An orthographic view starts with a work light and no fog, and a perspective one with the scene's own. Either
    /// stops looking through a scene camera.
    void setOrthographic(bool orthographic);
    void lookThrough(Id id);
    /// Makes its axis views look along the axes of a work plane, now and from now on.
    void followWorkPlane(const Affine& workPlane);

    /// The scene camera that it looks through, or null.
    [[nodiscard]] const Camera* throughCamera(const Scene& scene) const {
        return sceneCamera ? scene.find<Camera>(sceneCamera) : nullptr;
    }
    /// Whether it looks straight along an axis of the work plane, without perspective.
    [[nodiscard]] bool isAxisView(const Scene& scene) const {
        return !throughCamera(scene) && camera.direction() != ViewDirection::Perspective;
    }
    /// The main view, followed by one for each inset camera that shows.
    [[nodiscard]] std::vector<View> views(const Scene& scene) const;
    [[nodiscard]] View view(const Scene& scene) const { return views(scene).front(); }
    /// The topmost view that covers a position, if any does.
    [[nodiscard]] std::optional<View> viewAt(const Scene& scene, const Vec2& position) const;
    /// What it leaves out. A section of the designer's own takes the place of the level's cutaway.
    [[nodiscard]] ViewFilter filter(const Document& document) const;

    friend bool operator==(const Pane&, const Pane&) = default;
};

/// Gives an orthographic camera the centre and scale of another. `heightRatio` is its pane's height over the leader's.
void follow(FreeCamera& camera, const FreeCamera& leader, double heightRatio);

/// A free camera at a scene camera's place, with its target `distance` ahead. It leaves out any roll.
FreeCamera freeCameraAt(const Camera& camera, double distance);

} // namespace diorama
