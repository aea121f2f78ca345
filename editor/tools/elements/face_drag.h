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
///
/// While it keeps the level sealed, it takes the selected faces of other planes too, so that a vault rises as a whole.
class FaceDrag final : public EditDrag {
public:
    /// `keepsSealed` is the tool's option, which a key switches for this drag alone.
    FaceDrag(const ToolContext& context, const Pointer& start, const GrabbedFace& grabbed, std::vector<Element> faces,
             bool keepsSealed);

    bool key(const Key& key) override;
    [[nodiscard]] Backdrop backdrop() const override { return Backdrop::NoHandles; }
    [[nodiscard]] QString hint() const override;

private:
    /// Faces, and the direction in the world that they move along.
    struct Push {
        std::vector<Element> faces;
        Vec3 direction;
    };

    static Push sealedPushOf(const Document& document, const Push& inPlane);

    void update() override;
    [[nodiscard]] const Push& push() const { return m_keepsSealed && !m_extrudes ? m_sealed : m_inPlane; }
    [[nodiscard]] double draggedDistance() const;

    Push m_inPlane;
    Push m_sealed;
    /// These two are in the world, as the grabbed face was.
    Vec3 m_grabbed;
    Vec3 m_corner;
    View m_view;
    Vec2 m_start;
    bool m_extrudes;
    bool m_keepsSealed;
    TypedAmount m_typed;
};

} // namespace diorama
