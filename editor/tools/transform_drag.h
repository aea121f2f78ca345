#pragma once

#include "editor/document/gesture.h"
#include "editor/operations/placement.h"
#include "editor/tools/drag_geometry.h"

namespace diorama {

/// Moves, rotates or scales the selection. Every step is worked out afresh from where the objects began, so no error
/// builds up, and the constraint can change at any moment.
class TransformDrag final : public Drag {
public:
    struct Start {
        Tool tool = Tool::Move;
        Handle handle;
        Vec2 position{0};
        /// Transforms copies, and leaves the originals.
        bool copy = false;
        /// The spot that was pressed, when an object is dragged directly.
        std::optional<Hit> grabbed;
    };

    /// Null if nothing is selected that can be moved.
    static std::unique_ptr<TransformDrag> begin(const ToolContext& context, const Start& start);

    void move(const Pointer& pointer) override;
    void finish() override;
    bool key(const Key& key) override;
    [[nodiscard]] bool isAlive() const override { return m_gesture.isActive(); }
    void draw(Overlay& overlay) const override;
    [[nodiscard]] QString hint() const override;

    /// How far it has gone, such as "X 2.5 m".
    [[nodiscard]] const QString& readout() const { return m_readout; }

private:
    TransformDrag(const ToolContext& context, const Start& start, const Affine& frame);

    void update();
    [[nodiscard]] bool isSnapping() const { return m_context.settings.snap != m_pointer.control(); }
    [[nodiscard]] std::optional<Vec3> offsetToTarget();
    [[nodiscard]] Vec3 snappedToGrid(const Vec3& offset) const;
    Motion translation();
    Motion rotation();
    Motion scaling();
    /// `linear` is in the gizmo's axes. It acts about the pivot, or about each object's origin.
    [[nodiscard]] Motion aboutPivot(const Mat3& linear) const;

    ToolContext m_context;
    Start m_start;
    Affine m_frame;
    DragGeometry m_geometry;
    Gesture m_gesture;
    std::vector<Placement> m_placements;
    Box m_extent;
    Handle m_handle;
    Pointer m_pointer;
    QString m_typed;
    Vec3 m_offset{0};
    std::optional<Vec3> m_snapPoint;
    Motion m_motion;
    QString m_readout;
};

/// Moves the selection one step of the grid along the world axis that is nearest to a direction in the picture, given
/// as right, up and away.
void nudgeSelection(const ToolContext& context, const glm::ivec3& direction);

} // namespace diorama
