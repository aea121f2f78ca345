#pragma once

#include "editor/operations/placement.h"

namespace diorama {

// Each of these works on movableSelection(), and refuses if it is empty. Axes are the world's: 0, 1 or 2.

Result<Operation> moveSelection(const Document& document, const QString& text, const Motion& motion);

/// Lowers each object onto whatever lies below it, or onto the ground plane.
Result<Operation> dropToFloor(const Document& document);

/// Puts each object's origin on the nearest point of the grid.
Result<Operation> snapSelectionToGrid(const Document& document, double step);

enum class Edge : std::uint8_t { Low, Centre, High };

/// Lines the objects up with the active one.
Result<Operation> alignSelection(const Document& document, int axis, Edge edge);

/// Leaves the outermost two where they are, and makes the gaps between all of them equal.
Result<Operation> distributeSelection(const Document& document, int axis);

/// Mirrors the selection about its centre.
Result<Operation> mirrorSelection(const Document& document, int axis);

/// Turns the selection about the active object's origin.
Result<Operation> turnSelection(const Document& document, int axis, double degrees);

/// One array may add no more objects than this.
inline constexpr std::size_t maxArrayObjects = 200'000;

/// `count` includes the original. Afterwards all of them are selected.
Result<Operation> linearArray(const Document& document, int count, const Vec3& offset);

/// Spreads `count` over an arc. A whole turn does not put the last on top of the first.
Result<Operation> radialArray(const Document& document, int count, const Vec3& centre, int axis, double degrees);

} // namespace diorama
