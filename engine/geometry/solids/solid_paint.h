#pragma once

#include "engine/geometry/solids/convex.h"
#include "engine/reflect/object.h"

namespace diorama {

/// The look of one face of a block, a roof or an extrusion, whose faces are made anew from its parameters.
///
/// The face is named by where it lies among the others, which stays the same when the solid is resized.
struct PaintedFace : TextureAlignment {
    /// The face's normal, in the solid's own space.
    Vec3 direction{0, 1, 0};
    /// How far the face lies behind the solid's outermost point in that direction, as a share of its whole depth. It
    /// tells the treads of stairs apart, and the inside of an arch from the outside.
    double depth = 0;
    /// If it is unset, the face has the solid's surface.
    Reference surface;

    static const Type& staticType();
};

inline constexpr std::size_t maxPaintedFaces = 1024;

/// Whether two facets lie in one plane and look the same way, and so are painted as one face.
bool areOneFace(const BrushFace& a, const BrushFace& b);

/// The PaintedFace::depth of a plane among some pieces.
double relativeDepthOf(const BrushFace& face, std::span<const Polyhedron> pieces);

/// Gives each facet the alignment of the painted face that names it, or else `alignment`, and sets its Facet::paint.
void applyPaint(std::span<Polyhedron> pieces, const TextureAlignment& alignment, std::span<const PaintedFace> faces);

struct ColoredPoint : Described {
    /// In the solid's own space.
    Vec3 place{0};
    Vec3 color{1};

    static const Type& staticType();
};

inline constexpr std::size_t maxColoredPoints = 4096;

/// The colours that were painted on a solid's vertices.
///
/// A solid's mesh is made anew by every edit, so the colours belong to places. A vertex that has moved, or that a cut
/// has added, takes a blend of those nearest to it.
struct VertexColors : Described {
    std::vector<ColoredPoint> points;
    bool enabled = true;

    static const Type& staticType();

    [[nodiscard]] Vec3 colorAt(const Vec3& place) const;
    /// One colour for each position. There are none if nothing is painted, or if the colours are switched off.
    [[nodiscard]] std::vector<glm::vec4> colorsAt(std::span<const glm::vec3> positions) const;
};

} // namespace diorama
