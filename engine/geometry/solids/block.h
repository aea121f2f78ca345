#pragma once

#include "engine/geometry/solids/brush.h"

namespace diorama {

enum class BlockForm : std::uint8_t { Box, Wedge, Cylinder, Stairs, Arch };

/// A solid that fills a box around its origin, and keeps its parameters. A wedge and stairs rise towards -Z, and the
/// way through an arch is along Z.
class Block final : public Solid {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }

    /// How many faces its pieces have at most, without making them.
    [[nodiscard]] int faceCount() const;

    BlockForm form = BlockForm::Box;
    Vec3 size{1};
    int sides = 12;
    int steps = 8;
    double thickness = 0.5;

protected:
    [[nodiscard]] Result<std::vector<Polyhedron>> build() const override;
};

} // namespace diorama
