#include "engine/math/clipper.h"
#include "engine/visibility/portal_view.h"

#include <set>

namespace diorama {

namespace {

/// The convex part of a portal that sight can pass through. It is empty if there is none.
using Opening = std::vector<ClipVertex>;

/// Rooms that are out of sight by less than this, in metres, count as seen.
constexpr double bakeTolerance = 1e-4;
/// A corner that is this near to a plane, in metres, lies in it.
constexpr double onPlaneTolerance = 1e-9;
/// The chains of portals can grow exponentially, so a room's search gives up after passing this many.
constexpr std::size_t maxStepsPerRoom = 200'000;

Opening openingOf(const Portal& portal) {
    const std::array<Vec3, 4> corners = portal.corners();
    return {{corners[0]}, {corners[1]}, {corners[2]}, {corners[3]}};
}

Opening keptInside(const Opening& polygon, const Plane& plane) {
    const PlaneSet planes(std::array{Plane{plane.normal, plane.offset + bakeTolerance}});
    Clipper clipper(planes);

    const std::span<const ClipVertex> kept = clipper.clip(polygon);
    if (kept.size() < 3) {
        return {};
    }
    return {kept.begin(), kept.end()};
}

struct DistanceRange {
    double min = infinity;
    double max = -infinity;
};

DistanceRange distancesFrom(const Plane& plane, const Opening& polygon) {
    DistanceRange range;
    for (const ClipVertex& vertex : polygon) {
        const double distance = plane.distance(vertex.position);
        range.min = std::min(range.min, distance);
        range.max = std::max(range.max, distance);
    }
    return range;
}

/// Whether a plane has all of `behind` outside it and all of `ahead` inside, without both lying in it.
bool separates(const Plane& plane, const Opening& behind, const Opening& ahead) {
    const DistanceRange back = distancesFrom(plane, behind);
    const DistanceRange front = distancesFrom(plane, ahead);
    return back.max < onPlaneTolerance && front.min > -onPlaneTolerance && front.max - back.min > bakeTolerance;
}

/// Every line through two openings crosses a plane that separates them, and stays inside it beyond `ahead`. This clips
/// `target` to those of such planes that pass through an edge of `edges` and a corner of `corners`.
void clipToSeparatingPlanes(Opening& target, const Opening& edges, const Opening& corners, const Opening& behind,
                            const Opening& ahead) {
    for (std::size_t i = 0; i < edges.size(); ++i) {
        const Vec3& from = edges[i].position;
        const Vec3& to = edges[(i + 1) % edges.size()].position;
        for (const ClipVertex& corner : corners) {
            const Vec3 normal = normalizeOr(cross(to - from, corner.position - from), Vec3(0));
            for (const double sign : {1.0, -1.0}) {
                const Plane plane = Plane::through(from, sign * normal);
                if (!target.empty() && separates(plane, behind, ahead)) {
                    target = keptInside(target, plane);
                }
            }
        }
    }
}

/// Finds one room's potentially visible set, by following every chain of portals out of it that a straight line could
/// pass through. As in Quake's vis, each further portal is clipped to the planes that separate the chain's first portal
/// from its last.
class SightFlood {
public:
    SightFlood(const CellMap& map, int start) : m_map(map), m_seen{start} {
        for (const CellMap::Door& door : map.rooms()[start].doors) {
            m_source = openingOf(*door.portal);
            m_path = {&door};
            pass(m_source);
        }
    }

    /// Returns the ids of the cells that were seen, or of all cells if there were too many chains to follow.
    [[nodiscard]] List seen() const {
        const bool gaveUp = m_steps > maxStepsPerRoom;

        List ids;
        for (int room = 0; room < std::ssize(m_map.rooms()); ++room) {
            if (gaveUp || m_seen.contains(room)) {
                ids.emplace_back(m_map.rooms()[room].cell->id);
            }
        }
        return ids;
    }

private:
    /// Enters the room behind the last door of the path, of which `opening` can be seen.
    void pass(const Opening& opening) {
        const int room = m_path.back()->to;
        if (room == CellMap::outside || ++m_steps > maxStepsPerRoom) {
            return;
        }
        m_seen.insert(room);

        for (const CellMap::Door& door : m_map.rooms()[room].doors) {
            const Opening next = visiblePartOf(*door.portal, opening);
            if (!next.empty()) {
                m_path.push_back(&door);
                pass(next);
                m_path.pop_back();
            }
        }
    }

    /// Returns the part of a portal that lines through the path's first portal and through `lastOpening` can reach.
    [[nodiscard]] Opening visiblePartOf(const Portal& portal, const Opening& lastOpening) const {
        // A straight line passes no portal twice, and stays in front of each that it has passed.
        Opening visible = openingOf(portal);
        for (const CellMap::Door* passed : m_path) {
            if (passed->portal == &portal || visible.empty()) {
                return {};
            }
            visible = keptInside(visible, passed->plane);
        }

        if (m_path.size() > 1) {
            clipToSeparatingPlanes(visible, m_source, lastOpening, m_source, lastOpening);
            clipToSeparatingPlanes(visible, lastOpening, m_source, m_source, lastOpening);
        }
        return visible;
    }

    const CellMap& m_map;
    std::set<int> m_seen;
    /// The first portal of the path.
    Opening m_source;
    std::vector<const CellMap::Door*> m_path;
    std::size_t m_steps = 0;
};

} // namespace

Command bakeVisibleSets(const CellMap& map) {
    Command command;
    for (int room = 0; room < std::ssize(map.rooms()); ++room) {
        const Id cell = map.rooms()[room].cell->id;
        command.emplace_back(SetValue{cell, "sees", SightFlood(map, room).seen()});
        command.emplace_back(SetValue{cell, "bakedFor", map.layout()});
    }
    return command;
}

} // namespace diorama
