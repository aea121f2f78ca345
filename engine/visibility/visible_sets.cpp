#include "engine/math/clipper.h"
#include "engine/visibility/portal_view.h"

#include <set>

namespace diorama {

namespace {

using Opening = std::vector<ClipVertex>;
/// Rooms that are only just out of sight count as seen.
constexpr double bakeTolerance = 1e-4;
constexpr std::size_t maxStepsPerRoom = 200'000;

Opening openingOf(const Portal& portal) {
    const std::array<Vec3, 4> corners = portal.corners();
    return {{corners[0]}, {corners[1]}, {corners[2]}, {corners[3]}};
}

Opening keptInside(const Opening& polygon, const Plane& plane) {
    const PlaneSet planes(std::array{Plane{plane.normal, plane.offset + bakeTolerance}});
    Clipper clipper(planes);
    const std::span<const ClipVertex> kept = clipper.clip(polygon);
    return kept.size() < 3 ? Opening() : Opening(kept.begin(), kept.end());
}

/// A plane with all of `behind` on one side and all of `ahead` on the other is crossed by every line through both, so
/// beyond `ahead` those lines stay on its side. This tries the planes through an edge of `edges` and a corner of
/// `corners`.
void clipToSightlines(Opening& target, const Opening& edges, const Opening& corners, const Opening& behind,
                      const Opening& ahead) {
    for (std::size_t i = 0; i < edges.size(); ++i) {
        const Vec3& from = edges[i].position;
        for (const ClipVertex& corner : corners) {
            const Vec3 normal = cross(edges[(i + 1) % edges.size()].position - from, corner.position - from);
            for (const double sign : {1.0, -1.0}) {
                const Plane plane = Plane::through(from, sign * normalizeOr(normal, Vec3(0)));
                const auto distance = [&](const ClipVertex& vertex) { return plane.distance(vertex.position); };
                const double rear = distance(std::ranges::min(behind, {}, distance));
                const double front = distance(std::ranges::max(ahead, {}, distance));
                if (!target.empty() && front - rear > bakeTolerance &&
                    distance(std::ranges::max(behind, {}, distance)) < 1e-9 &&
                    distance(std::ranges::min(ahead, {}, distance)) > -1e-9) {
                    target = keptInside(target, plane);
                }
            }
        }
    }
}

/// Follows every run of portals out of one room that a straight line could pass through.
class SightFlood {
public:
    SightFlood(const CellMap& map, int start) : m_map(map), m_seen{start} {
        for (const CellMap::Door& door : map.rooms()[start].doors) {
            m_source = openingOf(*door.portal);
            m_path = {&door};
            pass(m_source);
        }
    }

    /// Every room, if there were too many runs to follow.
    [[nodiscard]] List seen() const {
        List ids;
        for (int room = 0; room < std::ssize(m_map.rooms()); ++room) {
            if (m_seen.contains(room) || m_steps > maxStepsPerRoom) {
                ids.emplace_back(m_map.rooms()[room].cell->id);
            }
        }
        return ids;
    }

private:
    void pass(const Opening& opening) {
        const int room = m_path.back()->to;
        if (room == CellMap::outside || ++m_steps > maxStepsPerRoom) {
            return;
        }
        m_seen.insert(room);
        for (const CellMap::Door& door : m_map.rooms()[room].doors) {
            Opening next = openingOf(*door.portal);
            for (const CellMap::Door* passed : m_path) {
                next = passed->portal == door.portal || next.empty() ? Opening() : keptInside(next, passed->plane);
            }
            if (m_path.size() > 1) {
                clipToSightlines(next, m_source, opening, m_source, opening);
                clipToSightlines(next, opening, m_source, m_source, opening);
            }
            if (!next.empty()) {
                m_path.push_back(&door);
                pass(next);
                m_path.pop_back();
            }
        }
    }

    const CellMap& m_map;
    std::set<int> m_seen;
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
