#include "editor/ui/graphics/previews.h"

#include "editor/ui/graphics/qt_images.h"
#include "engine/core/assert.h"
#include "engine/geometry/shapes.h"
#include "engine/math/rotation.h"
#include "engine/reflect/codec.h"
#include "engine/render/tiling.h"
#include "engine/scene/nodes/light.h"

#include <QApplication>
#include <QImage>

namespace diorama {

namespace {

DrawList stageFor(std::unique_ptr<Geometry> shape) {
    Scene scene;
    auto light = makeObject<Light>();
    light->kind = LightKind::Directional;
    light->diffuse = light->specular = Vec3(0.8);
    light->local.rotation = fromEulerDegrees({-30, -30, 0});
    const bool built =
        scene.add(std::move(shape)) && scene.add(std::move(light)) && scene.set({}, "ambient", toValue(Vec3(0.4)));
    DIORAMA_ASSERT(built);
    scene.update();
    return buildDrawList(scene, {Affine::translating({0, 0, 2}), Frustum::parallel(1, 1, 1, 3), {0, 0, 1, 1}});
}

} // namespace

Result<std::unique_ptr<Previews>> Previews::create() {
    std::unique_ptr<Previews> previews(new Previews);
    DIORAMA_TRY(previews->m_context.start());
    previews->m_stages = {stageFor(makeObject<SphereShape>()), stageFor(makeObject<PanelShape>())};
    return previews;
}

QPixmap Previews::draw(const DrawState& drawState, Shape shape, int size) {
    // Drawn at twice the size and shrunk, which smooths the inside as well as the edge.
    const double scale = qApp->devicePixelRatio();
    const int side = 2 * static_cast<int>(std::ceil(size * scale));
    Frame frame{side, side, {}, true, {m_stages[static_cast<std::size_t>(shape)]}};
    DrawList& list = frame.views.front();
    list.view.viewport = {0, 0, side, side};
    DrawState& shown = list.drawStates.front() = drawState;
    shown.state<FogState>() = {};
    shown.state<DepthState>() = {};
    shown.state<ShadeState>().mode = std::max(drawState.state<ShadeState>().mode, ShadeMode::Pixel);
    list.sky = SkyLight::of({.enabled = true, .visible = false, .intensity = 0.6}, list.lightSets.back().ambient);
    shown.state<MaterialState>().lit &= shape == Shape::Ball;
    for (DrawLayer& layer : shown.layers) {
        layer.values.uv = 0;
    }

    const QImage large = draw(frame, 1);
    if (large.isNull()) {
        return {};
    }
    QPixmap pixmap =
        QPixmap::fromImage(large.scaled(side / 2, side / 2, Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
    pixmap.setDevicePixelRatio(scale);
    return pixmap;
}

QImage Previews::draw(const Frame& frame, int samples) {
    GlRenderer* renderer = m_context.enter();
    if (!renderer) {
        return {};
    }
    const Result<Bitmap> bitmap = drawBitmap(*renderer, frame, {.samples = samples});
    return bitmap ? viewOf(*bitmap).copy() : QImage();
}

QPixmap Previews::draw(const Surface& surface, int size) {
    DrawState drawState{stateValues(overridden({}, surface.states.get()))};
    addLayers(drawState, surface.textures);
    addPhysicalValues(drawState, &surface);
    return draw(drawState, Shape::Ball, size);
}

} // namespace diorama
