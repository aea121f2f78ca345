#pragma once

#include "engine/geometry/solids/room.h"
#include "engine/visibility/culler.h"

namespace diorama {

// These find what a plan marks, among what a view shows at a useful size. All places are in the world.

/// Whether a view looks straight down, without perspective.
bool isPlan(const View& view);

/// The class that the game knows an object by. It is empty if it has none, as the groups of a map have not.
std::string classOf(const Spatial& object);

struct RoomLabel {
    std::string name;
    /// The area of its floor, in square metres.
    double area = 0;
    /// A point of its floor that shows, and is far from its walls.
    Vec3 place{0};
    /// How many metres that is from the nearest wall.
    double clearance = 0;
    const Room* room = nullptr;
};

std::vector<RoomLabel> roomLabelsIn(const Scene& scene, const View& view, const ViewFilter& filter);

/// The way up each flight of stairs and each ramp, as a line from its foot to its top.
std::vector<std::vector<Vec3>> stairLinesIn(const Scene& scene, const View& view, const ViewFilter& filter);

/// A door or a window, as a line on the ground.
struct PlanOpening {
    Vec3 centre{0};
    /// It reaches from the centre along the wall.
    Vec3 halfWidth{0};
    bool isDoor = false;
    /// The doors of a map slide, and have no leaf that swings.
    bool slides = false;
};

/// The cutters that pass through walls, and the objects whose class or name says that they are doors.
std::vector<PlanOpening> openingsIn(const Scene& scene, const ViewFilter& filter);

/// The corners of each trigger, and of each object whose class is a trigger's, even if it is hidden as a tool brush.
std::vector<std::array<Vec3, 4>> triggerOutlinesIn(const Scene& scene, const ViewFilter& filter);

/// The frames of the places where a player starts.
std::vector<Affine> startsIn(const Scene& scene, const ViewFilter& filter);

} // namespace diorama
