#include "editor/tools/elements/face_drag.h"

#include "editor/document/number_text.h"
#include "editor/operations/elements/element_edit.h"
#include "editor/operations/elements/face_edits.h"
#include "editor/operations/placement.h"
#include "editor/tools/transform/gizmo.h"

namespace diorama {

FaceDrag::FaceDrag(const ToolContext& context, const Pointer& start, const GrabbedFace& grabbed,
                   std::vector<Element> faces, bool keepsSealed)
    : EditDrag(context, start), m_inPlane{std::move(faces), tidy(grabbed.face.worldDirection())},
      m_sealed(sealedPushOf(context.document, m_inPlane)), m_grabbed(grabbed.point),
      m_corner(grabbed.face.worldCorners().front()), m_view(context.view()), m_start(start.position),
      m_extrudes(start.shift()), m_keepsSealed(keepsSealed) {}

// Faces that look several ways move along the axis of the work plane that is nearest to their mean.
FaceDrag::Push FaceDrag::sealedPushOf(const Document& document, const Push& inPlane) {
    std::vector<Element> selected = selectedElements(document, {ElementKind::Face});
    if (selected.size() <= inPlane.faces.size()) {
        return inPlane;
    }

    Vec3 sum(0);
    bool areParallel = true;
    for (const PlacedElement& face : placeElements(document.scene(), selected)) {
        sum += face.worldDirection();
        areParallel = areParallel && distance(face.worldDirection(), inPlane.direction) < minThickness;
    }

    // Faces that look opposite ways, as a floor and its ceiling do, have no mean.
    if (areParallel || length(sum) < minThickness) {
        return {std::move(selected), inPlane.direction};
    }
    const Mat3& axes = document.workPlane().linear();
    return {std::move(selected), tidy(axes * nearestAxis(sum * axes))};
}

bool FaceDrag::key(const Key& key) {
    if (key.pressed && key.code == Qt::Key_S && !m_extrudes) {
        m_keepsSealed = !m_keepsSealed;
    } else if (!m_typed.key(key)) {
        return EditDrag::key(key);
    }
    move(pointer());
    return true;
}

QString FaceDrag::hint() const {
    QStringList parts{QObject::tr("Type a distance")};
    if (!m_extrudes) {
        parts << (m_keepsSealed ? QObject::tr("S: only resize") : QObject::tr("S: keep sealed, so that walls follow"));
    }
    parts << QObject::tr("Ctrl: switch snapping") << QObject::tr("Esc: cancel");
    return joinedHints(parts);
}

double FaceDrag::draggedDistance() const {
    const Vec3& direction = push().direction;
    const Mat3 axes(direction, perpendicular(direction), cross(direction, perpendicular(direction)));
    const DragGeometry geometry(m_view, context().pane.pixelScale, {axes, m_grabbed}, m_start);
    const Vec3 offset = geometry.offset({HandleKind::Axis, 0}, pointer().position).value_or(Vec3(0));
    const double dragged = dot(offset, direction);

    // A typed distance goes the way that the pointer has gone.
    if (const std::optional<double> typed = m_typed.value()) {
        return dragged < 0 && !m_extrudes ? -*typed : *typed;
    }

    const double from = gridCoordinateOf(context().document.workPlane(), m_corner, direction);
    return tidy(onGrid(from + dragged) - from);
}

void FaceDrag::update() {
    const double distance = draggedDistance();
    RepeatableOperation edit;
    if (distance != 0) {
        edit = [extrudes = m_extrudes, isSealed = m_keepsSealed, pushed = push(), distance](const Document& document) {
            if (extrudes) {
                return extrudeFaces(document, pushed.faces, distance);
            }
            const Vec3 offset = pushed.direction * distance;
            return isSealed ? pushFacesSealed(document, pushed.faces, offset)
                            : pushFaces(document, pushed.faces, offset);
        };
    }
    replace(List{distance, m_keepsSealed}, {}, edit);
    // A push is shown as it is typed, without a sign.
    setReadout(m_typed.before(formatNumber(m_extrudes ? distance : std::abs(distance)) + " m"));
}

} // namespace diorama
