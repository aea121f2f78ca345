#pragma once

#include "editor/operations/placement.h"

namespace diorama {

/// Axes for an element, in the world. A face's Y is its normal, and an edge or a vertex has its object's axes.
Mat3 axesOf(const PlacedElement& element);

/// Moves the selected faces, edges and vertices, or if there are none, the selected objects. For elements, the motion
/// is given the middle and the axes of those of each object.
///
/// A brush that becomes concave is split. A room or an extrusion changes its outline and its height. An object whose
/// vertices all move together moves as a whole.
Result<Operation> transformSelection(const Document& document, const QString& text, const Motion& motion);

/// Brings the selected vertices, and those of the selected edges, together at the one that was selected last.
Result<Operation> mergeVertices(const Document& document);

} // namespace diorama
