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

} // namespace

const Type& Block::staticType() {
    static const Type type = TypeBuilder<Block>("block", "Block", &solidType())
                                 .add("form", &Block::form,
                                      {.label = "Form",
                                       .tooltip = "A wedge and stairs rise towards their own -Z",
                                       .choices = {{"box", "Box"},
                                                   {"wedge", "Wedge"},
                                                   {"cylinder", "Cylinder"},
                                                   {"stairs", "Stairs"},
                                                   {"arch", "Arch"}},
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
                                       .when = {{"form", {"cylinder", "arch"}}}})
                                 .add("steps", &Block::steps,
                                      {.label = "Steps",
                                       .tooltip = "How many steps there are",
                                       .min = 1,
                                       .max = 256,
                                       .step = 0.1,
                                       .invalidates = Invalidation::Bound,
                                       .when = {{"form", {"stairs"}}}})
                                 .add("thickness", &Block::thickness,
                                      {.label = "Thickness",
                                       .tooltip = "From the opening to the outside",
                                       .unit = "m",
                                       .min = 0.01,
                                       .max = 1e5,
                                       .invalidates = Invalidation::Bound,
                                       .when = {{"form", {"arch"}}}})
                                 .build();
    return type;
}

int Block::faceCount() const {
    constexpr int facesOfBox = 6;
    switch (form) {
    case BlockForm::Cylinder:
        return sides + 2;
    case BlockForm::Stairs:
        return facesOfBox * steps;
    case BlockForm::Arch:
        return facesOfBox * (sides + 2);
    default:
        return facesOfBox;
    }
}

Result<std::vector<Polyhedron>> Block::build() const {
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
