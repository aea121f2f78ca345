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

/// Previews are drawn at this multiple of their size and then shrunk, which smooths textures as well as edges.
constexpr int thumbnailSupersampling = 2;

/// Lists the draws of a shape alone under a sun, as an orthographic camera sees it from the front.
DrawList previewListOf(std::unique_ptr<Geometry> shape) {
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
    previews->m_ball = previewListOf(makeObject<SphereShape>());
    previews->m_square = previewListOf(makeObject<PanelShape>());
    return previews;
}

QPixmap Previews::draw(const DrawState& drawState, Shape shape, int size) {
    const double scale = qApp->devicePixelRatio();
    const int side = static_cast<int>(std::ceil(size * scale));
    const int largeSide = thumbnailSupersampling * side;

    Frame frame{largeSide, largeSide, {}, true, {shape == Shape::Ball ? m_ball : m_square}};
    DrawList& list = frame.views.front();
    list.view.viewport = {0, 0, largeSide, largeSide};
    list.sky = SkyLight::of({.enabled = true, .visible = false, .intensity = 0.6}, list.lightSets.back().ambient);

    // Fog and depth settings could hide the shape, and lighting by vertex would show its mesh.
    DrawState& shown = list.drawStates.front();
    shown = drawState;
    shown.state<FogState>() = {};
    shown.state<DepthState>() = {};
    shown.state<ShadeState>().mode = std::max(drawState.state<ShadeState>().mode, ShadeMode::Pixel);
    if (shape == Shape::Square) {
        shown.state<MaterialState>().lit = false;
    }

    // The shapes have only one set of texture coordinates.
    for (DrawLayer& layer : shown.layers) {
        layer.values.uv = 0;
    }

    const QImage large = draw(frame, 1);
    if (large.isNull()) {
        return {};
    }
    QPixmap pixmap = QPixmap::fromImage(large.scaled(side, side, Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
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

QPixmap Previews::draw(const Surface& surface, Shape shape, int size) {
    DrawState drawState{stateValues(overridden({}, surface.states.get()))};
    addLayers(drawState, surface.textures);
    addPhysicalValues(drawState, &surface);
    return draw(drawState, shape, size);
}

} // namespace diorama
