#pragma once

#include "editor/tools/drag_geometry.h"
#include "editor/viewport/pane_context.h"

namespace diorama {

enum class TransformKind : std::uint8_t { Move, Rotate, Scale };

/// How far a point lies from the grid's origin along a unit direction, if that is one of the work plane's axes. Along
/// any other it is 0, so that snapping gives whole steps from where the point is.
double gridCoordinateOf(const Affine& workPlane, const Vec3& point, const Vec3& direction);

/// The pivot and axes that the selected elements, or else the selected objects, are transformed in. It is unset if none
/// of the selection can be moved.
std::optional<Affine> gizmoFrame(const Document& document, const ToolSettings& settings, TransformKind kind);

/// The handles of one tool as they lie in one picture. Drawing and hitting read the same shapes, so they always agree.
/// Handles that are seen end-on or edge-on, and so could not be dragged, are left out.
class Gizmo {
public:
    Gizmo(TransformKind kind, const Affine& frame, const View& view, double pixelScale);

    [[nodiscard]] std::optional<Handle> handleAt(const Vec2& position) const;
    /// A position that hits a handle, if it is shown.
    [[nodiscard]] std::optional<Vec2> positionOf(const Handle& handle) const;
    void draw(Overlay& overlay, const std::optional<Handle>& lit) const;

private:
    struct Shape {
        Handle handle;
        std::vector<Vec2> line;
        /// Convex.
        std::vector<Vec2> fill;
    };

    [[nodiscard]] Vec2 pixelOf(const Vec3& offset) const { return m_view.project(m_origin + offset * m_size); }
    void addArm(int axis, const Vec3& direction, bool arrow);
    void addPlane(int axis, const Mat3& axes);
    void addRing(const Handle& handle, const Vec3& normal, double radius);

    View m_view;
    double m_pixelScale;
    Vec3 m_origin;
    Vec3 m_toEye;
    /// The world length of an arm.
    double m_size;
    /// Earlier ones win a tie.
    std::vector<Shape> m_shapes;
};

} // namespace diorama
