#pragma once

#include "editor/viewport/pane_context.h"

namespace diorama {

/// The icon of a spatial, and where it shows in a pane.
struct Icon {
    const Spatial* spatial = nullptr;
    Vec2 position{0};
    /// Whether it has shrunk to a dot, because too many others are near.
    bool isDot = false;
};

/// The icons in a pane, farthest first. In perspective, walls hide them. Of very many, only the nearest are given.
std::vector<Icon> iconsIn(const PaneContext& context);

/// The surfaces under a position, nearest first. Locked ones are among them.
std::vector<Hit> hitsAt(const PaneContext& context, const Vec2& position);
/// The nearest surface under a position. It leaves out `ignored` and its descendants, and what is drawn on the screen.
std::optional<Hit> surfaceAt(const PaneContext& context, const Vec2& position, const Spatial* ignored = nullptr);

/// The nearest surface under a position that is not part of the selection.
std::optional<Hit> hitBehindSelection(const PaneContext& context, const Vec2& position);

/// What a click at a position could select: icons, then objects from near to far, each after the groups that are
/// picked as one with it.
std::vector<const Spatial*> selectableAt(const PaneContext& context, const Vec2& position);
/// What a marquee between two corners selects.
std::vector<Id> selectableIn(const PaneContext& context, const Vec2& from, const Vec2& to);

/// Whether a spatial or one of its ancestors is selected.
bool isInSelection(const Document& document, const Spatial& spatial);

/// The point under a position: on a surface, or else on the work plane, or else at the depth of the camera's target.
Vec3 pointAt(const PaneContext& context, const Vec2& position);
/// Where something new goes that is dropped at a position: pointAt(), on the grid if snapping is on.
Vec3 placeAt(const PaneContext& context, const Vec2& position, const Spatial* ignored = nullptr);
/// Where something new goes if the designer pointed at no place: in the middle of the pane. If a wall is there, it goes
/// on the floor in front of that wall.
Vec3 placeInMiddle(const PaneContext& context);

} // namespace diorama
