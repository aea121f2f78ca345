#include "editor/viewport/pane.h"

#include "editor/viewport/reference_images.h"
#include "engine/inside/cutaways.h"
#include "engine/math/rotation.h"
#include "engine/render/frames.h"

namespace diorama {

std::vector<Plane> Section::planes() const {
    // Each plane is moved in by this many metres. A face that lay in it would be torn by rounding.
    constexpr double inset = 1e-3;

    std::vector<Plane> planes;
    if (kind == SectionKind::Plane) {
        const Vec3 towardsKept = unitAxis(axis) * (flipped ? 1.0 : -1.0);
        planes.push_back(Plane::through(unitAxis(axis) * position, towardsKept));
    } else if (kind == SectionKind::Box) {
        // The designer may have given the corners in either order.
        const Vec3 low = min(box.min, box.max);
        const Vec3 high = max(box.min, box.max);
        for (int i = 0; i < 3; ++i) {
            planes.push_back(Plane::through(low, unitAxis(i)));
            planes.push_back(Plane::through(high, -unitAxis(i)));
        }
    }

    for (Plane& plane : planes) {
        plane.offset -= inset;
    }
    return planes;
}

void Pane::show(ViewDirection direction) {
    if (direction != ViewDirection::Perspective && !camera.orthographic && display.mode == DisplayMode::Lit) {
        display.mode = DisplayMode::Drawing;
    }
    setOrthographic(direction != ViewDirection::Perspective);
    camera.face(direction);
    if (direction != ViewDirection::Perspective) {
        camera.basis = workAxes;
    }
}

void Pane::setOrthographic(bool orthographic) {
    if (orthographic != camera.orthographic) {
        display.workLight = orthographic;
        display.fog = !orthographic;
    }
    if (!orthographic && camera.orthographic && display.mode == DisplayMode::Drawing) {
        display.mode = DisplayMode::Lit;
    }
    if (!orthographic) {
        camera.dropBasis();
    }
    camera.orthographic = orthographic;
    sceneCamera = {};
}

void Pane::lookThrough(Id id) {
    setOrthographic(false);
    sceneCamera = id;
}

void Pane::followWorkPlane(const Affine& workPlane) {
    workAxes = tidyRotation(glm::quat_cast(workPlane.linear()));
    if (camera.direction() != ViewDirection::Perspective) {
        camera.basis = workAxes;
    }
}

std::vector<View> Pane::views(const Scene& scene) const {
    const Camera* through = throughCamera(scene);
    if (through && !through->view(rect).viewport.isEmpty()) {
        return cameraViews(scene, *through, rect);
    }

    // Reference images are outside the scene's bound, but the near and far planes must not cut them.
    Box contents = scene.root().worldBound().box();
    contents.grow(boxOfReferenceImages(scene, {}));
    return {camera.view(rect, contents)};
}

std::optional<View> Pane::viewAt(const Scene& scene, const Vec2& position) const {
    const std::vector<View> all = views(scene);
    const auto found =
        std::find_if(all.rbegin(), all.rend(), [&](const View& view) { return view.viewport.contains(position); });
    if (found == all.rend()) {
        return std::nullopt;
    }
    return *found;
}

ViewFilter Pane::filter(const Document& document) const {
    ViewFilter filter{&document.hidden(), section.planes()};
    if (!document.cutaways() || isWhole || throughCamera(document.scene())) {
        return filter;
    }

    InsideOptions inside = document.inside();
    if (section.kind != SectionKind::None) {
        inside = {.opens = false, .hidesTools = inside.hidesTools};
    }

    const View seen = view(document.scene());
    filter.cutaway = document.cutaways()->forView(seen, inside);
    if (filter.cutaway) {
        filter.view = seen;
    }
    return filter;
}

void follow(FreeCamera& camera, const FreeCamera& leader, double heightRatio) {
    // The leader shows no depth, so the camera keeps its own place along the leader's line of sight.
    const Vec3 along = leader.forward();
    camera.target = leader.target + along * dot(camera.target - leader.target, along);
    camera.distance *= leader.height() * heightRatio / camera.height();
}

FreeCamera freeCameraAt(const Camera& camera, double distance) {
    FreeCamera free{
        .distance = distance, .fov = camera.fov, .orthographic = camera.projection == Projection::Orthographic};
    free.turnTo(camera.world().rigid().linear());
    free.target = camera.world().translation() + distance * free.forward();

    // A free camera has no height of its own, so it takes the angle that spans the same height at its target.
    if (free.orthographic) {
        free.fov = glm::degrees(2 * std::atan(camera.height / (2 * distance)));
    }
    return free;
}

} // namespace diorama
