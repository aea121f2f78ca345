#include "editor/viewport/picking.h"

#include "editor/operations/placement.h"
#include "editor/operations/storey_edits.h"
#include "editor/viewport/appearance.h"
#include "editor/viewport/blockout_overlay.h"
#include "editor/viewport/edge_picking.h"
#include "engine/inside/cutaway.h"
#include "engine/scene/nodes/prefab.h"

#include <compare>
#include <map>
#include <unordered_map>

namespace diorama {

namespace {

// These are in logical pixels.
constexpr double iconRadius = 12;
constexpr double dotRadius = 4;
constexpr double linePickTolerance = 4;

constexpr std::size_t maxIcons = 2000;

/// A square of the grid in which icons are counted.
struct IconSquare {
    int column = 0;
    int row = 0;

    friend auto operator<=>(const IconSquare&, const IconSquare&) = default;
};

/// Makes dots of icons that would hide each other and the level.
void markCrowded(std::vector<Icon>& icons, const View& view, double pixelScale) {
    // Of more than a few, an icon is a dot while it would be wider than this many metres.
    constexpr std::size_t fewIcons = 20;
    constexpr double maxMetresCovered = 1.6;
    constexpr int maxInOneSquare = 3;
    const double side = 4 * iconRadius * pixelScale;
    const auto squareOf = [side](const Icon& icon) {
        return IconSquare{static_cast<int>(icon.position.x / side), static_cast<int>(icon.position.y / side)};
    };

    std::map<IconSquare, int> counts;
    for (const Icon& icon : icons) {
        ++counts[squareOf(icon)];
    }
    for (Icon& icon : icons) {
        const double metresCovered =
            2 * iconRadius * pixelScale * view.pixelSizeAt(icon.spatial->world().translation());
        icon.isDot =
            counts[squareOf(icon)] > maxInOneSquare || (icons.size() > fewIcons && metresCovered > maxMetresCovered);
    }
}

/// Where a spatial's icon is in a view. It is unset if the icon does not show there.
std::optional<Vec2> iconPositionOf(const Spatial& spatial, const View& view, const ViewFilter& filter) {
    // An orthographic view shows the icons at every depth.
    const Vec3& origin = spatial.world().translation();
    const std::optional<Vec2> position = view.frustum.orthographic ? Vec2(view.project(origin)) : view.pixelOf(origin);

    if (position && view.viewport.contains(*position) && filter.shows(spatial) && filter.showsPlace(origin)) {
        return position;
    }
    return std::nullopt;
}

/// Drops the icons that lie behind walls in perspective, unless they are selected. `icons` come farthest first.
void dropHiddenIcons(std::vector<Icon>& icons, const PaneContext& context, const View& view, const ViewFilter& filter) {
    // Each test is a ray. The icons beyond this many are far off, and crowd into dots.
    constexpr std::size_t maxTested = 400;
    // In metres. A lamp's light may sit a little way inside its fixture.
    constexpr double slack = 0.3;

    const DisplayMode mode = context.pane.display.mode;
    if (view.frustum.orthographic || mode == DisplayMode::Wireframe || mode == DisplayMode::XRay) {
        return;
    }

    std::vector<Icon> shown;
    for (std::size_t i = 0; i < icons.size(); ++i) {
        const Vec3& place = icons[i].spatial->world().translation();
        const Vec3 beforeIt = place - view.directionTo(place) * std::min(slack, distance(place, view.eye()));
        const bool isTested = icons.size() - i <= maxTested && !isInSelection(context.document, *icons[i].spatial);
        if (!isTested || !context.document.picker().isBlocked(context.scene(), view.eye(), beforeIt, filter)) {
            shown.push_back(icons[i]);
        }
    }
    icons = std::move(shown);
}

/// The first hit that is not on a screen polygon, which lies at an infinite distance.
std::optional<Hit> firstInWorld(const std::vector<Hit>& hits) {
    const auto found = std::ranges::find_if(hits, [](const Hit& hit) { return std::isfinite(hit.distance); });
    if (found == hits.end()) {
        return std::nullopt;
    }
    return *found;
}

Vec3 pointInEmptySpace(const PaneContext& context, const Vec2& position) {
    const View view = context.view();
    const Ray ray = view.rayThrough(position);
    const FreeCamera& camera = context.pane.camera;

    // In perspective, the work plane does not count behind the eye, or so near the horizon that it is very far away.
    const Affine workPlane = groundPlaneOf(context.document);
    const Ray local = workPlane.inverse().ray(ray);
    if (const auto toGround = Plane().intersect(local)) {
        const bool isNear = *toGround > 0 && *toGround < 10 * camera.distance;
        if (view.frustum.orthographic || isNear) {
            return workPlane.point(local.at(*toGround) * Vec3(1, 0, 1));
        }
    }

    // Otherwise the point is as far away as the camera's target.
    if (view.frustum.orthographic) {
        return ray.at(dot(camera.target - ray.origin, ray.direction));
    }
    return ray.at(camera.distance);
}

/// The point of a hit, or else the one in empty space under a position, snapped as the settings ask.
Vec3 placeOn(const PaneContext& context, const std::optional<Hit>& hit, const Vec2& position) {
    // Snapping may take a point this many metres off the surface that it was dropped on, which is too little to see.
    constexpr double maxOffSurface = 0.02;
    // What is not snapped to the grid is rounded to a millimetre, so that its numbers are short.
    constexpr double roundingStep = 1e-3;

    const Affine workPlane = groundPlaneOf(context.document);
    Vec3 place = workPlane.inverse().point(hit ? hit->point : pointInEmptySpace(context, position));
    for (int axis = 0; axis < 3; ++axis) {
        const double onGrid = snapped(place[axis], context.settings.gridStep);
        const bool isAlongNormal = hit && axis == dominantAxis(hit->normal * workPlane.linear());
        const bool leavesSurface = isAlongNormal && std::abs(onGrid - place[axis]) > maxOffSurface;
        if (context.settings.snap && !leavesSurface) {
            place[axis] = onGrid;
        } else {
            place[axis] = snapped(place[axis], roundingStep);
        }
    }
    return tidy(workPlane.point(place));
}

/// The floor a metre out from a wall, or halfway to the next wall if that is nearer.
std::optional<Hit> floorBefore(const PaneContext& context, const Hit& wall) {
    // The first ray starts this far from the wall, so that it does not hit that wall again.
    constexpr double rayOffset = 1e-3;
    const auto cast = [&](const Ray& ray) {
        return context.document.picker().cast(context.scene(), ray, context.pane.filter(context.document));
    };

    const Vec3 outwards = normalize(wall.normal * Vec3(1, 0, 1));
    double clearance = 1;
    if (const std::optional<Hit> opposite = cast({wall.point + rayOffset * outwards, outwards})) {
        clearance = std::min(clearance, opposite->distance / 2);
    }
    return cast({wall.point + outwards * clearance, {0, -1, 0}});
}

/// What a click on a spatial can select: the ancestors that are picked as one, outermost first, and then itself.
std::vector<const Spatial*> pickChainOf(const Spatial& spatial) {
    std::vector<const Spatial*> chain{&spatial};
    for (const Node* ancestor = spatial.parent(); ancestor; ancestor = ancestor->parent()) {
        const bool isClosedPrefab = ancestor->asPrefab() && !ancestor->asPrefab()->open;
        if (ancestor->selectAsOne || isClosedPrefab) {
            chain.insert(chain.begin(), ancestor);
        }
    }
    return chain;
}

/// The pixels between two corners, both included.
PixelRect pixelsBetween(const Vec2& from, const Vec2& to) {
    // This keeps a pointer that is far outside the pane within the range of an int.
    constexpr double maxCoordinate = 1e6;
    const auto pixelAt = [&](const Vec2& position) {
        return glm::ivec2(floor(clamp(position, Vec2(-maxCoordinate), Vec2(maxCoordinate))));
    };

    const glm::ivec2 low = pixelAt(min(from, to));
    const glm::ivec2 size = pixelAt(max(from, to)) - low + 1;
    return {low.x, low.y, size.x, size.y};
}

/// The geometries and the owners of the icons that a rectangle of a view takes in, without the locked ones.
std::vector<const Spatial*> unlockedIn(const PaneContext& context, const View& view, const PixelRect& rect) {
    const ViewFilter filter = context.pane.filter(context.document);
    auto geometries =
        geometriesIn(context.scene(), PlaneSet(view.part(rect).planes()), context.settings.marquee, filter);
    std::erase_if(geometries, [&](const Geometry* each) { return filter.cutaway && !filter.cutaway->holds(*each); });

    std::vector<const Spatial*> found(geometries.begin(), geometries.end());
    for (const Icon& icon : iconsIn(context)) {
        if (rect.contains(icon.position)) {
            found.push_back(icon.spatial);
        }
    }

    std::erase_if(found, [](const Spatial* spatial) { return spatial->isLocked(); });
    return found;
}

} // namespace

std::vector<Icon> iconsIn(const PaneContext& context) {
    if (!context.pane.icons) {
        return {};
    }

    const View view = context.view();
    const ViewFilter filter = context.pane.filter(context.document);
    std::vector<Icon> icons;
    for (const auto& [type, spatials] : context.scene().spatialsByType()) {
        if (!appearancePart(*type, &AnyAppearance::iconInPanes)) {
            continue;
        }
        for (const Spatial* spatial : spatials) {
            const std::optional<Vec2> position = iconPositionOf(*spatial, view, filter);
            if (position && spatial->id != context.pane.sceneCamera) {
                icons.push_back({spatial, *position});
            }
        }
    }

    // The id breaks ties, so that the order does not depend on that of the scene's lists.
    std::ranges::sort(icons, {}, [&](const Icon& icon) {
        return std::pair(-view.depthOf(icon.spatial->world().translation()), icon.spatial->id.bits());
    });
    if (icons.size() > maxIcons) {
        icons.erase(icons.begin(), icons.end() - static_cast<std::ptrdiff_t>(maxIcons));
    }

    dropHiddenIcons(icons, context, view, filter);
    markCrowded(icons, view, context.pane.pixelScale);

    // From afar, the hundreds of entities in a map would bury its rooms.
    constexpr std::ptrdiff_t maxDotsOverRooms = 40;
    if (!view.frustum.orthographic && filter.cutaway && std::ranges::count_if(icons, &Icon::isDot) > maxDotsOverRooms) {
        std::erase_if(icons,
                      [&](const Icon& icon) { return icon.isDot && !isInSelection(context.document, *icon.spatial); });
    }
    return icons;
}

std::vector<Hit> hitsAt(const PaneContext& context, const Vec2& position) {
    const std::optional<View> view = context.pane.viewAt(context.scene(), position);
    if (!view) {
        return {};
    }
    return context.document.picker().pick(context.scene(), *view, position, context.pane.filter(context.document),
                                          linePickTolerance * context.pane.pixelScale);
}

std::optional<Hit> surfaceAt(const PaneContext& context, const Vec2& position, const Spatial* ignored) {
    std::vector<Hit> hits = hitsAt(context, position);
    std::erase_if(hits, [&](const Hit& hit) { return ignored && hit.geometry->isWithin(*ignored); });
    return firstInWorld(hits);
}

std::optional<Hit> hitBehindSelection(const PaneContext& context, const Vec2& position) {
    std::vector<Hit> hits = hitsAt(context, position);
    std::erase_if(hits, [&](const Hit& hit) { return isInSelection(context.document, *hit.geometry); });
    return firstInWorld(hits);
}

std::vector<const Spatial*> selectableAt(const PaneContext& context, const Vec2& position) {
    // The icons come farthest first, so each goes in front of the others.
    std::vector<const Spatial*> under;
    for (const Icon& icon : iconsIn(context)) {
        const double radius = icon.isDot ? dotRadius : iconRadius;
        if (distance(icon.position, position) <= radius * context.pane.pixelScale) {
            under.insert(under.begin(), icon.spatial);
        }
    }

    const std::vector<Hit> hits = hitsAt(context, position);
    const std::vector<const Solid*> cutters =
        cuttersAt(context, position, hits.empty() ? infinity : hits.front().distance);
    under.insert(under.end(), cutters.begin(), cutters.end());
    for (const Geometry* geometry : linesAt(context, position)) {
        under.push_back(&geometry->object());
    }

    // A wireframe shows nothing of a solid's faces.
    const bool isWireframe = context.pane.display.mode == DisplayMode::Wireframe;
    for (const Hit& hit : hits) {
        if (!isWireframe || !dynamic_cast<const Solid*>(hit.geometry)) {
            under.push_back(&hit.geometry->object());
        }
    }

    std::vector<const Spatial*> selectable;
    for (const Spatial* spatial : under) {
        if (spatial->isLocked()) {
            continue;
        }
        for (const Spatial* candidate : pickChainOf(*spatial)) {
            if (std::ranges::count(selectable, candidate) == 0) {
                selectable.push_back(candidate);
            }
        }
    }
    return selectable;
}

std::vector<Id> selectableIn(const PaneContext& context, const Vec2& from, const Vec2& to) {
    const View view = context.pane.viewAt(context.scene(), from).value_or(context.view());
    const PixelRect rect = pixelsBetween(from, to).intersected(view.viewport);
    if (rect.isEmpty()) {
        return {};
    }

    // Each spatial stands for the outermost group that is picked as one with it, or else for itself.
    std::vector<const Spatial*> picked;
    std::unordered_map<const Spatial*, std::size_t> geometryCounts;
    for (const Spatial* spatial : unlockedIn(context, view, rect)) {
        const Spatial* outermost = pickChainOf(spatial->object()).front();
        const auto [entry, isNew] = geometryCounts.try_emplace(outermost, 0);
        if (isNew) {
            picked.push_back(outermost);
        }
        if (spatial->asGeometry()) {
            ++entry->second;
        }
    }

    // A door inside a room that is taken goes with that room.
    for (const Solid* cutter : cuttersWithin(context, rect)) {
        const Spatial* outermost = pickChainOf(*cutter).front();
        const bool goesWithParent =
            geometryCounts.contains(outermost->parent()) && context.settings.marquee == Containment::Touching;
        if (!cutter->isLocked() && !goesWithParent && geometryCounts.try_emplace(outermost, 0).second) {
            picked.push_back(outermost);
        }
    }

    // A group is enclosed only if all the geometries that it shows are.
    if (context.settings.marquee == Containment::Enclosed) {
        const ViewFilter filter = context.pane.filter(context.document);
        std::erase_if(picked, [&](const Spatial* spatial) {
            return spatial->asNode() && geometryCounts.at(spatial) < cull(*spatial, {}, filter).visible.size();
        });
    }
    return idsOf(picked);
}

bool isInSelection(const Document& document, const Spatial& spatial) {
    for (const Spatial* step = &spatial; step; step = step->parent()) {
        if (document.selection().contains(step->id)) {
            return true;
        }
    }
    return false;
}

Vec3 pointAt(const PaneContext& context, const Vec2& position) {
    const std::optional<Hit> hit = surfaceAt(context, position);
    return hit ? hit->point : pointInEmptySpace(context, position);
}

Vec3 placeAt(const PaneContext& context, const Vec2& position, const Spatial* ignored) {
    const std::optional<Hit> hit = surfaceAt(context, position, ignored);
    return placeOn(context, hit, position);
}

Vec3 placeInMiddle(const PaneContext& context) {
    const Vec2 middle = Vec2(context.pane.rect.width, context.pane.rect.height) / 2.0;
    const std::optional<Hit> hit = surfaceAt(context, middle);

    const bool isWall = hit && dominantAxis(hit->normal) != 1;
    if (isWall) {
        if (const std::optional<Hit> ground = floorBefore(context, *hit)) {
            return placeOn(context, ground, middle);
        }
    }
    return placeOn(context, hit, middle);
}

} // namespace diorama
