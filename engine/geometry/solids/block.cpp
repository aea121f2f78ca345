#include "engine/geometry/solids/block.h"

#include "engine/reflect/type_builder.h"

namespace diorama {

namespace {

/// Returns a prism along `axis`, centred on the origin. Its outline lies in the other two axes, in their cyclic order,
/// and runs counter-clockwise.
Result<Polyhedron> prism(std::span<const Vec2> outline, int axis, double halfLength) {
    const auto lift = [axis](const Vec2& flat) {
        return unitAxis((axis + 1) % 3) * flat.x + unitAxis((axis + 2) % 3) * flat.y;
    };

    std::vector<Facet> facets;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const Vec2 along = outline[(i + 1) % outline.size()] - outline[i];
        const Vec2 outward(along.y, -along.x);
        facets.emplace_back().setPlane(lift(outward), lift(outline[i]));
    }

    for (const double end : {1.0, -1.0}) {
        facets.emplace_back().setPlane(unitAxis(axis) * end, unitAxis(axis) * end * halfLength);
    }
    return makeConvex(std::move(facets));
}

Vec2 onCircle(double turns) {
    return {std::cos(2 * pi * turns), std::sin(2 * pi * turns)};
}

Result<Polyhedron> wedgeOf(const Vec3& half) {
    // The outline is in Y and Z.
    const std::array outline{Vec2(-half.y, -half.z), Vec2(half.y, -half.z), Vec2(-half.y, half.z)};
    return prism(outline, 0, half.x);
}

Result<Polyhedron> cylinderOf(const Vec3& half, int sides) {
    // The outline is in Z and X.
    std::vector<Vec2> outline;
    outline.reserve(sides);
    for (int i = 0; i < sides; ++i) {
        outline.push_back(onCircle(1.0 * i / sides) * Vec2(half.z, half.x));
    }
    return prism(outline, 1, half.y);
}

/// Adds a box for each step, which reaches from the ground up to its tread.
void addStairs(std::vector<Result<Polyhedron>>& pieces, const Vec3& size, int steps) {
    const Vec3 half = size / 2.0;
    for (int i = 0; i < steps; ++i) {
        const double front = half.z - size.z * i / steps;
        const double back = half.z - size.z * (i + 1) / steps;
        const double tread = size.y * (i + 1) / steps - half.y;
        pieces.emplace_back(convexOf({{-half.x, -half.y, back}, {half.x, tread, front}}));
    }
}

/// Adds the stones of a ring that is half an ellipse, and the two posts that carry it.
void addArch(std::vector<Result<Polyhedron>>& pieces, const Vec3& half, int sides, double thickness) {
    // However thick the ring is asked to be, it leaves an opening.
    constexpr double maxShareOfRadius = 0.9;
    const Vec2 outer(half.x, std::min(half.x, 2 * half.y));
    const Vec2 inner = outer - std::min(thickness, maxShareOfRadius * std::min(outer.x, outer.y));
    const Vec2 centre(0, half.y - outer.y);

    for (int i = 0; i < sides; ++i) {
        const Vec2 from = onCircle(0.5 * i / sides);
        const Vec2 to = onCircle(0.5 * (i + 1) / sides);
        const std::array stone{centre + from * inner, centre + from * outer, centre + to * outer, centre + to * inner};
        pieces.push_back(prism(stone, 2, half.z));
    }

    // The ring of a low arch stands on the ground.
    const double postHeight = centre.y + half.y;
    if (postHeight >= minThickness) {
        pieces.emplace_back(convexOf({{inner.x, -half.y, -half.z}, {outer.x, centre.y, half.z}}));
        pieces.emplace_back(convexOf({{-outer.x, -half.y, -half.z}, {-inner.x, centre.y, half.z}}));
    }
}

/// Returns whether a wall of even thickness between two ellipses falls into convex segments. It may not if a side of a
/// slender ellipse passes over one of its axes, since an inner corner can then lie beyond the outer side.
bool hasConvexSegments(const Vec2& inner, const Vec2& outer, int sides) {
    for (int i = 0; i < sides; ++i) {
        const Vec2 from = onCircle(1.0 * i / sides);
        const Vec2 to = onCircle((i + 1.0) / sides);
        for (const Vec2& side : {(to - from) * inner, (to - from) * outer}) {
            const Vec2 outward(side.y, -side.x);
            if (dot(outward, from) <= 0 || dot(outward, to) <= 0) {
                return false;
            }
        }
    }
    return true;
}

void addTube(std::vector<Result<Polyhedron>>& pieces, const Vec3& half, int sides, double thickness) {
    // The outlines are in Z and X.
    constexpr double maxShareOfRadius = 0.9;
    const Vec2 outer(half.z, half.x);
    const double minRadius = std::min(outer.x, outer.y);
    const double wall = std::min(thickness, maxShareOfRadius * minRadius);

    // A smaller copy of the outline always fits, though it makes the wall thicker towards the ends.
    Vec2 inner = outer - wall;
    if (!hasConvexSegments(inner, outer, sides)) {
        inner = outer * (1 - wall / minRadius);
    }

    for (int i = 0; i < sides; ++i) {
        const Vec2 from = onCircle(1.0 * i / sides);
        const Vec2 to = onCircle((i + 1.0) / sides);
        pieces.push_back(prism(std::array{from * inner, from * outer, to * outer, to * inner}, 1, half.y));
    }
}

/// Adds a slice of the round for each step. Each is two risers deep, so that it rests against the one before it.
void addSpiral(std::vector<Result<Polyhedron>>& pieces, const Vec3& size, int steps, double degrees) {
    // A wider slice would not be convex, and a narrower one would be a sliver.
    const double slice = std::clamp(std::abs(degrees) / steps, 1.0, 90.0) / 360;
    const Vec2 radius = Vec2(size.z, size.x) / 2.0;
    const double riser = size.y / steps;

    for (int i = 0; i < steps; ++i) {
        const double from = degrees < 0 ? -(i + 1) * slice : i * slice;
        const double depth = i == 0 ? riser : 2 * riser;
        const Affine lift = Affine::translating({0, (i + 1) * riser - depth / 2 - size.y / 2, 0});

        const std::array outline{Vec2(0), onCircle(from) * radius, onCircle(from + slice) * radius};
        pieces.push_back(
            prism(outline, 1, depth / 2).map([&](const Polyhedron& step) { return transformed(step, lift); }));
    }
}

Result<Polyhedron> archedOf(const Vec3& half, int sides) {
    const Vec2 radius(half.x, std::min(half.x, 2 * half.y));
    const Vec2 centre(0, half.y - radius.y);

    std::vector<Vec2> outline;
    for (int i = 0; i <= sides; ++i) {
        outline.push_back(centre + onCircle(0.5 * i / sides) * radius);
    }
    if (centre.y + half.y >= minThickness) {
        outline.insert(outline.end(), {{-half.x, -half.y}, {half.x, -half.y}});
    }
    return prism(outline, 2, half.z);
}

Result<Polyhedron> roundOf(const Vec3& half, int sides) {
    std::vector<Vec2> outline;
    outline.reserve(sides);
    for (int i = 0; i < sides; ++i) {
        outline.push_back(onCircle(1.0 * i / sides) * Vec2(half));
    }
    return prism(outline, 2, half.z);
}

Condition curvedForms() {
    return {"form", {"cylinder", "arch", "tube", "arched", "round"}};
}

} // namespace

const Type& Block::staticType() {
    static const Type type = TypeBuilder<Block>("block", "Block", &parametricType())
                                 .add("form", &Block::form,
                                      {.label = "Form",
                                       .tooltip = "A wedge and stairs rise towards their own -Z",
                                       .choices = {{"box", "Box"},
                                                   {"wedge", "Wedge"},
                                                   {"cylinder", "Cylinder"},
                                                   {"stairs", "Stairs"},
                                                   {"arch", "Arch"},
                                                   {"tube", "Tube"},
                                                   {"spiral", "Spiral"},
                                                   {"arched", "Arched"},
                                                   {"round", "Round"}},
                                       .invalidates = Invalidation::Bound})
                                 .add("size", &Block::size,
                                      {.label = "Size",
                                       .tooltip = "Width, height and depth",
                                       .unit = "m",
                                       .min = 0.01,
                                       .max = 1e5,
                                       .invalidates = Invalidation::Bound})
                                 .add("sides", &Block::sides,
                                      {.label = "Sides",
                                       .tooltip = "How many faces go round",
                                       .min = 3,
                                       .max = 64,
                                       .step = 0.1,
                                       .invalidates = Invalidation::Bound,
                                       .when = {curvedForms()}})
                                 .add("steps", &Block::steps,
                                      {.label = "Steps",
                                       .tooltip = "How many steps there are",
                                       .min = 1,
                                       .max = 256,
                                       .step = 0.1,
                                       .invalidates = Invalidation::Bound,
                                       .when = {{"form", {"stairs", "spiral"}}}})
                                 .add("thickness", &Block::thickness,
                                      {.label = "Thickness",
                                       .tooltip = "From the opening to the outside",
                                       .unit = "m",
                                       .min = 0.01,
                                       .max = 1e5,
                                       .invalidates = Invalidation::Bound,
                                       .when = {{"form", {"arch", "tube"}}}})
                                 .add("turn", &Block::turn,
                                      {.label = "Turn",
                                       .tooltip = "How far the stairs wind. Below zero they wind the other way",
                                       .unit = "°",
                                       .min = -3600,
                                       .max = 3600,
                                       .step = 1,
                                       .invalidates = Invalidation::Bound,
                                       .when = {{"form", {"spiral"}}}})
                                 .add("smooth", &Block::smooth, smoothTraits({curvedForms()}))
                                 .build();
    return type;
}

double Block::smoothingAngle() const {
    const bool isCurved =
        form != BlockForm::Box && form != BlockForm::Wedge && form != BlockForm::Stairs && form != BlockForm::Spiral;
    return smooth && isCurved ? curveSmoothingAngle : 0;
}

int Block::faceCount() const {
    constexpr int facesOfBox = 6;
    switch (form) {
    case BlockForm::Cylinder:
    case BlockForm::Round:
        return sides + 2;
    case BlockForm::Arched:
        return sides + 5;
    case BlockForm::Stairs:
    case BlockForm::Spiral:
        return facesOfBox * steps;
    case BlockForm::Arch:
    case BlockForm::Tube:
        return facesOfBox * (sides + 2);
    default:
        return facesOfBox;
    }
}

Result<std::vector<Polyhedron>> Block::build() {
    const Vec3 half = size / 2.0;
    std::vector<Result<Polyhedron>> made;
    switch (form) {
    case BlockForm::Box:
        made.emplace_back(convexOf({-half, half}));
        break;
    case BlockForm::Wedge:
        made.push_back(wedgeOf(half));
        break;
    case BlockForm::Cylinder:
        made.push_back(cylinderOf(half, sides));
        break;
    case BlockForm::Stairs:
        addStairs(made, size, steps);
        break;
    case BlockForm::Arch:
        addArch(made, half, sides, thickness);
        break;
    case BlockForm::Tube:
        addTube(made, half, sides, thickness);
        break;
    case BlockForm::Spiral:
        addSpiral(made, size, steps, turn);
        break;
    case BlockForm::Arched:
        made.push_back(archedOf(half, sides));
        break;
    case BlockForm::Round:
        made.push_back(roundOf(half, sides));
        break;
    }

    // If one piece fails, the whole block does.
    std::vector<Polyhedron> all;
    for (Result<Polyhedron>& piece : made) {
        DIORAMA_TRY(piece);
        all.push_back(std::move(*piece));
    }
    return all;
}

} // namespace diorama
