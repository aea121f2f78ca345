#include "editor/viewport/steering.h"

#include "editor/operations/placement.h"
#include "editor/viewport/picking.h"
#include "editor/viewport/reference_images.h"
#include "engine/math/rotation.h"
#include "engine/render/frames.h"
#include "engine/scene/nodes/camera.h"

namespace diorama {

namespace {

Affine frameOf(const FreeCamera& camera) {
    return {rotationMatrix(camera.rotation()), camera.eye()};
}

void frameBox(const PaneContext& context, const Box& box) {
    leaveCamera(context);

    // Something without size, such as a light, is shown with a little of its surroundings.
    const Vec3 surroundings(4, 2, 4);
    Box shown = box;
    if (box.isEmpty()) {
        shown = Box::around(Vec3(0), surroundings);
    } else if (box.size() == Vec3(0)) {
        shown = Box::around(box.centre(), surroundings);
    }
    context.pane.camera.frame(shown, context.pane.rect.aspect());

    // An axis view needs room for the rulers and the dimensions.
    if (context.pane.isAxisView(context.scene())) {
        context.pane.camera.distance *= 1.18;
    }
}

} // namespace

Steering::Steering(const PaneContext& context) : m_context(context), m_camera(context.pane.camera) {
    const Camera* through = context.pane.throughCamera(context.scene());
    if (through && through->isLocked()) {
        leaveCamera(context);
        m_camera = context.pane.camera;
    } else if (through) {
        m_gesture.emplace(context.document, QObject::tr("Steer %1").arg(displayName(*through)));
        m_camera = freeCameraAt(*through, context.pane.camera.distance);
        m_start = m_camera;
        m_startLocal = through->local;
    }
}

Vec2 Steering::degreesFor(const Vec2& distance) const {
    const Vec2 signs(1, m_context.settings.invertLook ? -1 : 1);
    return -distance * signs * m_context.settings.turnSpeed / m_context.pane.pixelScale;
}

void Steering::orbit(const Vec2& distance) {
    const Vec2 degrees = degreesFor(distance);
    m_camera.orbit(degrees.x, degrees.y);
    publish();
}

void Steering::look(const Vec2& distance) {
    const Vec2 degrees = lookSpeedFactor * degreesFor(distance);
    m_camera.look(degrees.x, degrees.y);
    publish();
}

void Steering::pan(const Vec2& distance) {
    const double pixelSize = m_camera.height() / m_context.view().viewport.height;
    m_camera.target += frameOf(m_camera).vector(Vec3(-distance.x, distance.y, 0) * pixelSize);
    publish();
}

void Steering::zoom(double factor, const Vec2& position) {
    const Ray ray = m_context.view().rayThrough(position);
    const Plane targetPlane = Plane::through(m_camera.target, m_camera.forward());
    const Vec3 fixedPoint = ray.at(targetPlane.intersect(ray).value_or(0));
    m_camera.zoom(factor, fixedPoint);
    publish();
}

void Steering::fly(const Vec3& distance) {
    m_camera.target += frameOf(m_camera).vector({distance.x, 0, -distance.z}) + Vec3(0, distance.y, 0);
    publish();
}

void Steering::focusOn(const Vec2& position) {
    if (m_camera.orthographic) {
        return;
    }

    const std::optional<Hit> hit = surfaceAt(m_context, position);
    if (!hit) {
        return;
    }

    // The eye stays where it is, and the target stays in front of it.
    constexpr double minDistance = 1e-3;
    const Vec3 eye = m_camera.eye();
    m_camera.distance = std::max(dot(hit->point - eye, m_camera.forward()), minDistance);
    m_camera.target = eye + m_camera.distance * m_camera.forward();
}

void Steering::publish() {
    if (!m_gesture) {
        m_context.pane.camera = m_camera;
        return;
    }

    const Camera* through = m_context.pane.throughCamera(m_context.scene());
    if (through && m_gesture->isActive()) {
        // A scene camera has no target, so the pane remembers the distance to it.
        m_context.pane.camera.distance = m_camera.distance;
        m_gesture->update(commandToMove(*through));
    }
}

Command Steering::commandToMove(const Camera& sceneCamera) const {
    // The scene camera makes the free one's motion since the start, so it keeps its own roll. If that has not turned,
    // a pure translation keeps rounding out of the rotation.
    const bool hasTurned = m_camera.yaw != m_start.yaw || m_camera.pitch != m_start.pitch;
    const Affine motion = hasTurned ? frameOf(m_camera) * frameOf(m_start).inverse()
                                    : Affine::translating(m_camera.eye() - m_start.eye());
    const Placement start{sceneCamera.id, m_startLocal, sceneCamera.parent()->world()};
    Command command;
    setTransform(command, sceneCamera, start.moved(rigidMotion(motion)).transform);

    // Without perspective, zooming changes the height that the camera takes in.
    if (m_camera.orthographic && m_camera.distance != m_start.distance) {
        command.emplace_back(SetValue{sceneCamera.id, "height", m_camera.height()});
    }
    return command;
}

void Steering::finish(bool merge) {
    if (m_gesture) {
        m_gesture->commit(merge);
    }
}

void frameSelection(const PaneContext& context) {
    if (context.document.selection().isEmpty()) {
        frameScene(context);
        return;
    }

    Box box = extentOf(context.document.selectedTops());
    for (const Spatial* top : context.document.selectedTops()) {
        if (const auto* reference = dynamic_cast<const ReferenceImage*>(top)) {
            box.grow(reference->box().transformed(reference->world()));
        }
    }
    frameBox(context, box);
}

void frameScene(const PaneContext& context) {
    const ViewFilter filter = context.pane.filter(context.document);
    Box box = boxOfReferenceImages(context.scene(), filter);
    if (!filter.hidesSubtrees() && filter.section.empty()) {
        box.grow(context.scene().root().worldBound().box());
        frameBox(context, box);
        return;
    }

    // The root's bound would include what the pane leaves out.
    for (const Geometry* geometry : cull(context.scene().root(), {}, filter).visible) {
        box.grow(geometry->worldBound().box());
    }
    frameBox(context, box);
}

void frameLevel(const PaneContext& context) {
    const ViewFilter filter{&context.document.hidden()};
    Box box = boxOfReferenceImages(context.scene(), filter);
    box.grow(levelExtentOf(context.scene(), filter));
    frameBox(context, box);
}

void leaveCamera(const PaneContext& context) {
    Pane& pane = context.pane;
    if (const Camera* through = pane.throughCamera(context.scene())) {
        // The pane's own camera keeps its field of view, and has perspective.
        const double fov = pane.camera.fov;
        pane.camera = freeCameraAt(*through, pane.camera.distance);
        pane.camera.fov = fov;
        pane.camera.orthographic = false;
    }
    pane.sceneCamera = {};
}

} // namespace diorama
