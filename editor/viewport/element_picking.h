#pragma once

#include "editor/viewport/pane_context.h"

namespace diorama {

// Nothing is picked that the pane hides or that its section cuts away.

/// Where an element's dot shows. It is unset if the dot is behind the eye or cut away.
std::optional<Vec2> dotPositionOf(const View& view, const ViewFilter& filter, const PlacedElement& element);

/// The elements of an object that have a dot. Faces that look straight at a flat pane have none, since they could not
/// be dragged in it.
std::vector<PlacedElement> dottedElementsOf(const Spatial& object, const View& view,
                                            std::span<const ElementKind> kinds);

/// The objects with editable elements that may show between two corners of a pane.
std::vector<const Spatial*> elementOwnersBetween(const PaneContext& context, const Vec2& from, const Vec2& to);

/// Says whether an element counts when something is drawn in front of it.
enum class HiddenElements : std::uint8_t { Count, Skip };

/// The element of some objects whose dot is under a position. With it come those in the same place, and in a flat pane,
/// those right behind it. If hidden ones are skipped, those behind count only on the objects in front.
std::vector<PlacedElement> elementDotsAt(const PaneContext& context, std::span<const Spatial* const> objects,
                                         std::span<const ElementKind> kinds, const Vec2& position,
                                         HiddenElements hidden);

/// The elements of some objects that a marquee encloses. In perspective, a face counts if its middle is inside. A flat
/// pane, and one that shows through surfaces, never skips hidden ones.
std::vector<PlacedElement> elementsBetween(const PaneContext& context, std::span<const Spatial* const> objects,
                                           ElementKind kind, const Vec2& from, const Vec2& to, HiddenElements hidden);

/// The face that a hit lies on, if its object can be reshaped. The side of a hole is a face of its cutter.
std::optional<PlacedElement> faceOf(const Scene& scene, const Hit& hit);

} // namespace diorama
