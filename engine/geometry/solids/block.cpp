#include "engine/geometry/solids/block.h"

#include "engine/reflect/type_builder.h"

namespace diorama {

namespace {

/// The solid between two ends on `axis`, whose outline in the other two axes, in their cyclic order, runs
/// counter-clockwise.
Result<Polyhedron> prism(std::span<const Vec2> outline, int axis, double halfLength) {
    const auto lift = [axis](const Vec2& flat) {
        return unitAxis((axis + 1) % 3) * flat.x + unitAxis((axis + 2) % 3) * flat.y;
    };
    std::vector<Facet> facets;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const Vec2 along = outline[(i + 1) % outline.size()] - outline[i];
        facets.emplace_back().setPlane(lift({along.y, -along.x}), lift(outline[i]));
    }
    for (const double side : {1.0, -1.0}) {
        facets.emplace_back().setPlane(unitAxis(axis) * side, unitAxis(axis) * side * halfLength);
    }
    return makeConvex(std::move(facets));
}

Vec2 onCircle(double turns) {
    return {std::cos(2 * pi * turns), std::sin(2 * pi * turns)};
}

/// Two posts, and a ring that is half an ellipse.
void addArch(std::vector<Result<Polyhedron>>& pieces, const Vec3& half, int sides, double thickness) {
    const Vec2 outer(half.x, std::min(half.x, 2 * half.y));
    const Vec2 inner = outer - std::min(thickness, 0.9 * std::min(outer.x, outer.y));
    const Vec2 centre(0, half.y - outer.y);
    for (int i = 0; i < sides; ++i) {
        const Vec2 from = onCircle(0.5 * i / sides);
        const Vec2 to = onCircle(0.5 * (i + 1) / sides);
        pieces.push_back(
            prism(std::array{centre + from * inner, centre + from * outer, centre + to * outer, centre + to * inner}, 2,
                  half.z));
    }
    if (centre.y + half.y >= minThickness) {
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
    std::vector<Vec2> outline;
    switch (form) {
    case BlockForm::Box:
        made.emplace_back(convexOf({-half, half}));
        break;
    case BlockForm::Wedge:
        made.push_back(
            prism(std::array{Vec2(-half.y, -half.z), Vec2(half.y, -half.z), Vec2(-half.y, half.z)}, 0, half.x));
        break;
    case BlockForm::Cylinder:
        for (int i = 0; i < sides; ++i) {
            outline.push_back(onCircle(1.0 * i / sides) * Vec2(half.z, half.x));
        }
        made.push_back(prism(outline, 1, half.y));
        break;
    case BlockForm::Stairs:
        for (int i = 0; i < steps; ++i) {
            made.emplace_back(convexOf({{-half.x, -half.y, half.z - size.z * (i + 1) / steps},
                                        {half.x, size.y * (i + 1) / steps - half.y, half.z - size.z * i / steps}}));
        }
        break;
    case BlockForm::Arch:
        addArch(made, half, sides, thickness);
        break;
    }
    std::vector<Polyhedron> all;
    for (Result<Polyhedron>& piece : made) {
        DIORAMA_TRY(piece);
        all.push_back(std::move(*piece));
    }
    return all;
}

} // namespace diorama
