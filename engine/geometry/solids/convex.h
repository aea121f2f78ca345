#pragma once

#include "engine/core/error.h"
#include "engine/math/box.h"
#include "engine/math/plane.h"
#include "engine/math/transform.h"
#include "engine/reflect/property.h"

#include <span>
#include <vector>

namespace diorama {

/// Texture coordinates as an affine function of a point.
struct TextureProjection {
    /// A gradient, and the value at the origin.
    Vec4 u{1, 0, 0, 0};
    Vec4 v{0, 1, 0, 0};

    [[nodiscard]] Vec2 uvOf(const Vec3& point) const { return {dot(u, Vec4(point, 1)), dot(v, Vec4(point, 1))}; }
    /// The projection that gives a point the coordinates which this one gives its image under `map`.
    [[nodiscard]] TextureProjection after(const Affine& map) const;
};

/// Directions for U and V that lie in a face, with U level, so that a metre of image covers a metre of it. On a face
/// that is square to the world they are those that any face has by default.
std::array<Vec3, 2> textureAxesAlong(const Vec3& normal);

/// How an image lies on a face.
struct TextureAlignment : Described {
    /// The offset is in repeats of the image.
    Vec2 offset{0};
    /// How many metres one repeat covers.
    Vec2 scale{1};
    /// The rotation is in degrees.
    double rotation = 0;
    /// The directions of U and V, in place of those that the face has by default.
    std::optional<std::array<Vec3, 2>> axes;

    static const Type& staticType();

    [[nodiscard]] const TextureAlignment& alignment() const { return *this; }
    void setAlignment(const TextureAlignment& other) { *this = other; }

    friend bool operator==(const TextureAlignment& a, const TextureAlignment& b) {
        return a.offset == b.offset && a.scale == b.scale && a.rotation == b.rotation && a.axes == b.axes;
    }
};

/// One side of a brush, as a file holds it.
struct BrushFace : TextureAlignment {
    /// The outward normal, and the distance along it from the brush's origin.
    Vec4 plane{0, 1, 0, 0};

    static const Type& staticType();

    [[nodiscard]] Vec3 normal() const { return plane; }
    /// Returns the signed distance from the plane, which is positive outside.
    [[nodiscard]] double heightOf(const Vec3& point) const { return dot(normal(), point) - plane.w; }
    void setPlane(const Vec3& outward, const Vec3& through);

    /// The texture coordinates of a point. `toTexture` maps the brush to the space that its textures are aligned in.
    [[nodiscard]] Vec2 uvOf(const Vec3& point, const Affine& toTexture) const;
    /// The same for all points at once.
    [[nodiscard]] TextureProjection projection(const Affine& toTexture) const;
    /// Sets the alignment so that, with the identity for `toTexture`, the face has this projection.
    void setProjection(const TextureProjection& wanted);
};

/// A face of a polyhedron, with the corners that the other faces leave it.
struct Facet : BrushFace {
    Id surface;
    /// They run counter-clockwise from outside. Facets that meet have the same bits there.
    std::vector<Vec3> corners;
    /// Its place among those that makeConvex() was given.
    std::size_t index = 0;
    /// Which of its solid's painted faces it is, counted from 1. It is 0 if it has the look of the whole solid.
    std::size_t paint = 0;

    [[nodiscard]] Vec3 centre() const;
};

/// A closed convex solid.
using Polyhedron = std::vector<Facet>;

/// The Facet::index of a facet that only divides two pieces of one solid, and is never seen.
inline constexpr std::size_t innerFacet = std::numeric_limits<std::size_t>::max();

inline constexpr std::size_t maxBrushFaces = 256;
/// Corners that are nearer than this, in metres, are one.
inline constexpr double weldDistance = 1e-5;
/// No edit leaves a piece thinner than this, in metres.
inline constexpr double minThickness = 1e-3;

/// Returns what lies behind all the facets' planes, without the facets that do not touch it. Fails if that is nothing,
/// or is open on some side.
Result<Polyhedron> makeConvex(std::vector<Facet> facets);

/// Returns the convex hull of the points. Each facet takes its surface and texture alignment from the one of `styles`
/// that faces most nearly its way.
Result<Polyhedron> hullOf(std::span<const Vec3> points, std::span<const Facet> styles = {});

Polyhedron convexOf(const Box& box);
Polyhedron transformed(Polyhedron solid, const Affine& map);

// These list each vertex or edge once.
std::vector<Vec3> verticesOf(const Polyhedron& solid);
std::vector<std::array<Vec3, 2>> edgesOf(const Polyhedron& solid);

double volumeOf(const Polyhedron& solid);
/// How far the solid reaches behind one of its facets.
double depthBehind(const Polyhedron& solid, const BrushFace& face);
/// Returns the facet that faces most nearly along `direction`.
const Facet& facetTowards(std::span<const Facet> facets, const Vec3& direction);

} // namespace diorama
