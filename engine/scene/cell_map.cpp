#include "engine/scene/cell_map.h"

#include "engine/core/hash.h"

#include <fmt/ranges.h>

#include <numeric>

namespace diorama {

namespace {

CellMap::Room roomOf(const Cell& cell) {
    CellMap::Room room{&cell};
    Box outer = cell.box();
    for (int side = 0; side < 6; ++side) {
        const int axis = side / 2;
        const Vec3 inward = unitAxis(axis) * (side % 2 == 0 ? 1.0 : -1.0);
        room.inner[side] = cell.world().plane({inward, cell.size[axis] / 2});
        room.outer[side] = {room.inner[side].normal, room.inner[side].offset + cell.wall};
        outer.grow(-inward *
                   (cell.size[axis] / 2 + cell.wall / dot(room.inner[side].normal, cell.world().vector(inward))));
    }
    std::ranges::transform(outer.corners(), room.outerCorners.begin(),
                           [&](const Vec3& corner) { return cell.world().point(corner); });
    return room;
}

std::string placementText(const Spatial& spatial, const Vec4& size) {
    const Mat4 matrix = spatial.world().matrix();
    return fmt::format("{} {:.4f} {:.4f};", spatial.id.text(), fmt::join(std::span(&matrix[0][0], 16), ","),
                       fmt::join(std::span(&size.x, 4), ","));
}

} // namespace

CellMap::CellMap(std::span<const Spatial* const> spatials) {
    std::vector<const Spatial*> shown;
    std::ranges::copy_if(spatials, std::back_inserter(shown),
                         [](const Spatial* spatial) { return spatial->isShown() && spatial->world().isInvertible(); });
    std::ranges::sort(shown, std::less(), &Spatial::id);
    std::string layout;
    for (const Spatial* spatial : shown) {
        if (const auto* cell = dynamic_cast<const Cell*>(spatial)) {
            m_rooms.push_back(roomOf(*cell));
            layout += placementText(*cell, {cell->size, cell->wall});
        }
    }
    std::vector<int> all(m_rooms.size());
    std::iota(all.begin(), all.end(), 0);
    buildTree(std::move(all));
    for (const Spatial* spatial : shown) {
        if (const auto* portal = dynamic_cast<const Portal*>(spatial)) {
            link(*portal);
            layout += placementText(*portal, {portal->size, 0, 0});
        }
    }
    m_layout = contentHash(layout).substr(0, 12);
    readBake();
}

/// Splits on the wall that leaves the larger side smallest, of those of a few rooms. A room that it cuts goes both
/// ways.
std::size_t CellMap::buildTree(std::vector<int> rooms) {
    constexpr std::size_t roomsTried = 6;
    constexpr std::size_t roomsInALeaf = 4;
    const std::size_t index = m_tree.size();
    m_tree.emplace_back();
    // A split has to take off a fair share, which bounds the depth however the rooms overlap.
    std::size_t best = rooms.size() - rooms.size() / 8;
    std::array<std::vector<int>, 2> halves;
    for (std::size_t i = 0; rooms.size() > roomsInALeaf && i < rooms.size(); i += 1 + rooms.size() / roomsTried) {
        for (const Plane& plane : m_rooms[rooms[i]].outer) {
            std::array<std::vector<int>, 2> sides;
            for (const int room : rooms) {
                const auto inFront = std::ranges::count_if(
                    m_rooms[room].outerCorners, [&](const Vec3& corner) { return plane.distance(corner) >= -1e-9; });
                sides[0].insert(sides[0].end(), inFront < 8 ? 1 : 0, room);
                sides[1].insert(sides[1].end(), inFront > 0 ? 1 : 0, room);
            }
            if (const std::size_t larger = std::max(sides[0].size(), sides[1].size()); larger < best) {
                best = larger;
                halves = std::move(sides);
                m_tree[index].plane = plane;
            }
        }
    }
    if (halves[1].empty()) {
        m_tree[index].rooms = std::move(rooms);
    } else {
        const std::array children{buildTree(std::move(halves[0])), buildTree(std::move(halves[1]))};
        m_tree[index].children = children;
    }
    return index;
}

std::span<const int> CellMap::candidatesAt(const Vec3& point) const {
    if (m_tree.empty()) {
        return {};
    }
    const BspNode* node = &m_tree.front();
    while (node->children[0] != 0) {
        node = &m_tree[node->children[node->plane.distance(point) >= 0 ? 1 : 0]];
    }
    return node->rooms;
}

void CellMap::link(const Portal& portal) {
    const Vec3& middle = portal.world().translation();
    const Plane plane = portal.world().plane({{0, 0, 1}, 0});
    std::array<std::vector<int>, 2> sides;
    for (const int room : candidatesAt(middle)) {
        if (isInside(m_rooms[room].outer, middle)) {
            sides[plane.distance(m_rooms[room].cell->world().translation()) >= 0 ? 1 : 0].push_back(room);
        }
    }
    for (std::size_t side = 0; side < 2; ++side) {
        const Plane through = side == 0 ? plane : Plane{-plane.normal, -plane.offset};
        for (const int from : sides[side]) {
            for (const int to : sides[1 - side].empty() ? std::vector{outside} : sides[1 - side]) {
                m_rooms[from].doors.push_back({&portal, to, through});
            }
        }
    }
}

void CellMap::readBake() {
    m_baked = !m_rooms.empty() &&
              std::ranges::all_of(m_rooms, [&](const Room& room) { return room.cell->bakedFor == m_layout; });
    for (Room& room : std::span(m_rooms).first(m_baked ? m_rooms.size() : 0)) {
        for (const Id id : room.cell->sees) {
            const auto seen =
                std::ranges::lower_bound(m_rooms, id, std::less(), [](const Room& other) { return other.cell->id; });
            room.sees.push_back(static_cast<int>(seen - m_rooms.begin()));
        }
        std::ranges::sort(room.sees);
    }
}

} // namespace diorama
