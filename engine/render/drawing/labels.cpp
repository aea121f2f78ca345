#include "engine/query/picker.h"
#include "engine/render/drawing/lettering.h"
#include "engine/render/drawing/marks.h"
#include "engine/render/drawing/plan_features.h"

namespace diorama {

namespace {

constexpr std::size_t maxLabels = 300;
constexpr std::size_t maxCandidates = 3000;
constexpr std::size_t maxNameLength = 60;
/// An object needs to be larger than this many logical pixels to get a label.
constexpr double minLabelledSize = 20;
/// A name that more objects than this share belongs to a building block, such as "Wall", and would only be clutter.
constexpr int maxNamesakes = 3;

/// An object that may get a label.
struct Candidate {
    const Spatial* spatial = nullptr;
    /// Its screen-space bounds, in pixels and with no depth.
    Box box;
};

/// A place where a label could go.
struct LabelPlace {
    Vec2 centre;
    /// The object has to be in sight at this pixel.
    Vec2 probe;
};

/// A name without the number at its end: "Wall 12" gives "Wall".
std::string_view stemOf(std::string_view name) {
    return name.substr(0, name.find_last_not_of("0123456789 _.-") + 1);
}

/// Whether it is a group whose parts are objects in their own right, such as a room.
bool isArea(const Spatial& spatial) {
    return spatial.asNode() && !spatial.asNode()->selectAsOne;
}

/// The places for a label of size 2 * `half`, the best first.
std::vector<LabelPlace> placesFor(const Box& box, const Vec2& half) {
    const Vec2 centre(box.centre());
    const Vec2 size(box.size());
    std::vector<LabelPlace> places;

    // A label goes on a large object, as near to its middle as it can.
    if (size.x > 3 * half.x && size.y > 4 * half.y) {
        for (const Vec2 shift :
             {Vec2(0), {0, 0.25}, {0, -0.25}, {-0.25, 0}, {0.25, 0}, {0.3, 0.3}, {-0.3, -0.3}, {0, 0.42}, {0, -0.42}}) {
            const Vec2 position = centre + size * shift;
            places.push_back({.centre = position, .probe = position});
        }
        return places;
    }

    // It would hide a small object, so it goes beside it. The object must show at its middle or near that side.
    for (const Vec2 side : {Vec2(0, 1), {0, -1}, {1, 0}, {-1, 0}}) {
        for (const double towardsSide : {0.0, 0.35}) {
            places.push_back(
                {.centre = centre + side * (size / 2.0 + half), .probe = centre + side * size * towardsSide});
        }
    }
    return places;
}

/// An object's screen-space bounds. They are empty if part of it is behind the eye.
Box pixelBoxOf(const Spatial& spatial, const View& view) {
    Box box;
    for (const Vec3& corner : spatial.worldBound().box().corners()) {
        const std::optional<Vec2> pixel = view.pixelOf(corner);
        if (!pixel) {
            return {};
        }
        box.grow(Vec3(*pixel, 0));
    }
    return box;
}

/// The objects that deserve a label, the largest in the picture first.
std::vector<Candidate> candidatesIn(const Scene& scene, const DrawList& list, const ViewFilter& filter) {
    PlaneSet planes(list.view.planes());
    planes.push(filter.section);

    std::vector<Candidate> candidates;
    std::unordered_map<std::string_view, int> countByStem;
    std::unordered_map<std::string_view, int> countByName;
    walk(scene.root(), [&](const Spatial& spatial) {
        if (filter.skips(spatial) || !planes.test(spatial.worldBound(), planes.all())) {
            return false;
        }
        ++countByStem[stemOf(spatial.name)];
        ++countByName[spatial.name];

        const Box box = pixelBoxOf(spatial, list.view);
        const bool hasUsableName =
            !spatial.name.empty() && spatial.name.size() <= maxNameLength && classOf(spatial).empty();
        const bool isLargeEnough = !box.isEmpty() && maxComponent(box.size()) > minLabelledSize * list.pixelScale;
        const bool isNamedAsRoom = isPlan(list.view) && roomOf(spatial);
        if (hasUsableName && isLargeEnough && !isNamedAsRoom) {
            candidates.push_back({&spatial, box});
        }
        return isArea(spatial);
    });

    // Rooms are often numbered, so groups that can be entered keep their labels. A name that is not unique tells
    // nothing.
    std::erase_if(candidates, [&](const Candidate& each) {
        const bool isNumbered = countByStem[stemOf(each.spatial->name)] > maxNamesakes;
        return countByName[each.spatial->name] > 1 || (isNumbered && !isArea(*each.spatial));
    });

    std::ranges::stable_sort(candidates, std::greater(),
                             [](const Candidate& each) { return each.box.size().x * each.box.size().y; });
    candidates.resize(std::min(candidates.size(), maxCandidates));
    return candidates;
}

/// Whether a label's bounds lie within the viewport, and clear of the labels before it.
bool hasRoomFor(const Box& bounds, const PixelRect& viewport, std::span<const Box> taken) {
    return viewport.contains(bounds.min) && viewport.contains(bounds.max) &&
           std::ranges::none_of(taken, [&](const Box& other) { return other.overlaps(bounds); });
}

/// Returns the bounds of the labels. One that is wider than its room is written smaller.
std::vector<Box> addRoomLabels(DrawList& list, const Scene& scene, const ViewFilter& filter) {
    constexpr double fullSize = 13;
    constexpr double minSize = 6;

    std::vector<Box> taken;
    for (const RoomLabel& room : roomLabelsIn(scene, list.view, filter)) {
        const double widthOfRoom = room.clearance * 2.6 / list.view.pixelSizeAt(room.place);
        const double fitting = fullSize * widthOfRoom / std::max(textSize(room.name, fullSize, list.pixelScale).x, 1.0);
        const double size = std::clamp(fitting, minSize, fullSize);

        const Vec2 place = list.view.project(room.place);
        const Vec2 half = textSize(room.name, size, list.pixelScale) * Vec2(0.5, 1);
        drawText(list.guides, room.name, place, {.size = size, .color = drawingInk, .anchor = {0.5, 0.9}});
        drawText(list.guides, fmt::format("{:.1f} m²", room.area), place,
                 {.size = 0.8 * size, .color = drawingInk, .anchor = {0.5, 0}});
        taken.push_back(Box::around(Vec3(place, 0), Vec3(half, 0)));
    }
    return taken;
}

} // namespace

// The placement is greedy: each object in turn takes the first of its places that is free and where it is in sight.
void addLabels(DrawList& list, const Scene& scene, const ViewFilter& filter) {
    Picker picker;
    std::vector<Box> taken = isPlan(list.view) ? addRoomLabels(list, scene, filter) : std::vector<Box>();
    for (const Candidate& candidate : candidatesIn(scene, list, filter)) {
        const Spatial& spatial = *candidate.spatial;
        const Lettering lettering{
            .size = isArea(spatial) ? 13.0 : 10.0, .color = drawingInk, .plate = Rgba(1, 1, 1, 0.85)};
        const Vec2 half = textSize(spatial.name, lettering.size, list.pixelScale) / 2.0 + list.pixelScale;

        for (const LabelPlace& place : placesFor(candidate.box, half)) {
            const Box bounds = Box::around(Vec3(place.centre, 0), Vec3(half, 0));
            if (!hasRoomFor(bounds, list.view.viewport, taken)) {
                continue;
            }

            const std::vector<Hit> hits = picker.pick(scene, list.view, place.probe, filter);
            if (!hits.empty() && hits.front().geometry->isWithin(spatial)) {
                drawText(list.guides, spatial.name, place.centre, lettering);
                taken.push_back(bounds);
                break;
            }
        }

        if (taken.size() >= maxLabels) {
            return;
        }
    }
}

} // namespace diorama
