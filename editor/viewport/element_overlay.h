#pragma once

#include "editor/viewport/pane_context.h"

namespace diorama {

/// Tints the selected faces, and marks the selected edges and vertices. Every tool shows them.
void drawSelectedElements(Overlay& overlay, const PaneContext& context);

/// Draws the edges and the dots of some objects. It leaves out those objects that show too small for their dots to be
/// told apart, and of very many, it takes those that show largest.
void drawElementDots(Overlay& overlay, const PaneContext& context, std::span<const Spatial* const> objects,
                     std::span<const ElementKind> kinds);

/// Marks the elements that a click would select.
void drawHoveredElements(Overlay& overlay, const PaneContext& context, std::span<const PlacedElement> elements);

} // namespace diorama
