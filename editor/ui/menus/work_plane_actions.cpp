#include "editor/ui/menus/menus.h"
#include "editor/ui/panes/pane_area.h"
#include "editor/viewport/picking.h"
#include "editor/viewport/work_plane.h"

#include <QMenu>

namespace diorama {

namespace {

/// The face under the pointer, or else the one that was selected last.
std::optional<FacePoint> faceForWorkPlane(Viewport& viewport) {
    const PaneContext context = viewport.paneContext();
    if (const std::optional<Vec2> hover = viewport.controller().hover()) {
        if (const std::optional<Hit> hit = surfaceAt(context, *hover)) {
            return FacePoint::of(*hit);
        }
    }

    std::optional<FacePoint> last;
    for (const PlacedElement& element : placeElements(context.scene(), context.document.selection().elements())) {
        if (element.shape.name.kind == ElementKind::Face) {
            last = FacePoint{element.object, element.worldCentre(), element.worldDirection()};
        }
    }
    return last;
}

void takeWorkPlane(Document& document, const Affine& frame, const Spatial& source, Messages& messages) {
    document.setWorkPlane(frame);
    if (hasWorkPlane(document)) {
        messages.note(QObject::tr("The work plane is set from “%1”.").arg(displayName(source)));
    } else {
        messages.note(QObject::tr("“%1” lies on the world’s own grid.").arg(displayName(source)));
    }
}

void setWorkPlaneFromFace(Viewport& viewport, OnWalls onWalls, Messages& messages) {
    const std::optional<FacePoint> face = faceForWorkPlane(viewport);
    if (!face) {
        messages.refuse(QObject::tr("Point at a face as you press the key, or select one with the Face tool."));
        return;
    }
    takeWorkPlane(viewport.paneContext().document, workPlaneFrom(*face, onWalls), *face->object, messages);
}

} // namespace

void addWorkPlaneActions(QMenu* menu, ActionRegistry& actions, Document& document, PaneArea& panes,
                         Messages& messages) {
    actions.add(menu, {"workPlane.fromFace", QObject::tr("Set from &Face"), "Z", "work-plane"},
                [&] { setWorkPlaneFromFace(panes.viewport(), OnWalls::StayLevel, messages); });
    actions.add(menu, {"workPlane.inFace", QObject::tr("&Lay in Face"), "Alt+Shift+Z"},
                [&] { setWorkPlaneFromFace(panes.viewport(), OnWalls::LieInFace, messages); });
    actions.add(menu,
                {.id = "workPlane.fromObject",
                 .text = QObject::tr("Set from &Object"),
                 .shortcuts = "Shift+Z",
                 .enabled = hasSelection(document)},
                [&] {
                    if (const Spatial* active = document.active()) {
                        takeWorkPlane(document, workPlaneFrom(*active), *active, messages);
                    }
                });
    actions.add(menu, {"workPlane.reset", QObject::tr("&Reset Work Plane"), "Alt+Z", "reset"},
                [&] { document.setWorkPlane({}); });
}

} // namespace diorama
