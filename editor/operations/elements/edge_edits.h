#pragma once

#include "editor/document/document.h"

namespace diorama {

// Distances and widths are in the world's metres, whatever an object's scale.

/// Rounds the selected edges and those of the selected faces, and cuts the selected vertices off. With no element
/// selected, it does what bevelUprightEdges() does.
Result<Operation> bevelElements(const Document& document, double width, int segments);

/// Rounds those edges of the selected objects that stand upright on the work plane.
Result<Operation> bevelUprightEdges(const Document& document, double width, int segments);

/// Puts a vertex in each selected edge, `offset` from its middle, and selects it. A brush has no vertex where it is
/// straight, so it is cut in two there. A room or an extrusion gains a corner, in a selected wall too.
Result<Operation> splitEdges(const Document& document, double offset);

/// Adds a vertex `height` above the middle of each selected face or edge, and selects it.
Result<Operation> addVertices(const Document& document, double height);

/// Takes the selected elements out. A brush closes over the gap, and goes if all its vertices do.
Result<Operation> deleteElements(const Document& document);

} // namespace diorama
