#include "editor/tools/elements/face_drag.h"

#include "editor/document/number_text.h"
#include "editor/operations/elements/face_edits.h"
#include "editor/operations/placement.h"
#include "editor/tools/transform/gizmo.h"

namespace diorama {

FaceDrag::FaceDrag(const ToolContext& context, const Pointer& start, const GrabbedFace& grabbed,
                   std::vector<Element> faces, bool keepsSealed)
    : EditDrag(context, start), m_faces(std::move(faces)), m_normal(tidy(grabbed.face.worldDirection())),
      m_corner(grabbed.face.worldCorners().front()), m_extrudes(start.shift()), m_keepsSealed(keepsSealed),
      m_geometry(context.view(), context.pane.pixelScale,
                 {Mat3(m_normal, perpendicular(m_normal), cross(m_normal, perpendicular(m_normal))), grabbed.point},
                 start.position) {}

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
    const Vec3 offset = m_geometry.offset({HandleKind::Axis, 0}, pointer().position).value_or(Vec3(0));
    const double dragged = dot(offset, m_normal);

    // A typed distance goes the way that the pointer has gone.
    if (const std::optional<double> typed = m_typed.value()) {
        return dragged < 0 && !m_extrudes ? -*typed : *typed;
    }

    const double from = gridCoordinateOf(context().document.workPlane(), m_corner, m_normal);
    return tidy(onGrid(from + dragged) - from);
}

void FaceDrag::update() {
    const double distance = draggedDistance();
    RepeatableOperation edit;
    if (distance != 0) {
        edit = [this, distance, isSealed = m_keepsSealed](const Document& document) {
            if (m_extrudes) {
                return extrudeFaces(document, m_faces, distance);
            }
            const Vec3 offset = m_normal * distance;
            return isSealed ? pushFacesSealed(document, m_faces, offset) : pushFaces(document, m_faces, offset);
        };
    }
    replace(List{distance, m_keepsSealed}, {}, edit);
    // A push is shown as it is typed, without a sign.
    setReadout(m_typed.before(formatNumber(m_extrudes ? distance : std::abs(distance)) + " m"));
}

} // namespace diorama
