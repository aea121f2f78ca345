#include "engine/visibility/portal_view.h"

#include "engine/math/clipper.h"

namespace diorama {

namespace {

/// A view that takes more regions is in something other than rooms, and is left to the other kinds of culling.
constexpr std::size_t maxRegions = 256;
/// An eye that is nearer than this to a portal's plane, in metres, stands in the doorway.
constexpr double doorwayDepth = 1e-3;

/// Returns the planes from an eye through the edges of a convex polygon, facing inwards.
PlaneSet pyramidThrough(std::span<const ClipVertex> polygon, const Vec3& eye) {
    // An edge that spans a smaller angle gives no direction. It is left out, which only widens the view.
    constexpr double minEdgeAngle = 1e-7;

    Vec3 middle(0);
    for (const ClipVertex& vertex : polygon) {
        middle += vertex.position / static_cast<double>(polygon.size());
    }

    PlaneSet planes;
    for (std::size_t i = 0; i < polygon.size() && i + 1 < PlaneSet::capacity; ++i) {
        const Vec3 toStart = normalize(polygon[i].position - eye);
        const Vec3 toEnd = normalize(polygon[(i + 1) % polygon.size()].position - eye);
        const Vec3 normal = cross(toStart, toEnd);
        if (length(normal) > minEdgeAngle) {
            const Vec3 inward = dot(normal, middle - eye) >= 0 ? normal : -normal;
            planes.push(Plane::through(eye, normalize(inward)));
        }
    }
    return planes;
}

/// Says where a box lies relative to the volume inside all the planes.
Side sideOfVolume(const Box& box, std::span<const Plane> planes) {
    Side side = Side::Inside;
    for (std::size_t i = 0; i < planes.size() && side != Side::Outside; ++i) {
        side = std::min(side, box.side(planes[i]));
    }
    return side;
}

} // namespace

PortalView::PortalView(const CellMap& map, const View& view) : m_map(map), m_view(view) {
    if (view.frustum.orthographic) {
        return;
    }

    // Cells may overlap, so the camera can be in several.
    std::vector<int> starts;
    for (const int room : map.candidatesAt(view.eye())) {
        if (holdsCamera(room)) {
            starts.push_back(room);
            std::ranges::copy(map.rooms()[room].sees, std::back_inserter(m_mayShow));
        }
    }
    std::ranges::sort(m_mayShow);

    // Only the frustum's sides are used, since a portal that is nearer than the near plane still shows what is behind
    // it.
    const std::array<Plane, 6> frustum = view.planes();
    std::vector<const Portal*> path;
    for (const int room : starts) {
        if (!enter(room, PlaneSet(std::span(frustum).first(4)), path)) {
            m_regions.clear();
            return;
        }
    }
}

bool PortalView::holdsCamera(int room) const {
    const std::array<Plane, 6>& walls = m_map.rooms()[room].inner;
    const auto holdsNearCorner = [&](const Vec2& corner) {
        return isInside(walls, m_view.frame.point(m_view.frustum.pointAt(corner, m_view.frustum.near)));
    };

    const std::array corners{Vec2(0, 0), Vec2(0, 1), Vec2(1, 0), Vec2(1, 1)};
    return isInside(walls, m_view.eye()) && std::ranges::all_of(corners, holdsNearCorner);
}

bool PortalView::enter(int room, const PlaneSet& planes, std::vector<const Portal*>& path) {
    m_regions.push_back({room, planes});
    if (m_regions.size() > maxRegions) {
        return false;
    }
    if (room == CellMap::outside) {
        return true;
    }

    Clipper clipper(planes);
    for (const CellMap::Door& door : m_map.rooms()[room].doors) {
        const bool leadsToRoom = door.to != CellMap::outside;
        const bool isRuledOut = m_map.isBaked() && leadsToRoom && !std::ranges::binary_search(m_mayShow, door.to);
        const bool isOnPath = std::ranges::count(path, door.portal) > 0;
        if (isRuledOut || !door.portal->open || isOnPath) {
            continue;
        }

        const std::array<Vec3, 4> corners = door.portal->corners();
        const std::span<const ClipVertex> opening =
            clipper.clip(std::array<ClipVertex, 4>{{{corners[0]}, {corners[1]}, {corners[2]}, {corners[3]}}});
        const double distanceAhead = -door.plane.distance(m_view.eye());
        const bool isInView = distanceAhead > 0 && opening.size() >= 3;

        // An eye in the doorway sees the portal edge on, or is just past it, and sees all of the next room.
        const bool isInDoorway = distanceAhead < doorwayDepth && path.empty() && leadsToRoom &&
                                 isInside(m_map.rooms()[door.to].outer, m_view.eye());
        if (!isInView && !isInDoorway) {
            continue;
        }

        path.push_back(door.portal);
        const bool completed = enter(door.to, isInDoorway ? planes : pyramidThrough(opening, m_view.eye()), path);
        path.pop_back();
        if (!completed) {
            return false;
        }
    }
    return true;
}

bool PortalView::hides(const Box& box) const {
    const auto holdsBox = [&](int room) { return sideOfVolume(box, m_map.rooms()[room].outer) == Side::Inside; };
    if (!isActive() || std::ranges::none_of(m_map.candidatesAt(box.centre()), holdsBox)) {
        return false;
    }

    const auto showsBox = [&](const Region& region) {
        const bool touchesRoom =
            region.room == CellMap::outside || sideOfVolume(box, m_map.rooms()[region.room].outer) != Side::Outside;
        return touchesRoom && sideOfVolume(box, region.planes.planes()) != Side::Outside;
    };
    return std::ranges::none_of(m_regions, showsBox);
}

} // namespace diorama
