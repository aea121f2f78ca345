#pragma once

#include "editor/document/document.h"
#include "engine/geometry/solids/face_mapping.h"
#include "engine/geometry/solids/solid.h"

namespace diorama {

/// One flat face of a room, a block, a brush or a cutter, with its look. Edits of the level outdate it.
///
/// Each kind of solid keeps the look of its faces in its own way. Texturing reads them all as these, changes the
/// surface or the alignment, and hands them to restyle().
struct TexturedFace {
    const Solid* solid = nullptr;
    /// It tells the faces of one solid apart. For a brush or a room it is the part of the mesh.
    std::size_t number = 0;
    /// The first of its facets, in the solid's own space.
    const Facet* facet = nullptr;
    /// Whether it is seen from behind its facets, as the faces of a room's air and of a cutter are.
    bool isReversed = false;

    Id surface;
    /// Whether it is a side of a hole that shows the surface of the wall, since its cutter has none.
    bool isBorrowed = false;
    TextureAlignment alignment;

    [[nodiscard]] Vec3 normal() const;
    [[nodiscard]] FaceMapping mapping() const;
    /// Sets the alignment so that mapping() has the same projection.
    void setMapping(const FaceMapping& wanted);

    [[nodiscard]] bool isSameAs(const TexturedFace& other) const {
        return solid == other.solid && number == other.number;
    }
};

/// A room without a floor or a ceiling has no such face.
std::vector<TexturedFace> texturedFacesOf(const Scene& scene, const Solid& solid);

/// The face that a hit is on. The side of a hole belongs to its cutter. It is unset for what is no solid.
std::optional<TexturedFace> texturedFaceAt(const Scene& scene, const Hit& hit);

/// How a selection holds faces. The few that no element stands for, such as the ends of a run of wall, are left out.
std::vector<Element> elementsFor(std::span<const TexturedFace> faces);
/// The faces that some elements stand for, in their order. A wall that is selected whole gives its outside first.
std::vector<TexturedFace> texturedFacesFor(const Scene& scene, std::span<const Element> elements);
std::vector<TexturedFace> selectedTexturedFaces(const Document& document);
bool hasSelectedFaces(const Document& document);

} // namespace diorama
