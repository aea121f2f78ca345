#include "engine/render/shadows.h"

#include "engine/math/rotation.h"
#include "engine/scene/light.h"

namespace diorama {

namespace {

constexpr int exactSide = 4096;
constexpr int draftSide = 2048;

Affine frameAlong(const Vec3& direction, const Vec3& origin) {
    return {rotationMatrix(lookRotation(direction)), origin};
}

/// Looks along the sun at a box in its own axes, from beyond all that could cast on it.
View sunView(const Affine& axes, const Box& part, const Box& level) {
    const double margin = 1.02;
    const Vec3 half = max(part.size() / 2.0 * margin, 1e-3);
    const double back = 1 + level.size().z / 100;
    return {{axes.linear(), axes.point({part.centre().x, part.centre().y, level.max.z + back})},
            {true, -half.x, half.x, -half.y, half.y, 0, level.size().z + 2 * back}};
}

std::vector<View> sunViews(const Light& sun, const View& view, const Box& contents) {
    const Affine axes = frameAlong(sun.direction(), Vec3(0));
    const Box level = contents.transformed(axes.inverse());
    const double nearest = std::max(contents.distance(view.eye()), view.frustum.near);
    std::vector<View> views;
    for (const double reach : {10.0, 45.0}) {
        Box part;
        for (unsigned corner = 0; corner < 8; ++corner) {
            const double depth =
                corner < 4 ? view.frustum.near : (view.frustum.orthographic ? view.frustum.far : nearest + reach);
            part.grow(axes.inverse().point(
                view.frame.point(view.frustum.pointAt(Vec2(corner & 1U, (corner >> 1U) & 1U), depth))));
        }
        part = {max(part.min, level.min), min(part.max, level.max)};
        const bool helps = part.size().x > 0 && part.size().y > 0 &&
                           part.size().x * part.size().y < level.size().x * level.size().y / 2;
        if (helps && (views.empty() || !view.frustum.orthographic)) {
            views.push_back(sunView(axes, part, level));
        }
    }
    views.push_back(sunView(axes, level, level));
    return views;
}

std::vector<View> lampViews(const Light& lamp, const Box& contents) {
    const Vec3& origin = lamp.world().translation();
    const double far = std::max(std::min(lamp.range.value_or(infinity),
                                         length(max(abs(contents.min - origin), abs(contents.max - origin)))),
                                0.1) *
                       1.01;
    const double near = std::clamp(far / 500, 0.01, 0.2);
    if (lamp.kind == LightKind::Spot && lamp.angle <= 60) {
        return {{frameAlong(lamp.direction(), origin), Frustum::perspective(2 * lamp.angle + 4, 1, near, far)}};
    }
    // The sides overlap a little, so that the filter never reads past an edge.
    std::vector<View> views(6);
    for (int side = 0; side < 6; ++side) {
        views[side] = {frameAlong(unitAxis(side / 2) * (side % 2 == 0 ? 1.0 : -1.0), origin),
                       Frustum::perspective(94, 1, near, far)};
    }
    return views;
}

} // namespace

std::shared_ptr<const ShadowMaps> planShadows(const Scene& scene, const View& view, const DrawOptions& options) {
    const Box contents = scene.root().worldBound().box();
    std::vector<const Light*> lights;
    std::ranges::copy_if(scene.lights(), std::back_inserter(lights), [](const Light* light) {
        return light->shadows && light->kind != LightKind::Ambient && isShining(*light);
    });
    if (lights.empty() || contents.isEmpty()) {
        return nullptr;
    }
    std::ranges::sort(lights, {}, [&](const Light* light) {
        return std::pair(light->hasPosition() ? distance(light->world().translation(), view.eye()) : -1, light->id);
    });

    const auto shadows = std::make_shared<ShadowMaps>();
    std::vector<View> views;
    for (const Light* light : lights) {
        const std::vector<View> own =
            light->hasPosition() ? lampViews(*light, contents) : sunViews(*light, view, contents);
        if (views.size() + own.size() <= maxShadowMaps) {
            shadows->byLight[light->id] = {views.size(), own.size()};
            views.insert(views.end(), own.begin(), own.end());
        }
    }
    const int columns = static_cast<int>(std::ceil(std::sqrt(views.size())));
    const int cell = (options.details ? draftSide : exactSide) / std::max(columns, 2);
    shadows->side = cell * columns;
    // What a section cuts away still casts, so that a room is lit as it will be in the game.
    const DrawOptions casting{.filter = {options.filter.hidden},
                              .cull = options.cull,
                              .details = options.details,
                              .purpose = Purpose::Depth,
                              .viewer = view,
                              .depth = 1};
    for (int i = 0; i < std::ssize(views); ++i) {
        views[i].viewport = {i % columns * cell, i / columns * cell, cell, cell};
        shadows->maps.push_back(buildDrawList(scene, views[i], casting));
    }
    return shadows;
}

} // namespace diorama
