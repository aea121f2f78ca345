#include "engine/visibility/portal_view.h"

#include "engine/math/clipper.h"

namespace diorama {

namespace {

/// A view that takes more is in something other than rooms, and is left to the other kinds of culling.
constexpr std::size_t maxRegions = 256;

/// The planes from an eye through the edges of a convex polygon.
PlaneSet pyramidThrough(std::span<const ClipVertex> polygon, const Vec3& eye) {
    Vec3 middle(0);
    for (const ClipVertex& vertex : polygon) {
        middle += vertex.position / static_cast<double>(polygon.size());
    }
    PlaneSet planes;
    for (std::size_t i = 0; i < polygon.size() && i + 1 < PlaneSet::capacity; ++i) {
        const Vec3 normal =
            cross(normalize(polygon[i].position - eye), normalize(polygon[(i + 1) % polygon.size()].position - eye));
        // An edge too short to give a direction is left out, which only widens the view.
        if (length(normal) > 1e-7) {
            planes.push(Plane::through(eye, normalize(dot(normal, middle - eye) >= 0 ? normal : -normal)));
        }
    }
    return planes;
}

} // namespace

PortalView::PortalView(const CellMap& map, const View& view) : m_map(map), m_view(view) {
    if (view.frustum.orthographic) {
        return;
    }
    std::vector<int> starts;
    for (const int room : map.candidatesAt(view.eye())) {
        const auto holds = [&](const Vec2& corner) {
            return isInside(map.rooms()[room].inner, view.frame.point(view.frustum.pointAt(corner, view.frustum.near)));
        };
        if (isInside(map.rooms()[room].inner, view.eye()) &&
            std::ranges::all_of(std::array<Vec2, 4>{{{0, 0}, {0, 1}, {1, 0}, {1, 1}}}, holds)) {
            starts.push_back(room);
            std::ranges::copy(map.rooms()[room].sees, std::back_inserter(m_mayShow));
        }
    }
    std::ranges::sort(m_mayShow);
    // The sides alone: a portal that is nearer than the near plane still shows what lies behind it.
    const std::array<Plane, 6> frustum = view.planes();
    std::vector<const Portal*> path;
    if (!std::ranges::all_of(starts,
                             [&](int room) { return enter(room, PlaneSet(std::span(frustum).first(4)), path); })) {
        m_regions.clear();
    }
}

bool PortalView::enter(int room, const PlaneSet& planes, std::vector<const Portal*>& path) {
    m_regions.push_back({room, planes});
    if (room == CellMap::outside || m_regions.size() > maxRegions) {
        return m_regions.size() <= maxRegions;
    }
    Clipper clipper(planes);
    for (const CellMap::Door& door : m_map.rooms()[room].doors) {
        const bool bakedOut =
            m_map.isBaked() && door.to != CellMap::outside && !std::ranges::binary_search(m_mayShow, door.to);
        if (bakedOut || !door.portal->open || std::ranges::count(path, door.portal) > 0) {
            continue;
        }
        const std::array<Vec3, 4> corners = door.portal->corners();
        const std::span<const ClipVertex> opening =
            clipper.clip(std::array<ClipVertex, 4>{{{corners[0]}, {corners[1]}, {corners[2]}, {corners[3]}}});
        // An eye in the doorway sees the portal edge on, or is just past it, and sees all of the next room.
        const double before = -door.plane.distance(m_view.eye());
        const bool inDoorway = before < 1e-3 && path.empty() && door.to != CellMap::outside &&
                               isInside(m_map.rooms()[door.to].outer, m_view.eye());
        if (inDoorway || (before > 0 && opening.size() >= 3)) {
            path.push_back(door.portal);
            const bool completed = enter(door.to, inDoorway ? planes : pyramidThrough(opening, m_view.eye()), path);
            path.pop_back();
            if (!completed) {
                return false;
            }
        }
    }
    return true;
}

bool PortalView::hides(const Box& box) const {
    const auto sideOf = [&](std::span<const Plane> planes) {
        Side side = Side::Inside;
        for (std::size_t i = 0; i < planes.size() && side != Side::Outside; ++i) {
            side = std::min(side, box.side(planes[i]));
        }
        return side;
    };
    const auto holds = [&](int room) { return sideOf(m_map.rooms()[room].outer) == Side::Inside; };
    const auto shows = [&](const Region& region) {
        return (region.room == CellMap::outside || sideOf(m_map.rooms()[region.room].outer) != Side::Outside) &&
               sideOf(region.planes.planes()) != Side::Outside;
    };
    return isActive() && std::ranges::any_of(m_map.candidatesAt(box.centre()), holds) &&
           std::ranges::none_of(m_regions, shows);
}

} // namespace diorama
