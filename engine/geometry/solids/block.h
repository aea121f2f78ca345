#pragma once

#include "engine/geometry/solids/brush.h"

namespace diorama {

enum class BlockForm : std::uint8_t {
    Box,
    Wedge,
    Cylinder,
    Stairs,
    Arch,
    Tube,
    /// Stairs that wind about the vertical, starting at +Z.
    Spiral,
    /// The shape of an arched doorway: a box with a round top, along Z.
    Arched,
    /// The shape of a round window: a cylinder along Z.
    Round,
};

/// A solid that fills a box around its origin, and keeps its parameters. A wedge and stairs rise towards -Z, and the
/// way through an arch is along Z.
class Block final : public Solid {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }
    [[nodiscard]] double smoothingAngle() const override;

    /// How many faces its pieces have at most, without making them.
    [[nodiscard]] int faceCount() const;

    BlockForm form = BlockForm::Box;
    Vec3 size{1};
    int sides = 12;
    int steps = 8;
    double thickness = 0.5;
    /// How far spiral stairs wind, in degrees. They turn the other way if it is negative.
    double turn = 360;
    bool smooth = true;

protected:
    [[nodiscard]] Result<std::vector<Polyhedron>> build() override;
};

} // namespace diorama
