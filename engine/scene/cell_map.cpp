#include "engine/scene/cell_map.h"

#include "engine/core/hash.h"

#include <fmt/ranges.h>

#include <numeric>
#include <optional>

namespace diorama {

namespace {

CellMap::Room roomOf(const Cell& cell) {
    CellMap::Room room{&cell};
    Box localOuter = cell.box();
    for (int side = 0; side < 6; ++side) {
        const int axis = side / 2;
        const Vec3 inward = unitAxis(axis) * (side % 2 == 0 ? 1.0 : -1.0);
        const double halfSize = cell.size[axis] / 2;
        const Plane inner = cell.world().plane({inward, halfSize});
        room.inner[side] = inner;
        room.outer[side] = {inner.normal, inner.offset + cell.wall};

        // The wall's thickness is in metres, whatever the cell's scale.
        const double metresPerUnit = dot(inner.normal, cell.world().vector(inward));
        localOuter.grow(-inward * (halfSize + cell.wall / metresPerUnit));
    }

    std::ranges::transform(localOuter.corners(), room.outerCorners.begin(),
                           [&](const Vec3& corner) { return cell.world().point(corner); });
    return room;
}

/// Rooms on the two sides of a plane, as indices into CellMap::rooms().
struct RoomSplit {
    Plane plane;
    std::vector<int> behind;
    std::vector<int> inFront;
};

/// A room that the plane cuts goes to both sides.
RoomSplit splitRooms(std::span<const CellMap::Room> all, std::span<const int> rooms, const Plane& plane) {
    // The plane is the wall of some room, whose own corners must not fall behind it by rounding error.
    constexpr double onPlaneTolerance = 1e-9;
    const auto isInFront = [&](const Vec3& corner) { return plane.distance(corner) >= -onPlaneTolerance; };

    RoomSplit split{plane};
    for (const int room : rooms) {
        const std::array<Vec3, 8>& corners = all[room].outerCorners;
        const auto cornersInFront = std::ranges::count_if(corners, isInFront);
        if (cornersInFront < std::ssize(corners)) {
            split.behind.push_back(room);
        }
        if (cornersInFront > 0) {
            split.inFront.push_back(room);
        }
    }
    return split;
}

/// Tries the walls of a few rooms, and takes the one that leaves the larger side smallest. There is no result if the
/// rooms should form a leaf.
std::optional<RoomSplit> bestRoomSplit(std::span<const CellMap::Room> all, std::span<const int> rooms) {
    constexpr std::size_t maxRoomsTried = 6;
    constexpr std::size_t maxRoomsInLeaf = 4;
    if (rooms.size() <= maxRoomsInLeaf) {
        return std::nullopt;
    }

    // A split has to take off an eighth of the rooms, which bounds the depth however they overlap.
    std::size_t sizeToBeat = rooms.size() - rooms.size() / 8;
    std::optional<RoomSplit> best;
    const std::size_t stride = 1 + rooms.size() / maxRoomsTried;
    for (std::size_t i = 0; i < rooms.size(); i += stride) {
        for (const Plane& wall : all[rooms[i]].outer) {
            RoomSplit split = splitRooms(all, rooms, wall);
            const std::size_t largerSide = std::max(split.behind.size(), split.inFront.size());
            if (largerSide < sizeToBeat) {
                sizeToBeat = largerSide;
                best = std::move(split);
            }
        }
    }
    return best;
}

/// What one cell or portal adds to the layout's hash. Saved levels hold that hash, so this text must not change.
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

    // A portal finds its rooms through the tree, so the portals come last.
    for (const Spatial* spatial : shown) {
        if (const auto* portal = dynamic_cast<const Portal*>(spatial)) {
            link(*portal);
            layout += placementText(*portal, {portal->size, 0, 0});
        }
    }

    m_layout = contentHash(layout).substr(0, 12);
    readBake();
}

std::size_t CellMap::buildTree(std::vector<int> rooms) {
    const std::size_t index = m_tree.size();
    m_tree.emplace_back();

    std::optional<RoomSplit> split = bestRoomSplit(m_rooms, rooms);
    if (!split) {
        m_tree[index].rooms = std::move(rooms);
        return index;
    }

    // Building the children moves m_tree, so this node is filled in after them.
    const std::size_t behind = buildTree(std::move(split->behind));
    const std::size_t inFront = buildTree(std::move(split->inFront));
    m_tree[index] = {split->plane, behind, inFront};
    return index;
}

std::span<const int> CellMap::candidatesAt(const Vec3& point) const {
    if (m_tree.empty()) {
        return {};
    }

    const BspNode* node = &m_tree.front();
    while (!node->isLeaf()) {
        const bool isInFront = node->plane.distance(point) >= 0;
        node = &m_tree[isInFront ? node->inFront : node->behind];
    }
    return node->rooms;
}

void CellMap::link(const Portal& portal) {
    const Vec3& middle = portal.world().translation();
    const Plane plane = portal.world().plane({{0, 0, 1}, 0});

    // The portal joins the rooms that hold its middle. Each lies on the side of it where its own middle is.
    std::vector<int> behind;
    std::vector<int> inFront;
    for (const int room : candidatesAt(middle)) {
        if (!isInside(m_rooms[room].outer, middle)) {
            continue;
        }
        if (plane.distance(m_rooms[room].cell->world().translation()) >= 0) {
            inFront.push_back(room);
        } else {
            behind.push_back(room);
        }
    }

    const auto addDoors = [&](std::span<const int> fromRooms, std::span<const int> toRooms, const Plane& through) {
        for (const int from : fromRooms) {
            if (toRooms.empty()) {
                m_rooms[from].doors.push_back({&portal, outside, through});
            }
            for (const int to : toRooms) {
                m_rooms[from].doors.push_back({&portal, to, through});
            }
        }
    };
    addDoors(behind, inFront, plane);
    addDoors(inFront, behind, Plane{-plane.normal, -plane.offset});
}

void CellMap::readBake() {
    const auto isBakedForLayout = [&](const Room& room) { return room.cell->bakedFor == m_layout; };
    m_baked = !m_rooms.empty() && std::ranges::all_of(m_rooms, isBakedForLayout);
    if (!m_baked) {
        return;
    }

    const auto idOf = [](const Room& room) { return room.cell->id; };
    for (Room& room : m_rooms) {
        for (const Id id : room.cell->sees) {
            const auto seen = std::ranges::lower_bound(m_rooms, id, std::less(), idOf);
            room.sees.push_back(static_cast<int>(seen - m_rooms.begin()));
        }
        std::ranges::sort(room.sees);
    }
}

} // namespace diorama
