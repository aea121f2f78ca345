#include "editor/viewport/steering.h"

#include "editor/operations/placement.h"
#include "editor/viewport/picking.h"
#include "engine/math/rotation.h"
#include "engine/scene/nodes/camera.h"

namespace diorama {

namespace {

Affine frameOf(const FreeCamera& camera) {
    return {rotationMatrix(camera.rotation()), camera.eye()};
}

void frame(const PaneContext& context, const Box& box) {
    leaveCamera(context);
    // Something without size, such as a light, is shown with a little of its surroundings.
    const bool isPoint = box.isEmpty() || box.size() == Vec3(0);
    context.pane.camera.frame(isPoint ? Box::around(box.isEmpty() ? Vec3(0) : box.centre(), Vec3(4, 2, 4)) : box,
                              context.pane.rect.aspect());
    if (context.pane.isAxisView(context.scene())) {
        // Room for the rulers and the dimensions.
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
        m_start = m_camera = freeCameraAt(*through, context.pane.camera.distance);
        m_startLocal = through->local;
    }
}

Vec2 Steering::degreesFor(const Vec2& distance) const {
    return -distance * Vec2(1, m_context.settings.invertLook ? -1 : 1) * m_context.settings.turnSpeed /
           m_context.pane.pixelScale;
}

void Steering::orbit(const Vec2& distance) {
    m_camera.orbit(degreesFor(distance).x, degreesFor(distance).y);
    publish();
}

void Steering::look(const Vec2& distance) {
    const Vec2 degrees = 0.6 * degreesFor(distance);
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
    m_camera.zoom(factor, ray.at(Plane::through(m_camera.target, m_camera.forward()).intersect(ray).value_or(0)));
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
    for (const Hit& hit : hitsAt(m_context, position)) {
        if (std::isfinite(hit.distance)) {
            const Vec3 eye = m_camera.eye();
            m_camera.distance = std::max(dot(hit.point - eye, m_camera.forward()), 1e-3);
            m_camera.target = eye + m_camera.distance * m_camera.forward();
            return;
        }
    }
}

void Steering::publish() {
    const Camera* through = m_context.pane.throughCamera(m_context.scene());
    if (!m_gesture) {
        m_context.pane.camera = m_camera;
        return;
    }
    if (!through || !m_gesture->isActive()) {
        return;
    }
    m_context.pane.camera.distance = m_camera.distance;
    const Placement start{through->id, m_startLocal, through->parent()->world()};
    const bool turned = m_camera.yaw != m_start.yaw || m_camera.pitch != m_start.pitch;
    const Affine map =
        turned ? frameOf(m_camera) * frameOf(m_start).inverse() : Affine::translating(m_camera.eye() - m_start.eye());
    Command command;
    setTransform(command, *through, start.moved(rigidMotion(map)).transform);
    if (m_camera.orthographic && m_camera.distance != m_start.distance) {
        command.emplace_back(SetValue{through->id, "height", m_camera.height()});
    }
    m_gesture->update(std::move(command));
}

void Steering::finish(bool merge) {
    if (m_gesture) {
        m_gesture->commit(merge);
    }
}

void frameSelection(const PaneContext& context) {
    if (context.document.selection().isEmpty()) {
        frameScene(context);
    } else {
        frame(context, extentOf(context.document.selectedTops()));
    }
}

void frameScene(const PaneContext& context) {
    Box box = context.scene().root().worldBound().box();
    if (const ViewFilter filter = context.pane.filter(context.document);
        !filter.hidden->empty() || !filter.section.empty()) {
        box = {};
        for (const Geometry* geometry : cull(context.scene().root(), {}, filter).visible) {
            box.grow(geometry->worldBound().box());
        }
    }
    frame(context, box);
}

void leaveCamera(const PaneContext& context) {
    Pane& pane = context.pane;
    if (const Camera* through = pane.throughCamera(context.scene())) {
        const double fov = pane.camera.fov;
        pane.camera = freeCameraAt(*through, pane.camera.distance);
        pane.camera.fov = fov;
        pane.camera.orthographic = false;
    }
    pane.sceneCamera = {};
}

} // namespace diorama
