#include "engine/render/drawing/plan_features.h"

#include "engine/core/text.h"
#include "engine/format/project.h"
#include "engine/geometry/solids/block.h"
#include "engine/scene/nodes/marker.h"

namespace diorama {

namespace {

/// What is smaller than this many pixels in a view gets no mark.
constexpr double minMarkedPixels = 14;

template <class Visit>
void forEachLargeGeometry(const Scene& scene, const View& view, const ViewFilter& filter, Visit visit) {
    const PlaneSet planes(view.planes());
    const double minSize = minMarkedPixels * view.pixelSizeAt(view.eye());
    scene.index().visit([&](const IndexEntry& entry) {
        if (std::max(entry.largest.x, entry.largest.z) < minSize || !planes.test(entry.box, planes.all())) {
            return false;
        }
        if (entry.geometry && filter.shows(*entry.geometry)) {
            visit(*entry.geometry);
        }
        return true;
    });
}

/// Tries a lattice of points for the pole of inaccessibility, and of equal ones takes the nearest to the middle.
std::optional<RoomLabel> labelOfRoom(const Room& room, const ViewFilter& filter) {
    constexpr int pointsEachWay = 9;
    constexpr double pullToMiddle = 0.02;
    Box box;
    for (const Vec2& corner : room.outline) {
        box.grow(atHeight(corner, 0));
    }

    std::optional<RoomLabel> best;
    double bestScore = -infinity;
    for (int i = 0; i < pointsEachWay * pointsEachWay; ++i) {
        const int row = i / pointsEachWay;
        const Vec3 point = mix(box.min, box.max, (Vec3(i % pointsEachWay, 0, row) + 0.5) / double{pointsEachWay});
        const double clearance = distanceToOutline(room.outline, onGround(point)) - room.wall / 2;
        const double score = clearance - pullToMiddle * distance(point, box.centre());
        if (score > bestScore && clearance > 0 && encloses(room.outline, onGround(point)) &&
            filter.showsPlace(room.world().point(point))) {
            bestScore = score;
            best = {.name = room.name, .place = room.world().point(point), .clearance = clearance, .room = &room};
        }
    }

    if (best) {
        for (const Polyhedron& piece : room.shell().air()) {
            best->area +=
                volumeOf(piece) / room.height * length(cross(room.world().linear()[0], room.world().linear()[2]));
        }
    }
    return best;
}

bool nameHolds(const Spatial& object, std::string_view word) {
    return lowercase(object.name).find(word) != std::string::npos;
}

/// A kit's wall with a doorway is no door, but the leaf in it is.
bool isNamedAsDoor(const Spatial& object) {
    return lowercase(object.name).ends_with("door") ||
           (nameHolds(object, "door") && !nameHolds(object, "wall") && !nameHolds(object, "doorway"));
}

std::vector<Vec3> lineUpSpiral(const Block& spiral) {
    constexpr int steps = 24;
    constexpr double radius = 0.32;

    std::vector<Vec3> line;
    for (int i = 1; i < steps; ++i) {
        const double share = static_cast<double>(i) / steps;
        const double angle = glm::radians(std::clamp(spiral.turn, -360.0, 360.0)) * share;
        line.push_back(
            spiral.world().point(spiral.size * Vec3(radius * std::sin(angle), share - 0.5, radius * std::cos(angle))));
    }
    return line;
}

/// Straight stairs rise towards the side of their box that their highest vertices are at.
std::vector<Vec3> lineUpFlight(const Geometry& flight) {
    constexpr double highShare = 0.9;
    constexpr double lineShare = 0.4;
    const Box& box = flight.data()->box();

    Vec3 sum(0);
    for (const glm::vec3& position : flight.data()->positions) {
        if (position.y >= glm::mix(box.min.y, box.max.y, highShare)) {
            sum += (Vec3(position) - box.centre()) / max(box.size(), minThickness) * Vec3(1, 0, 1);
        }
    }

    const Vec3 half = (nearestAxis(sum) + Vec3(0, 1, 0)) * box.size() * lineShare;
    return {flight.world().point(box.centre() - half), flight.world().point(box.centre() + half)};
}

/// A box as an opening, whose wall runs along the longer of its two level axes.
PlanOpening openingOf(const Box& box, const Affine& world) {
    const Vec3 x = world.vector({box.size().x / 2, 0, 0});
    const Vec3 z = world.vector({0, 0, box.size().z / 2});
    const bool runsAlongX = length(x) >= length(z);
    return {world.point(box.centre()), runsAlongX ? x : z, true};
}

Box boxOfSolidsBelow(const Spatial& top) {
    Box box;
    walk(top, [&](const Spatial& spatial) {
        if (const auto* solid = dynamic_cast<const Solid*>(&spatial)) {
            for (const Polyhedron& piece : solid->ownPieces()) {
                std::ranges::for_each(verticesOf(piece),
                                      [&](const Vec3& vertex) { box.grow(solid->world().point(vertex)); });
            }
        }
    });
    return box;
}

std::array<Vec3, 4> groundCornersOf(const Box& box, const Affine& world) {
    const std::array<Vec3, 8> corners = box.corners();
    return {world.point(corners[0]), world.point(corners[1]), world.point(corners[5]), world.point(corners[4])};
}

/// Something that stands on a floor is judged by a point a little over its foot.
bool showsFootOf(const ViewFilter& filter, const Box& box) {
    return !box.isEmpty() &&
           filter.showsPlace({box.centre().x, box.min.y + std::min(box.size().y / 2, 0.3), box.centre().z});
}

std::optional<PlanOpening> openingOfCutter(const Scene& scene, const Block& cutter) {
    // A hole in a floor is wider and deeper than it is high.
    const Box box = Box::around(Vec3(0), cutter.size / 2.0);
    const Box inWorld = box.transformed(cutter.world());
    if (std::min(cutter.size.x, cutter.size.z) > inWorld.size().y) {
        return std::nullopt;
    }

    PlanOpening opening = openingOf(box, cutter.world());
    opening.isDoor = inWorld.size().y >= scene.root().player.height;
    return opening;
}

} // namespace

bool isPlan(const View& view) {
    constexpr double minDownCosine = 0.999;
    return view.frustum.orthographic && -view.forward().y > minDownCosine;
}

std::string classOf(const Spatial& object) {
    if (!object.properties || findMember(object.properties->as<Record>(), "_tb_type")) {
        return {};
    }

    // A map names the class by another key.
    const Record& properties = object.properties->as<Record>();
    const Value* name = findMember(properties, classKey);
    return (name ? *name : memberOf(properties, "classname")).as<std::string>();
}

std::vector<RoomLabel> roomLabelsIn(const Scene& scene, const View& view, const ViewFilter& filter) {
    std::vector<RoomLabel> labels;
    forEachLargeGeometry(scene, view, filter, [&](const Geometry& geometry) {
        const Room* room = roomOf(geometry);
        if (std::optional<RoomLabel> label = room ? labelOfRoom(*room, filter) : std::nullopt) {
            labels.push_back(std::move(*label));
        }
    });
    std::ranges::sort(labels, [](const RoomLabel& a, const RoomLabel& b) { return precedesInTree(*a.room, *b.room); });
    return labels;
}

std::vector<std::vector<Vec3>> stairLinesIn(const Scene& scene, const View& view, const ViewFilter& filter) {
    std::vector<std::vector<Vec3>> lines;
    forEachLargeGeometry(scene, view, filter, [&](const Geometry& geometry) {
        const auto* block = dynamic_cast<const Block*>(&geometry);
        std::vector<Vec3> line;
        if (block && block->form == BlockForm::Spiral) {
            line = lineUpSpiral(*block);
        } else if (block ? block->form == BlockForm::Stairs || block->form == BlockForm::Wedge
                         : nameHolds(geometry, "stair")) {
            line = lineUpFlight(geometry);
        }

        // The top of a flight shows on the storey above too, through its hole.
        if (!line.empty() && filter.meshesOf(geometry).faces &&
            std::ranges::any_of(line, [&](const Vec3& point) { return filter.showsPlace(point); })) {
            lines.push_back(std::move(line));
        }
    });
    return lines;
}

std::vector<PlanOpening> openingsIn(const Scene& scene, const ViewFilter& filter) {
    std::vector<PlanOpening> openings;
    walk(scene.root(), [&](const Spatial& spatial) {
        if (filter.skips(spatial)) {
            return false;
        }

        const auto* block = dynamic_cast<const Block*>(&spatial);
        const Geometry* model = dynamic_cast<const Solid*>(&spatial) ? nullptr : spatial.asGeometry();
        std::optional<PlanOpening> opening;
        Box box = spatial.worldBound().box();
        if (block && block->cuts) {
            opening = openingOfCutter(scene, *block);
            box = Box::around(Vec3(0), block->size / 2.0).transformed(block->world());
        } else if (model && isNamedAsDoor(*model)) {
            opening = openingOf(model->data()->box(), model->world());
        } else if (classOf(spatial).starts_with("func_door") && !box.isEmpty() &&
                   box.size().y >= scene.root().player.height) {
            opening = openingOf(box, Affine());
            opening->slides = true;
        }

        if (opening && showsFootOf(filter, box)) {
            openings.push_back(*opening);
        }
        return !opening;
    });
    return openings;
}

std::vector<std::array<Vec3, 4>> triggerOutlinesIn(const Scene& scene, const ViewFilter& filter) {
    std::vector<std::array<Vec3, 4>> outlines;
    walk(scene.root(), [&](const Spatial& spatial) {
        if (filter.skips(spatial)) {
            return false;
        }

        Box box;
        Affine world;
        if (const auto* trigger = dynamic_cast<const Trigger*>(&spatial)) {
            box = Box::around(Vec3(0), trigger->size / 2.0);
            world = trigger->world();
        } else if (classOf(spatial).starts_with("trigger")) {
            box = boxOfSolidsBelow(spatial);
        }

        if (!box.isEmpty() && filter.showsPlace(world.point(box.centre()))) {
            outlines.push_back(groundCornersOf(box, world));
        }
        return true;
    });
    return outlines;
}

std::vector<Affine> startsIn(const Scene& scene, const ViewFilter& filter) {
    std::vector<const Spatial*> markers(scene.markers().begin(), scene.markers().end());
    std::ranges::sort(markers, [](const Spatial* a, const Spatial* b) { return precedesInTree(*a, *b); });

    std::vector<Affine> starts;
    for (const Spatial* spatial : markers) {
        const auto* marker = dynamic_cast<const Marker*>(spatial);
        const bool isStart =
            marker && (marker->role == MarkerRole::PlayerStart || classOf(*marker) == "info_player_deathmatch");
        if (isStart && filter.shows(*marker) && filter.showsPlace(marker->world().translation())) {
            starts.push_back(marker->world().rigid());
        }
    }
    return starts;
}

} // namespace diorama
