#pragma once

#include "editor/document/document.h"

namespace diorama {

/// Removes the rounding error from a number that is meant to have six decimals or fewer, and leaves any other alone.
/// Passing every placement through here is what keeps snapped objects exactly on the grid.
double tidy(double value);
Vec3 tidy(const Vec3& value);

/// Returns the multiple of `step` that is nearest to `value`.
double snapped(double value, double step);

/// A motion takes an object's world transform, and returns the world map to apply to it.
using Motion = std::function<Affine(const Affine& world)>;

/// This motion applies the same map to every object.
Motion rigidMotion(const Affine& map);

/// A placement records where a spatial was when an edit began.
struct Placement {
    Id id;
    Transform local;
    Affine parentWorld;

    static Placement of(const Spatial& spatial) { return {spatial.id, spatial.local, spatial.parent()->world()}; }
    /// Returns the local transform after a motion. Under a parent that flattens space it stays as it is.
    [[nodiscard]] Decomposition moved(const Motion& motion) const;
};

/// Returns the local transform under `parentWorld` that keeps a spatial where it is in the world.
Decomposition keepingWorld(const Spatial& spatial, const Affine& parentWorld);

/// Appends edits for the parts of a transform that differ.
void setTransform(Command& command, const Spatial& spatial, const Transform& local);

/// Returns the selected subtrees that can be moved in the world: those that are neither locked nor screen polygons.
std::vector<const Spatial*> movableSelection(const Document& document);

/// Returns the world bound's box. For a spatial that draws nothing, it is that of its cutters, or else its origin.
Box extentOf(const Spatial& spatial);
/// This is exact for turned objects too, at the cost of visiting their vertices.
Box tightExtentOf(const Spatial& spatial);
/// This is tight, unless there is more to visit than a drag can afford in each frame.
Box extentOf(std::span<const Spatial* const> spatials);
/// The height of its underside. For a room it is that of the top of its floor, which is sunk into what it stands on.
double standingHeightOf(const Spatial& spatial);
/// Returns the grid point nearest to the middle of their underside. A group or a prefab of them has its origin there.
Vec3 baseOf(std::span<const Spatial* const> spatials, double gridStep);

/// Hands out places for new last children. It remembers them, so one command can add several under one parent.
class Appender {
public:
    Location next(const Node& parent);

private:
    std::unordered_map<const Node*, std::string> m_lastOrders;
};

/// Numbers names so that siblings can be told apart: "Wall", "Wall 2", "Wall 3". It remembers the names that it has
/// given, so one command can add several objects under one parent.
class NameMaker {
public:
    std::string next(const Node& parent, std::string_view name);

private:
    /// It maps a stem, such as "Wall", to the highest number that follows it among a node's children.
    using HighestNumbers = std::unordered_map<std::string, long>;

    std::unordered_map<const Node*, HighestNumbers> m_highest;
};

} // namespace diorama
