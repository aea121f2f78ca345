#pragma once

#include "engine/geometry/solids/convex.h"

namespace diorama {

/// A rectangle of texture coordinates.
struct UvBox {
    Vec2 min{infinity};
    Vec2 max{-infinity};

    [[nodiscard]] Vec2 size() const { return max - min; }
    [[nodiscard]] Vec2 centre() const { return (min + max) / 2.0; }
};

/// A flat face in the world, and how an image lies on it. Each edit changes only the projection.
struct FaceMapping {
    /// It points to the side from which the face is seen.
    Vec3 normal{0, 1, 0};
    /// The convex pieces of the face. There is at least one.
    std::vector<std::vector<Vec3>> polygons;
    TextureProjection projection;

    [[nodiscard]] Vec3 centre() const;
    [[nodiscard]] UvBox uvBox() const;
    /// The ways along the face that one repeat of U, and one of V, lead. They are zero if the image is smeared.
    [[nodiscard]] std::array<Vec3, 2> repeatVectors() const;

    void shift(const Vec2& repeats);
    /// Multiplies the texture coordinates, about a point that keeps its own.
    void stretch(const Vec2& factors, const Vec2& fixedUv);
    /// Turns the image counter-clockwise as the face is seen, about the face's centre. The angle is in radians.
    void turn(double angle);
    /// Makes the face cover a rectangle of the image.
    void fitTo(const UvBox& wanted);
    /// Lays the bottom of the image along the edge of the face that comes after the one that it is along now.
    void alignToNextEdge();

    /// Continues another face's image as if it were paper that is folded where the two planes meet.
    void wrapFrom(const FaceMapping& source);
};

/// The alignment that gives a face its projection, where `toTexture` maps the world to the space that its solid's
/// textures are aligned in. Its axes lie in the face. They are those of textureAxesAlong() unless the image is sheared.
TextureAlignment alignmentFor(const FaceMapping& face, const Affine& toTexture);

} // namespace diorama
