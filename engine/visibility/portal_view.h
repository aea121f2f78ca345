#pragma once

#include "engine/math/frustum.h"
#include "engine/scene/cell_map.h"
#include "engine/scene/command.h"

namespace diorama {

/// What a camera in a cell can see through the open portals.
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

    bool enter(int room, const PlaneSet& planes, std::vector<const Portal*>& path);

    const CellMap& m_map;
    const View& m_view;
    /// The baked set of the camera's cell, if there is one.
    std::vector<int> m_mayShow;
    std::vector<Region> m_regions;
};

/// The edits that store in each cell which cells can be seen from anywhere in it, with every portal open.
Command bakeVisibleSets(const CellMap& map);

} // namespace diorama
