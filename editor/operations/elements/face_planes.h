#pragma once

#include "editor/document/document.h"

namespace diorama {

/// Whether two faces lie in one plane of the world, whichever way each looks.
bool liesInPlaneOf(const PlacedElement& face, const PlacedElement& other);

/// The faces of an object that lie in the plane of one, and look the same way.
std::vector<PlacedElement> facesInPlaneOf(const Spatial& object, const PlacedElement& face);

/// The objects with editable elements whose bounds overlap a box. Cutters have no bound, and are not among them.
std::vector<const Spatial*> elementOwnersIn(const Scene& scene, const Box& box);

enum class PlaneReach : std::uint8_t {
    Touching,   ///< What the designer sees as one floor or wall: faces that are joined to the first by others.
    WholeLevel, ///< However far apart they are.
};

/// The given faces, and those that lie in the plane of one of them and look the same way. Faces that other solids
/// bury, or that the filter leaves out, do not count.
std::vector<Element> coplanarFaces(const Scene& scene, std::span<const Element> faces, PlaneReach reach,
                                   const ViewFilter& filter);

} // namespace diorama
