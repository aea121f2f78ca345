#pragma once

#include "engine/geometry/solids/outline.h"
#include "engine/geometry/solids/solid.h"

namespace diorama {

enum class ExtrusionForm : std::uint8_t {
    Platform, ///< All that the outline encloses.
    Wall,     ///< A wall along the outline, which does not come back to its start.
    Ring,     ///< A wall all the way round the outline.
};

/// A solid that stands on an outline, from y = 0 up to its height, and keeps that outline to be edited.
class Extrusion final : public Solid {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }
    [[nodiscard]] bool alignsTexturesToFaces() const override { return true; }
    [[nodiscard]] double smoothingAngle() const override { return smooth ? outlineSmoothingAngle : 0; }

    ExtrusionForm form = ExtrusionForm::Platform;
    /// For a wall, it runs along the middle.
    Outline outline;
    double height = 1;
    double wall = 0.25;
    bool smooth = true;

protected:
    [[nodiscard]] Result<std::vector<Polyhedron>> build() override;
};

/// The pieces that an extrusion with these values has. The error says why it could not have them.
Result<std::vector<Polyhedron>> extrude(ExtrusionForm form, std::span<const Vec2> outline, double height, double wall);

} // namespace diorama
