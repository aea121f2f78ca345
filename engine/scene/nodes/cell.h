#pragma once

#include "engine/scene/nodes/spatial.h"

namespace diorama {

/// A room. Placing one promises that its walls are opaque but for its portals, so that what lies in other cells shows
/// only through those.
class Cell final : public Spatial {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }
    [[nodiscard]] bool isVolume() const override { return true; }

    /// The inside of the room, in its own space and centred on its origin.
    [[nodiscard]] Box box() const { return Box::around(Vec3(0), size / 2.0); }

    Vec3 size{8, 4, 8};
    /// How far beyond its sides the things that belong to it may reach, in metres.
    double wall = 0.75;
    /// The potentially visible set: the cells that can be seen from it with every portal open.
    std::vector<Id> sees;
    /// The layout of cells and portals that `sees` was worked out for. It counts only while that is still the layout.
    std::string bakedFor;
};

/// A rectangular opening in its own XY plane. It joins the cells that its middle lies in or in the wall of. With only
/// one of those, it leads outside.
class Portal final : public Spatial {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }
    [[nodiscard]] bool isVolume() const override { return true; }

    /// The corners in world space, in order around it.
    [[nodiscard]] std::array<Vec3, 4> corners() const;

    Vec2 size{2, 3};
    bool open = true;
};

} // namespace diorama
