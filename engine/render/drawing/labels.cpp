#include "engine/query/picker.h"
#include "engine/render/drawing/lettering.h"
#include "engine/render/drawing/marks.h"

namespace diorama {

namespace {

constexpr std::size_t maxLabels = 300;
constexpr std::size_t maxTried = 3000;
constexpr std::size_t longestName = 60;
/// A name that more objects share is that of a building block, such as "Wall", and would only be clutter.
constexpr int mostAlike = 3;

struct Candidate {
    const Spatial* spatial = nullptr;
    /// In pixels, with no depth.
    Box box;
};

std::string_view stemOf(std::string_view name) {
    return name.substr(0, name.find_last_not_of("0123456789 _.-") + 1);
}

/// A group whose parts are objects in their own right.
bool isArea(const Spatial& spatial) {
    return spatial.asNode() && !spatial.asNode()->selectAsOne;
}

/// Where a label's centre could go, the best first, each with the pixel at which its object has to be in sight.
std::vector<std::pair<Vec2, Vec2>> placesFor(const Box& box, const Vec2& half) {
    const Vec2 centre(box.centre());
    const Vec2 size(box.size());
    std::vector<std::pair<Vec2, Vec2>> places;
    if (size.x > 3 * half.x && size.y > 4 * half.y) {
        for (const Vec2 shift :
             {Vec2(0), {0, 0.25}, {0, -0.25}, {-0.25, 0}, {0.25, 0}, {0.3, 0.3}, {-0.3, -0.3}, {0, 0.42}, {0, -0.42}}) {
            places.emplace_back(centre + size * shift, centre + size * shift);
        }
        return places;
    }
    // It would hide what it names, so it goes beside it.
    for (const Vec2 side : {Vec2(0, 1), {0, -1}, {1, 0}, {-1, 0}}) {
        for (const double inwards : {0.0, 0.35}) {
            places.emplace_back(centre + side * (size / 2.0 + half), centre + side * size * inwards);
        }
    }
    return places;
}

/// Empty if part of it is behind the eye.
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

std::vector<Candidate> candidatesIn(const Scene& scene, const DrawList& list, const ViewFilter& filter) {
    PlaneSet planes(list.view.planes());
    planes.push(filter.section);
    std::vector<Candidate> candidates;
    std::unordered_map<std::string_view, int> alike;
    walk(scene.root(), [&](const Spatial& spatial) {
        if (filter.skips(spatial) || !planes.test(spatial.worldBound(), planes.all())) {
            return false;
        }
        const Box box = pixelBoxOf(spatial, list.view);
        ++alike[stemOf(spatial.name)];
        if (!spatial.name.empty() && spatial.name.size() <= longestName && !box.isEmpty() &&
            maxComponent(box.size()) > 20 * list.pixelScale) {
            candidates.push_back({&spatial, box});
        }
        return isArea(spatial);
    });
    // Rooms are often numbered, so groups that can be entered keep their labels.
    std::erase_if(candidates, [&](const Candidate& each) {
        return alike[stemOf(each.spatial->name)] > mostAlike && !isArea(*each.spatial);
    });
    std::ranges::stable_sort(candidates, std::greater(),
                             [](const Candidate& each) { return each.box.size().x * each.box.size().y; });
    candidates.resize(std::min(candidates.size(), maxTried));
    return candidates;
}

} // namespace

void addLabels(DrawList& list, const Scene& scene, const ViewFilter& filter) {
    const PixelRect& rect = list.view.viewport;
    Picker picker;
    std::vector<Box> taken;
    for (const Candidate& candidate : candidatesIn(scene, list, filter)) {
        const Spatial& spatial = *candidate.spatial;
        const Lettering lettering{isArea(spatial) ? 13.0 : 10.0, drawingInk, Vec2(0.5), Rgba(1, 1, 1, 0.85)};
        const Vec2 half = textSize(spatial.name, lettering.size, list.pixelScale) / 2.0 + list.pixelScale;
        for (const auto& [centre, on] : placesFor(candidate.box, half)) {
            const Box room = Box::around(Vec3(centre, 0), Vec3(half, 0));
            if (!rect.contains(room.min) || !rect.contains(room.max) ||
                std::ranges::any_of(taken, [&](const Box& other) { return other.overlaps(room); })) {
                continue;
            }
            if (const std::vector<Hit> hits = picker.pick(scene, list.view, on, filter);
                !hits.empty() && hits.front().geometry->isWithin(spatial)) {
                drawText(list.guides, spatial.name, centre, lettering);
                taken.push_back(room);
                break;
            }
        }
        if (taken.size() == maxLabels) {
            return;
        }
    }
}

} // namespace diorama
