#pragma once

#include "editor/viewport/pane_context.h"

namespace diorama {

/// The elements of the selected objects that a pane offers a dot for. Faces that look straight at a flat pane have
/// none, since they could not be dragged in it.
std::vector<PlacedElement> offeredElements(const PaneContext& context, std::span<const ElementKind> kinds);

/// The offered element whose dot is under a position. With it come those in the same place, and in a flat pane, those
/// right behind it.
std::vector<PlacedElement> elementDotsAt(const PaneContext& context, std::span<const ElementKind> kinds,
                                         const Vec2& position);

/// The face that a hit lies on, if its object can be reshaped.
std::optional<PlacedElement> faceOf(const Hit& hit);

/// Draws the edges of the selected objects, their selected elements, and the dots that are offered.
void drawElements(Overlay& overlay, const PaneContext& context, std::span<const ElementKind> kinds,
                  const std::optional<Vec2>& hover);

} // namespace diorama
