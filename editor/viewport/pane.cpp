#include "editor/viewport/pane.h"

#include "engine/render/frames.h"

namespace diorama {

std::vector<Plane> Section::planes() const {
    std::vector<Plane> planes;
    if (kind == SectionKind::Plane) {
        planes.push_back(Plane::through(unitAxis(axis) * position, unitAxis(axis) * (flipped ? 1.0 : -1.0)));
    }
    for (int i = 0; kind == SectionKind::Box && i < 3; ++i) {
        planes.push_back(Plane::through(min(box.min, box.max), unitAxis(i)));
        planes.push_back(Plane::through(max(box.min, box.max), -unitAxis(i)));
    }
    return planes;
}

void Pane::show(ViewDirection direction) {
    setOrthographic(direction != ViewDirection::Perspective);
    camera.face(direction);
}

void Pane::setOrthographic(bool orthographic) {
    if (orthographic != camera.orthographic) {
        display.workLight = orthographic;
        display.fog = !orthographic;
    }
    camera.orthographic = orthographic;
    sceneCamera = {};
}

void Pane::lookThrough(Id id) {
    setOrthographic(false);
    sceneCamera = id;
}

std::vector<View> Pane::views(const Scene& scene) const {
    if (const Camera* through = throughCamera(scene); through && !through->view(rect).viewport.isEmpty()) {
        return cameraViews(scene, *through, rect);
    }
    return {camera.view(rect, scene.root().worldBound().box())};
}

std::optional<View> Pane::viewAt(const Scene& scene, const Vec2& position) const {
    const std::vector<View> all = views(scene);
    const auto found =
        std::find_if(all.rbegin(), all.rend(), [&](const View& view) { return view.viewport.contains(position); });
    return found == all.rend() ? std::nullopt : std::optional(*found);
}

void follow(FreeCamera& camera, const FreeCamera& leader, double heightRatio) {
    // The leader says nothing about the direction that it looks along.
    const Vec3 along = leader.forward();
    camera.target = leader.target + along * dot(camera.target - leader.target, along);
    camera.distance *= leader.height() * heightRatio / camera.height();
}

FreeCamera freeCameraAt(const Camera& camera, double distance) {
    const Mat3 axes = camera.world().rigid().linear();
    const Vec3 forward = -axes[2];
    // Looking straight up or down, only the top of the picture tells which way it faces.
    const Vec3 heading = std::abs(forward.y) < 1 - 1e-9 ? forward : -forward.y * axes[1];
    FreeCamera free{.yaw = glm::degrees(std::atan2(-heading.x, -heading.z)),
                    .pitch = glm::degrees(std::asin(std::clamp(forward.y, -1.0, 1.0))),
                    .distance = distance,
                    .fov = camera.fov,
                    .orthographic = camera.projection == Projection::Orthographic};
    if (free.orthographic) {
        free.fov = glm::degrees(2 * std::atan(camera.height / (2 * distance)));
    }
    free.target = camera.world().translation() + distance * free.forward();
    return free;
}

} // namespace diorama
