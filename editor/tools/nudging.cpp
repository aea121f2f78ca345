#include "editor/tools/nudging.h"

#include "editor/operations/elements/element_transforms.h"
#include "editor/operations/placement.h"

namespace diorama {

namespace {

/// As right, up and away.
std::optional<Vec3> directionInPaneOf(int key) {
    switch (key) {
    case Qt::Key_Left:
        return Vec3(-1, 0, 0);
    case Qt::Key_Right:
        return Vec3(1, 0, 0);
    case Qt::Key_Up:
        return Vec3(0, 1, 0);
    case Qt::Key_Down:
        return Vec3(0, -1, 0);
    case Qt::Key_PageUp:
        return Vec3(0, 0, 1);
    case Qt::Key_PageDown:
        return Vec3(0, 0, -1);
    default:
        return std::nullopt;
    }
}

} // namespace

std::optional<Vec3> nudgeOffsetOf(const PaneContext& context, const Key& key) {
    const std::optional<Vec3> direction = directionInPaneOf(key.code);
    if (!direction) {
        return std::nullopt;
    }

    // Each direction takes an axis that the ones before it left, so that no two keys ever do the same.
    const View view = context.view();
    const Mat3& axes = context.document.workPlane().linear();
    const Vec3 right = nearestAxis(view.right() * axes);
    const Vec3 paneUp = view.up() * axes;
    const Vec3 up = nearestAxis(paneUp - right * dot(paneUp, right));
    return axes * Mat3(right, up, cross(up, right)) * *direction * context.settings.gridStep;
}

void nudgeSelection(Document& document, const Vec3& offset) {
    document.perform([offset](const Document& current) {
        return transformSelection(current, QObject::tr("Nudge"), rigidMotion(Affine::translating(offset)));
    });
}

} // namespace diorama
