#pragma once

#include "engine/geometry/solids/solid.h"

namespace diorama {

/// A brush is the convex space behind all of its faces. Each face is one part of its mesh, and so takes one surface.
class Brush final : public Solid {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }
    [[nodiscard]] std::size_t partCount() const override { return faces.size(); }
    [[nodiscard]] bool isParametric() const override { return false; }
    [[nodiscard]] double smoothingAngle() const override { return smooth ? curveSmoothingAngle : 0; }

    /// Sets the faces and their surfaces.
    void setShape(const Polyhedron& shape);

    std::vector<BrushFace> faces;
    bool smooth = false;

protected:
    [[nodiscard]] Result<std::vector<Polyhedron>> build() override;
};

} // namespace diorama
