#pragma once

#include "editor/document/document.h"

namespace diorama {

/// Removes the rounding error from a number that is meant to have six decimals or fewer, and leaves any other alone.
/// Passing every placement through here is what keeps snapped objects exactly on the grid.
double tidy(double value);
Vec3 tidy(const Vec3& value);

/// The multiple of `step` that is nearest to `value`.
double snapped(double value, double step);

/// Given an object's world transform, the world map that is applied to it.
using Motion = std::function<Affine(const Affine& world)>;

/// The same map for every object.
Motion rigidMotion(const Affine& map);

/// Where a spatial was when an edit began.
struct Placement {
    Id id;
    Transform local;
    Affine parentWorld;

    static Placement of(const Spatial& spatial) { return {spatial.id, spatial.local, spatial.parent()->world()}; }
    /// The local transform after a motion. Under a parent that flattens space it stays as it is.
    [[nodiscard]] Decomposition moved(const Motion& motion) const;
};

/// The local transform under `parentWorld` that keeps a spatial where it is in the world.
Decomposition keepingWorld(const Spatial& spatial, const Affine& parentWorld);

/// Appends edits for the parts of a transform that differ.
void setTransform(Command& command, const Spatial& spatial, const Transform& local);

/// The selected subtrees that can be moved in the world: those that are neither locked nor screen polygons.
std::vector<const Spatial*> movableSelection(const Document& document);

/// The world bound's box. For a spatial that draws nothing, it is that of its cutters, or else its origin.
Box extentOf(const Spatial& spatial);
/// Exact for turned objects too, at the cost of visiting their vertices.
Box tightExtentOf(const Spatial& spatial);
/// Tight, unless there is more to visit than a drag can afford in each frame.
Box extentOf(std::span<const Spatial* const> spatials);
/// The step of the grid that is nearest to the middle of their underside: the origin for a whole made of them.
Vec3 baseOf(std::span<const Spatial* const> spatials, double gridStep);

/// Hands out places for new last children.
class Appender {
public:
    Location next(const Node& parent);

private:
    std::unordered_map<const Node*, std::string> m_lastOrders;
};

/// Numbers names so that siblings can be told apart: "Wall", "Wall 2", "Wall 3".
class NameMaker {
public:
    std::string next(const Node& parent, std::string_view name);

private:
    /// The highest number after each stem.
    std::unordered_map<const Node*, std::unordered_map<std::string, long>> m_highest;
};

} // namespace diorama
