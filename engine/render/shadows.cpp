#include "engine/render/shadows.h"

#include "engine/math/rotation.h"
#include "engine/scene/nodes/light.h"

namespace diorama {

namespace {

/// The sides of the atlas that holds all shadow maps, in pixels.
constexpr int exactAtlasSide = 4096;
constexpr int draftAtlasSide = 2048;

/// How far a sun's inner cascades reach beyond the nearest part of the level, in metres.
constexpr std::array cascadeReaches{10.0, 45.0};

/// A wider spot would stretch one map too thin, and takes a cube as a point light does.
constexpr double maxSingleMapAngle = 60;
/// A lamp's maps are this many degrees wider than they need be, so that the filter never reads past an edge.
constexpr double filterMarginDegrees = 4;

Affine frameAlong(const Vec3& direction, const Vec3& origin) {
    return {rotationMatrix(lookRotation(direction)), origin};
}

/// An orthographic view along the sun at `part`, from behind every caster. Both boxes are in the sun's axes.
View cascadeView(const Affine& axes, const Box& part, const Box& level) {
    constexpr double filterMargin = 1.02;
    constexpr double minHalfSide = 1e-3;
    const Vec3 half = max(part.size() / 2.0 * filterMargin, minHalfSide);

    // The depth range holds the whole level, with some room at both ends.
    const double depthMargin = 1 + level.size().z / 100;
    const Vec3 eye = axes.point({part.centre().x, part.centre().y, level.max.z + depthMargin});
    const Frustum frustum{.orthographic = true,
                          .left = -half.x,
                          .right = half.x,
                          .bottom = -half.y,
                          .top = half.y,
                          .near = 0,
                          .far = level.size().z + 2 * depthMargin};
    return {{axes.linear(), eye}, frustum};
}

/// The box around a view's volume from its near plane to `depth`, in another frame.
Box boxOfViewSlice(const View& view, double depth, const Affine& fromWorld) {
    Box slice;
    for (const double cornerDepth : {view.frustum.near, depth}) {
        for (const Vec2& corner : {Vec2(0, 0), Vec2(1, 0), Vec2(0, 1), Vec2(1, 1)}) {
            slice.grow(fromWorld.point(view.frame.point(view.frustum.pointAt(corner, cornerDepth))));
        }
    }
    return slice;
}

/// These are cascaded shadow maps. The first covers what is near the eye in fine detail, each next one covers more of
/// the view, and the last covers the whole level.
std::vector<View> sunCascades(const Light& sun, const View& view, const Box& contents) {
    const Affine axes = frameAlong(sun.direction(), Vec3(0));
    const Box level = contents.transformed(axes.inverse());
    const double nearest = std::max(contents.distance(view.eye()), view.frustum.near);

    std::vector<View> cascades;
    for (const double reach : cascadeReaches) {
        const double depth = view.frustum.orthographic ? view.frustum.far : nearest + reach;
        const Box slice = boxOfViewSlice(view, depth, axes.inverse());
        const Box part{max(slice.min, level.min), min(slice.max, level.max)};

        // A cascade that covers half the level would be hardly sharper than the last one.
        const Vec3 size = part.size();
        if (size.x > 0 && size.y > 0 && size.x * size.y < level.size().x * level.size().y / 2) {
            cascades.push_back(cascadeView(axes, part, level));
        }

        // Without perspective, all depths need the same detail.
        if (view.frustum.orthographic) {
            break;
        }
    }

    cascades.push_back(cascadeView(axes, level, level));
    return cascades;
}

/// A narrow spot has one view, and any other lamp the six faces of a cube.
std::vector<View> lampViews(const Light& lamp, const Box& contents) {
    // Depth is most precise when near and far lie close, so they follow how far the light gets.
    const Vec3& origin = lamp.world().translation();
    const double farthestCorner = length(max(abs(contents.min - origin), abs(contents.max - origin)));
    const double lightRange = std::min(lamp.range.value_or(infinity), farthestCorner);
    const double far = 1.01 * std::max(lightRange, 0.1);
    const double near = std::clamp(far / 500, 0.01, 0.2);

    if (lamp.kind == LightKind::Spot && lamp.angle <= maxSingleMapAngle) {
        return {{frameAlong(lamp.direction(), origin),
                 Frustum::perspective(2 * lamp.angle + filterMarginDegrees, 1, near, far)}};
    }

    std::vector<View> sides;
    for (int axis = 0; axis < 3; ++axis) {
        for (const double sign : {1.0, -1.0}) {
            sides.push_back({frameAlong(unitAxis(axis) * sign, origin),
                             Frustum::perspective(90 + filterMarginDegrees, 1, near, far)});
        }
    }
    return sides;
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

    // If the atlas cannot hold them all, suns come first, and then the lamps that are nearest to the eye.
    std::ranges::sort(lights, {}, [&](const Light* light) {
        const double fromEye = light->hasPosition() ? distance(light->world().translation(), view.eye()) : -1;
        return std::pair(fromEye, light->id);
    });

    const auto shadows = std::make_shared<ShadowMaps>();
    std::vector<View> views;
    for (const Light* light : lights) {
        const std::vector<View> own =
            light->hasPosition() ? lampViews(*light, contents) : sunCascades(*light, view, contents);
        if (views.size() + own.size() <= maxShadowMaps) {
            shadows->byLight[light->id] = {views.size(), own.size()};
            views.insert(views.end(), own.begin(), own.end());
        }
    }

    // The atlas is a grid of equal cells.
    const int columns = static_cast<int>(std::ceil(std::sqrt(views.size())));
    const int cell = (options.details ? draftAtlasSide : exactAtlasSide) / std::max(columns, 2);
    shadows->side = cell * columns;

    // What a section cuts away still casts, so that a room is lit as it will be in the game.
    const DrawOptions depthPass{.filter = {options.filter.hidden},
                                .cull = options.cull,
                                .details = options.details,
                                .purpose = Purpose::Depth,
                                .viewer = view,
                                .depth = 1};
    for (int i = 0; i < std::ssize(views); ++i) {
        views[i].viewport = {i % columns * cell, i / columns * cell, cell, cell};
        shadows->maps.push_back(buildDrawList(scene, views[i], depthPass));
    }
    return shadows;
}

} // namespace diorama
