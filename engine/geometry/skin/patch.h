#pragma once

#include "engine/geometry/solids/convex.h"

namespace diorama {

/// The one tolerance of the skin, in metres. Points that are nearer to each other are one point, and a polygon whose
/// corners are all this near to a plane lies in it. It is far above the error of a rotation that a file holds as
/// floats, and ten times below minThickness, the least that an edit makes.
inline constexpr double skinTolerance = 1e-4;

/// A convex polygon in the world, counter-clockwise from its front.
using Polygon = std::vector<Vec3>;

/// Grown by the tolerance, so that things which only touch overlap.
Box looseBoxOf(std::span<const Vec3> points);

/// A convex piece of a solid in the world, with only what clipping needs.
struct ConvexVolume {
    /// As in BrushFace::plane, with the normals pointing out.
    std::vector<Vec4> planes;
    /// One for each plane.
    std::vector<Polygon> polygons;
    Box box;

    ConvexVolume(const Polyhedron& piece, const Affine& toWorld);
};

/// How a volume lies against a polygon. These are flags, which say which of the ways count.
enum Contact : std::uint8_t {
    Through = 1,       ///< The polygon passes through its inside.
    TouchesBehind = 2, ///< One of its faces lies in the polygon's plane, and it is behind.
    TouchesInFront = 4,

    FillsBehind = Through | TouchesBehind,
    FillsInFront = Through | TouchesInFront,
    AnyContact = FillsBehind | FillsInFront,
};

/// A region of one plane, as convex polygons that do not overlap.
class Patch {
public:
    explicit Patch(const Vec3& normal) : m_normal(normal) {}
    Patch(const Vec3& normal, Polygon polygon);

    [[nodiscard]] bool isEmpty() const { return m_polygons.empty(); }
    [[nodiscard]] const Vec3& normal() const { return m_normal; }
    [[nodiscard]] std::span<const Polygon> polygons() const { return m_polygons; }

    void add(Patch other);
    /// Moves into `taken` all that the volumes meet in one of the given ways.
    void moveTo(Patch& taken, std::span<const ConvexVolume> volumes, unsigned contacts);
    void remove(std::span<const ConvexVolume> volumes, unsigned contacts);

    /// Joins the polygons that make a convex one together, and hands all of them over.
    std::vector<Polygon> finish() &&;

private:
    void divide(const ConvexVolume& volume, unsigned contacts, Patch* taken);

    Vec3 m_normal;
    std::vector<Polygon> m_polygons;
    /// It holds all the polygons, and does not shrink with them.
    Box m_box;
};

double areaOf(std::span<const Vec3> polygon);

} // namespace diorama
