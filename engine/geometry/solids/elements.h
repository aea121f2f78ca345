#pragma once

#include "engine/geometry/solids/solid.h"

namespace diorama {

enum class ElementKind : std::uint8_t { Face, Edge, Vertex };

/// Names a face, an edge or a vertex of an object, in a way that lasts through edits.
///
/// Faces are renumbered by almost every edit, and corners move. But on a convex piece each element points its own way
/// (the Gauss map): a face along its normal, and an edge or a vertex along the mean of the normals that meet there.
/// That direction stays the same when a face is pushed, the piece is resized or clipped, the object is moved, or a
/// block becomes a brush.
///
/// A room or an extrusion is not convex, and its elements go by its outline instead; see outlineElement.
struct ElementName {
    ElementKind kind = ElementKind::Face;
    /// Which of the object's convex pieces it is on.
    int piece = 0;
    /// A unit vector in the object's own space.
    Vec3 direction{0, 1, 0};

    friend bool operator==(const ElementName&, const ElementName&) = default;
};

/// The directions in the names of the elements of a room or an extrusion, whose `piece` is the number of a corner or of
/// the edge after it. Those elements lie on its outline, which for a room is the middle of its walls.
namespace outlineElement {
/// The bottom face, or an edge or a vertex of that.
inline constexpr Vec3 below{0, -1, 0};
inline constexpr Vec3 above{0, 1, 0};
/// A wall, or the upright edge at a corner.
inline constexpr Vec3 upright{1, 0, 0};
} // namespace outlineElement

struct ElementShape {
    ElementName name;
    /// In the object's own space: one for a vertex, two for an edge, and a face's counter-clockwise from outside.
    std::vector<Vec3> corners;
    /// For a face, its Facet::index.
    std::size_t face = 0;
    /// The way that it points, in the object's own space. On a convex piece it is the direction in its name.
    Vec3 normal{0, 1, 0};

    [[nodiscard]] Vec3 centre() const;
};

std::vector<ElementShape> elementsOf(const Polyhedron& piece, ElementKind kind, int pieceIndex = 0);

/// It is empty for an object that has none to edit, such as a mesh.
std::vector<ElementShape> elementsOf(const Spatial& object, ElementKind kind);

/// The element that points most nearly as the name says. It is null if none comes near, which means that the element
/// is gone.
const ElementShape* findElement(std::span<const ElementShape> elements, const ElementName& name);

} // namespace diorama
