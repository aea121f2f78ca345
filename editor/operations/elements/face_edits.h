#pragma once

#include "editor/document/document.h"

namespace diorama {

// Distances and widths are in the world's metres, whatever an object's scale.

/// Moves faces by an offset, each only along its normal. The faces beside them keep their planes, and a wall that two
/// rooms share moves in both.
Result<Operation> pushFaces(const Document& document, std::span<const Element> faces, const Vec3& offset);

/// Moves faces so that a sealed level stays sealed. A solid that is pushed inwards moves as a whole instead of getting
/// thinner, and its neighbours are reshaped as resealAround() says.
Result<Operation> pushFacesSealed(const Document& document, std::span<const Element> faces, const Vec3& offset);

/// Stands a new brush on each face, and selects its far face. A room's wall becomes a bay instead.
Result<Operation> extrudeFaces(const Document& document, std::span<const Element> faces, double distance);

/// Splits a frame off around each selected face, and selects what is left in the middle.
Result<Operation> insetFaces(const Document& document, double width);

} // namespace diorama
