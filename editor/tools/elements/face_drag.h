#pragma once

#include "editor/tools/drag_geometry.h"
#include "editor/tools/edit_drag.h"
#include "editor/tools/typed_amount.h"

namespace diorama {

struct GrabbedFace {
    PlacedElement face;
    /// In the world.
    Vec3 point;
};

/// Pushes or pulls faces that lie in one plane along its normal. If Shift is down at the start, it extrudes them.
class FaceDrag final : public EditDrag {
public:
    /// `keepsSealed` is the tool's option, which a key switches for this drag alone.
    FaceDrag(const ToolContext& context, const Pointer& start, const GrabbedFace& grabbed, std::vector<Element> faces,
             bool keepsSealed);

    bool key(const Key& key) override;
    [[nodiscard]] Backdrop backdrop() const override { return Backdrop::NoHandles; }
    [[nodiscard]] QString hint() const override;

private:
    void update() override;
    [[nodiscard]] double draggedDistance() const;

    std::vector<Element> m_faces;
    /// These two are in the world, as the grabbed face was.
    Vec3 m_normal;
    Vec3 m_corner;
    bool m_extrudes;
    bool m_keepsSealed;
    DragGeometry m_geometry;
    TypedAmount m_typed;
};

} // namespace diorama
