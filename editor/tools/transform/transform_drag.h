#pragma once

#include "editor/operations/rooms/followers.h"
#include "editor/tools/edit_drag.h"
#include "editor/tools/transform/gizmo.h"
#include "editor/tools/typed_amount.h"

namespace diorama {

/// Moves, rotates or scales the selected faces, edges and vertices, or if there are none, the selected objects. Every
/// step is worked out afresh from where they began, so no error builds up, and the constraint can change at any moment.
class TransformDrag final : public EditDrag {
public:
    struct Start {
        TransformKind kind = TransformKind::Move;
        Handle handle;
        Vec2 position{0};
        /// Transforms copies of the objects, and leaves the originals.
        bool copy = false;
        /// The spot that was pressed, when an object or an element is dragged directly.
        std::optional<Hit> grabbed;
    };

    /// It is null if nothing is selected that can be moved.
    static std::unique_ptr<Drag> create(const ToolContext& context, const Start& start);
    /// `frame` holds the pivot and the axes.
    TransformDrag(const ToolContext& context, const Start& start, const Affine& frame);

    bool key(const Key& key) override;
    void finish() override;
    [[nodiscard]] Backdrop backdrop() const override { return Backdrop::NoHandles; }
    void draw(Overlay& overlay) const override;
    [[nodiscard]] QString hint() const override;

private:
    /// What the pointer or the typed amount asks for.
    struct Step {
        Motion motion;
        /// How far it goes, such as "X 2.5 m".
        QString readout;
    };

    void beginWithObjects();
    void beginWithElements();

    void update() override;
    /// Returns whether an object would need shear.
    bool showObjectsMoved();
    void showElementsMoved();
    Step translation();
    [[nodiscard]] Step rotation() const;
    [[nodiscard]] Step scaling() const;

    [[nodiscard]] Vec3 wantedOffset();
    [[nodiscard]] std::optional<Vec3> offsetToTarget();
    [[nodiscard]] Vec3 snappedToGrid(const Vec3& offset) const;
    /// `linear` is in the gizmo's axes. It acts about the pivot, or about each object's origin.
    [[nodiscard]] Motion aboutPivot(const Mat3& linear) const;

    Start m_start;
    Affine m_frame;
    DragGeometry m_geometry;
    std::vector<Placement> m_placements;
    std::optional<MoveFollowers> m_followers;
    bool m_movesElements;
    Box m_extent;
    /// The point that lands on the grid: the active object's origin, or a corner of the elements.
    Vec3 m_anchor{0};

    Handle m_handle;
    TypedAmount m_typed;
    /// The last offset that the pointer gave, before snapping.
    Vec3 m_offset{0};
    std::optional<Vec3> m_snapPoint;
    Motion m_motion;
};

/// Transforms the selection, or with `copy` a copy of it, from wherever the pointer is and with no button held.
DragFactory transformWithPointer(TransformKind kind, bool copy = false);

} // namespace diorama
