#include "editor/operations/creation.h"
#include "editor/operations/visibility_edits.h"
#include "editor/ui/dialogs/message_boxes.h"
#include "editor/ui/menus/add_menu.h"
#include "editor/ui/menus/context_menu.h"
#include "editor/ui/panes/pane_area.h"
#include "engine/geometry/shapes.h"
#include "engine/visibility/portal_view.h"

namespace diorama {

namespace {

/// Makes a camera that sees what a pane does.
std::unique_ptr<Camera> cameraAt(const Pane& pane, const View& view) {
    auto camera = makeObject<Camera>(QObject::tr("Camera").toStdString());
    camera->local = decompose(view.frame).transform;
    camera->fov = pane.camera.fov;
    if (view.frustum.orthographic) {
        camera->projection = Projection::Orthographic;
        camera->height = view.frustum.top - view.frustum.bottom;
        camera->near = view.frustum.near;
    }

    // The pane's far plane is rounded up to whole hundreds of metres, so that it is short to read.
    constexpr double farStep = 100;
    camera->far = std::max(camera->far, farStep * std::ceil(view.frustum.far / farStep));
    return camera;
}

void offerShapes(const AddMenu& add) {
    for (const Type* type : {&BoxShape::staticType(), &PlaneShape::staticType(), &PanelShape::staticType(),
                             &SphereShape::staticType(), &CylinderShape::staticType(), &ConeShape::staticType()}) {
        add.offerType(*type);
    }
}

void offerLights(const AddMenu& add) {
    add.offerObject("pointLight", QObject::tr("Point Light"), [] { return newLight(LightKind::Point); });
    add.offerObject("spotLight", QObject::tr("Spot Light"), [] { return newLight(LightKind::Spot); });
    add.offerObject("sun", QObject::tr("Sun"), [] { return newLight(LightKind::Directional); });
    add.offerObject("ambientLight", QObject::tr("Ambient Light"), [] { return newLight(LightKind::Ambient); });
}

void offerOtherObjects(const AddMenu& add) {
    add.offerAction({.id = "add.camera", .text = QObject::tr("Camera at This View"), .icon = "camera"}, [&add] {
        Viewport& viewport = add.panes.viewport();
        add.document.apply(addObject(add.document, cameraAt(viewport.pane(), viewport.paneContext().view()), Vec3(0)));
    });

    add.offerType(Node::staticType());
    add.offerType(ParticleShape::staticType());
    add.offerType(TextShape::staticType());
}

void offerScreenObjects(const AddMenu& add) {
    add.offerObject("screenText", QObject::tr("Screen Text"), [] { return newScreenObject(TextShape::staticType()); });
    add.offerObject("screenPanel", QObject::tr("Screen Panel"),
                    [] { return newScreenObject(PanelShape::staticType()); });
}

void bakeWithProgress(QWidget& window, Document& document) {
    Command bake;
    Progress progress;
    runWithProgress(&window, QObject::tr("Baking visible sets…"), progress,
                    [&] { bake = bakeVisibleSets(document.scene().cellMap()); });
    if (progress.cancelled) {
        return;
    }

    const QString note = QObject::tr("Baked. Moving or resizing a cell or a portal drops the result.");
    document.apply(Operation{.text = QObject::tr("Bake Visible Sets"), .command = std::move(bake), .note = note});
}

void offerCullingAids(const AddMenu& add) {
    Document& document = add.document;
    add.offerAction({.id = "add.lod",
                     .text = QObject::tr("Levels of Detail from Selection"),
                     .icon = "lod",
                     .enabled = hasSelection(document)},
                    [&] { document.apply(groupAsLevelsOfDetail(document, add.settings.gridStep)); });
    add.offerAction({.id = "add.cell", .text = QObject::tr("Cell"), .icon = "cell"},
                    [&] { document.apply(addCell(document, add.contextMenu.placeForNew())); });
    add.offerAction({.id = "add.portal", .text = QObject::tr("Portal"), .icon = "portal"},
                    [&] { document.apply(addPortal(document, add.contextMenu.placeForNew())); });

    add.offerAction({.id = "add.bake",
                     .text = QObject::tr("Bake Visible Sets"),
                     .enabled = [&] { return !document.scene().cellMap().rooms().empty(); },
                     .checked = [&] { return document.scene().cellMap().isBaked(); }},
                    [&] { bakeWithProgress(add.actions.window(), document); });
}

[[maybe_unused]] const bool objectEntriesRegistered = registerAddEntries(AddGroup::Shapes, 0, offerShapes) &&
                                                      registerAddEntries(AddGroup::Lights, 0, offerLights) &&
                                                      registerAddEntries(AddGroup::Objects, 0, offerOtherObjects) &&
                                                      registerAddEntries(AddGroup::Screen, 0, offerScreenObjects) &&
                                                      registerAddEntries(AddGroup::Culling, 0, offerCullingAids);

} // namespace

} // namespace diorama
