#pragma once

#include "engine/geometry/solids/outline.h"
#include "engine/geometry/solids/solid.h"

namespace diorama {

enum class RoofForm : std::uint8_t { Hip, Gable };

/// A pitched roof. It has no outline of its own: it fits the room that is its parent, and follows every edit of that.
class Roof final : public Solid {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }
    [[nodiscard]] bool alignsTexturesToFaces() const override { return true; }
    [[nodiscard]] double smoothingAngle() const override { return outlineSmoothingAngle; }

    RoofForm form = RoofForm::Hip;
    /// In degrees from the level.
    double pitch = 35;
    /// How far the eaves reach beyond the walls.
    double overhang = 0.25;

protected:
    [[nodiscard]] Result<std::vector<Polyhedron>> build() override;
    [[nodiscard]] bool followsParent() const override { return true; }
    void followWorld() override;

private:
    /// All that it takes from its room.
    struct Fit {
        Outline outline;
        double wall = 0;
        double top = 0;

        friend bool operator==(const Fit&, const Fit&) = default;
    };

    /// It is unset outside a room.
    std::optional<Fit> m_fit;
};

} // namespace diorama
