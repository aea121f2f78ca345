#pragma once

#include "engine/math/frustum.h"
#include "engine/scene/cell_map.h"
#include "engine/scene/command.h"

namespace diorama {

/// Finds what a camera in a cell can see through the open portals.
///
/// This is portal culling. From the camera's room, each portal in view narrows the frustum to its opening, and the room
/// behind it is entered with that narrower frustum.
class PortalView {
public:
    /// It hides nothing if the view has no perspective, or its near plane is not wholly within a cell.
    PortalView(const CellMap& map, const View& view);

    [[nodiscard]] bool isActive() const { return !m_regions.empty(); }
    /// Only what lies wholly within one cell and its walls is ever hidden.
    [[nodiscard]] bool hides(const Box& box) const;

private:
    /// The part of the view that reaches one room, or the outside.
    struct Region {
        int room = CellMap::outside;
        PlaneSet planes;
    };

    /// Whether the eye and all of the near plane are in a room.
    [[nodiscard]] bool holdsCamera(int room) const;
    /// Adds a region for the room, and for each that shows through its portals. `path` has the portals that led here.
    /// It returns false if it gave up, because there are too many regions.
    bool enter(int room, const PlaneSet& planes, std::vector<const Portal*>& path);

    const CellMap& m_map;
    const View& m_view;
    /// The baked potentially visible set of the camera's cell, sorted. It is empty if the map is not baked.
    std::vector<int> m_mayShow;
    std::vector<Region> m_regions;
};

/// Returns the edits that store each cell's potentially visible set: the cells that can be seen from anywhere in it,
/// with every portal open.
Command bakeVisibleSets(const CellMap& map);

} // namespace diorama
