#include "editor/viewport/picking.h"

#include "editor/operations/placement.h"
#include "editor/viewport/appearance.h"
#include "engine/scene/nodes/prefab.h"

#include <map>

namespace diorama {

namespace {

constexpr double iconRadius = 12;
constexpr double dotRadius = 4;
constexpr std::size_t maxIcons = 2000;

/// Makes dots of icons that would hide each other and the level.
void markCrowded(std::vector<Icon>& icons, double pixelScale) {
    constexpr int maxInOneSquare = 3;
    const auto squareOf = [side = 4 * iconRadius * pixelScale](const Icon& icon) {
        return std::pair(static_cast<int>(icon.position.x / side), static_cast<int>(icon.position.y / side));
    };
    std::map<std::pair<int, int>, int> counts;
    std::ranges::for_each(icons, [&](const Icon& icon) { ++counts[squareOf(icon)]; });
    std::ranges::for_each(icons, [&](Icon& icon) { icon.isDot = counts[squareOf(icon)] > maxInOneSquare; });
}

std::vector<Hit> hitsThrough(const PaneContext& context, const Vec2& position, const ViewFilter& filter) {
    const std::optional<View> view = context.pane.viewAt(context.scene(), position);
    return view ? context.document.picker().pick(context.scene(), *view, position, filter, 4 * context.pane.pixelScale)
                : std::vector<Hit>();
}

std::optional<Hit> firstInWorld(const std::vector<Hit>& hits) {
    const auto found = std::ranges::find_if(hits, [](const Hit& hit) { return std::isfinite(hit.distance); });
    return found == hits.end() ? std::nullopt : std::optional(*found);
}

Vec3 pointInEmptySpace(const PaneContext& context, const Vec2& position) {
    const View view = context.view();
    const Ray ray = view.rayThrough(position);
    const double reach = context.pane.camera.distance;
    if (const auto t = Plane().intersect(ray); t && (view.frustum.orthographic || (*t > 0 && *t < 10 * reach))) {
        return ray.at(*t) * Vec3(1, 0, 1);
    }
    if (!view.frustum.orthographic) {
        return ray.at(reach);
    }
    return ray.at(dot(context.pane.camera.target - ray.origin, ray.direction));
}

Vec3 placeOn(const PaneContext& context, const std::optional<Hit>& hit, const Vec2& position) {
    Vec3 place = hit ? hit->point : pointInEmptySpace(context, position);
    for (int axis = 0; axis < 3; ++axis) {
        // It stays on the surface that it was dropped on, unless the grid is within a finger's width of that.
        const double onGrid = snapped(place[axis], context.settings.gridStep);
        const bool offSurface = hit && axis == dominantAxis(hit->normal) && std::abs(onGrid - place[axis]) > 0.02;
        place[axis] = context.settings.snap && !offSurface ? onGrid : snapped(place[axis], 1e-3);
    }
    return place;
}

/// The floor a metre out from a wall, or halfway to the next wall if that is nearer.
std::optional<Hit> floorBefore(const PaneContext& context, const Hit& wall) {
    const auto cast = [&](const Ray& ray) {
        return context.document.picker().cast(context.scene(), ray, context.pane.filter(context.document));
    };
    const Vec3 out = normalize(wall.normal * Vec3(1, 0, 1));
    const std::optional<Hit> opposite = cast({wall.point + 1e-3 * out, out});
    return cast({wall.point + out * (opposite ? std::min(1.0, opposite->distance / 2) : 1.0), {0, -1, 0}});
}

/// The ancestors that are picked as one, outermost first, and then the part itself.
std::vector<const Spatial*> wholesAround(const Spatial& part) {
    std::vector<const Spatial*> chain{&part};
    for (const Node* above = part.parent(); above; above = above->parent()) {
        if (above->selectAsOne || (above->asPrefab() && !above->asPrefab()->open)) {
            chain.insert(chain.begin(), above);
        }
    }
    return chain;
}

} // namespace

std::vector<Icon> iconsIn(const PaneContext& context) {
    std::vector<Icon> icons;
    if (!context.pane.icons) {
        return icons;
    }
    const View view = context.view();
    const ViewFilter filter = context.pane.filter(context.document);
    const auto add = [&](const Spatial* spatial) {
        const Vec3& origin = spatial->world().translation();
        const std::optional<Vec2> position =
            view.frustum.orthographic ? Vec2(view.project(origin)) : view.pixelOf(origin);
        if (position && view.viewport.contains(*position) && spatial->id != context.pane.sceneCamera &&
            filter.shows(*spatial) && filter.keeps(origin)) {
            icons.push_back({spatial, *position});
        }
    };
    for (const auto& [type, spatials] : context.scene().spatialsByType()) {
        if (appearancePart(*type, &AnyAppearance::iconInPanes)) {
            std::ranges::for_each(spatials, add);
        }
    }
    std::ranges::sort(icons, {}, [&](const Icon& icon) {
        return std::pair(-view.depthOf(icon.spatial->world().translation()), icon.spatial->id.bits());
    });
    icons.erase(icons.begin(), icons.end() - static_cast<std::ptrdiff_t>(std::min(icons.size(), maxIcons)));
    markCrowded(icons, context.pane.pixelScale);
    return icons;
}

std::vector<Hit> hitsAt(const PaneContext& context, const Vec2& position) {
    return hitsThrough(context, position, context.pane.filter(context.document));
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
    std::vector<const Spatial*> found;
    for (const Icon& icon : iconsIn(context)) {
        if (distance(icon.position, position) <= (icon.isDot ? dotRadius : iconRadius) * context.pane.pixelScale) {
            found.insert(found.begin(), icon.spatial);
        }
    }
    std::ranges::transform(hitsAt(context, position), std::back_inserter(found), &Hit::geometry);
    std::vector<const Spatial*> selectable;
    for (const Spatial* part : found) {
        for (const Spatial* choice : wholesAround(*part)) {
            if (!part->isLocked() && std::ranges::count(selectable, choice) == 0) {
                selectable.push_back(choice);
            }
        }
    }
    return selectable;
}

std::vector<Id> selectableIn(const PaneContext& context, const Vec2& from, const Vec2& to) {
    const View view = context.pane.viewAt(context.scene(), from).value_or(context.view());
    const auto pixelAt = [](const Vec2& position) { return glm::ivec2(floor(clamp(position, -1e6, 1e6))); };
    const glm::ivec2 low = pixelAt(min(from, to));
    const glm::ivec2 size = pixelAt(max(from, to)) - low + 1;
    const PixelRect rect = PixelRect{low.x, low.y, size.x, size.y}.intersected(view.viewport);
    if (rect.isEmpty()) {
        return {};
    }
    const auto geometries = geometriesIn(context.scene(), PlaneSet(view.part(rect).planes()), context.settings.marquee,
                                         context.pane.filter(context.document));
    std::vector<const Spatial*> found(geometries.begin(), geometries.end());
    for (const Icon& icon : iconsIn(context)) {
        if (rect.contains(icon.position)) {
            found.push_back(icon.spatial);
        }
    }
    std::erase_if(found, [](const Spatial* spatial) { return spatial->isLocked(); });
    std::unordered_map<const Spatial*, std::size_t> partsFound;
    for (const Spatial*& spatial : found) {
        const bool drawn = spatial->asGeometry() != nullptr;
        spatial = wholesAround(*spatial).front();
        partsFound[spatial] += drawn ? 1 : 0;
    }
    // A whole is enclosed only if all that it shows is.
    std::erase_if(partsFound, [&](const auto& whole) {
        return context.settings.marquee == Containment::Enclosed && whole.first->asNode() &&
               whole.second < cull(*whole.first, {}, context.pane.filter(context.document)).visible.size();
    });
    std::erase_if(found, [&](const Spatial* spatial) { return partsFound.erase(spatial) == 0; });
    return idsOf(found);
}

bool isInSelection(const Document& document, const Spatial& spatial) {
    const Spatial* above = &spatial;
    while (above && !document.selection().contains(above->id)) {
        above = above->parent();
    }
    return above != nullptr;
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
    const std::optional<Hit> ground = hit && dominantAxis(hit->normal) != 1 ? floorBefore(context, *hit) : std::nullopt;
    return placeOn(context, ground ? ground : hit, middle);
}

} // namespace diorama
