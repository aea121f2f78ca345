#include "editor/operations/creation.h"
#include "editor/operations/visibility_edits.h"
#include "editor/ui/dialogs/message_boxes.h"
#include "editor/ui/menus/context_menu.h"
#include "editor/ui/menus/menus.h"
#include "editor/ui/panes/pane_area.h"
#include "editor/viewport/markers.h"
#include "engine/geometry/shapes.h"
#include "engine/visibility/portal_view.h"

#include <QMenu>

namespace diorama {

namespace {

std::unique_ptr<Camera> cameraAt(const Pane& pane, const View& view) {
    auto camera = makeObject<Camera>(QObject::tr("Camera").toStdString());
    camera->local = decompose(view.frame).transform;
    camera->fov = pane.camera.fov;
    if (view.frustum.orthographic) {
        camera->projection = Projection::Orthographic;
        camera->height = view.frustum.top - view.frustum.bottom;
        camera->near = view.frustum.near;
    }
    camera->far = std::max(camera->far, 100 * std::ceil(view.frustum.far / 100));
    return camera;
}

} // namespace

void addCreateActions(QMenu* menu, ActionRegistry& actions, OpenLevel& level, const ToolSettings& tools,
                      PaneArea& panes, const ContextMenu& contextMenu) {
    Document& document = level.document();
    const auto add = [&](const QString& id, const QString& text,
                         const std::function<std::unique_ptr<Spatial>()>& make) {
        actions.add(menu, {"add." + id, text, {}, iconNameOf(*make())},
                    [&, make] { document.apply(addObject(document, make(), contextMenu.placeForNew())); });
    };
    const auto addType = [&](const Type& type) {
        add(toQString(type.name), translated(type.label), [&type] { return newObject(type); });
    };
    const auto addLight = [&](const char* id, const QString& text, LightKind kind) {
        add(id, text, [kind] { return newLight(kind); });
    };

    for (const Type* type : {&BoxShape::staticType(), &PlaneShape::staticType(), &PanelShape::staticType(),
                             &SphereShape::staticType(), &CylinderShape::staticType(), &ConeShape::staticType()}) {
        addType(*type);
    }
    menu->addSeparator();
    addLight("pointLight", QObject::tr("Point Light"), LightKind::Point);
    addLight("spotLight", QObject::tr("Spot Light"), LightKind::Spot);
    addLight("sun", QObject::tr("Sun"), LightKind::Directional);
    addLight("ambientLight", QObject::tr("Ambient Light"), LightKind::Ambient);
    menu->addSeparator();
    actions.add(menu, {"add.camera", QObject::tr("Camera at This View"), {}, "camera"}, [&] {
        document.apply(
            addObject(document, cameraAt(panes.viewport().pane(), panes.viewport().tools().view()), Vec3(0)));
    });
    for (const Type* type : {&Node::staticType(), &ParticleShape::staticType(), &TextShape::staticType()}) {
        addType(*type);
    }
    menu->addSeparator();
    addEffectAndMotionActions(menu, actions, document, tools, contextMenu);
    addMarkerActions(menu->addMenu(themedIcon("marker"), QObject::tr("Markers")), actions, document, contextMenu);
    addEntityActions(menu->addMenu(themedIcon("flag"), QObject::tr("Entities")), level, contextMenu);
    menu->addSeparator();
    add("screenText", QObject::tr("Screen Text"), [] { return newScreenObject(TextShape::staticType()); });
    add("screenPanel", QObject::tr("Screen Panel"), [] { return newScreenObject(PanelShape::staticType()); });
    menu->addSeparator();
    actions.add(menu, {"add.lod", QObject::tr("Levels of Detail from Selection"), {}, "lod", hasSelection(document)},
                [&] { document.apply(groupAsLevelsOfDetail(document, tools.gridStep)); });
    actions.add(menu, {"add.cell", QObject::tr("Cell"), {}, "cell"},
                [&] { document.apply(addCell(document, contextMenu.placeForNew())); });
    actions.add(menu, {"add.portal", QObject::tr("Portal"), {}, "portal"},
                [&] { document.apply(addPortal(document, contextMenu.placeForNew())); });
    actions.add(menu,
                {"add.bake",
                 QObject::tr("Bake Visible Sets"),
                 {},
                 {},
                 [&] { return !document.scene().cellMap().rooms().empty(); },
                 [&] { return document.scene().cellMap().isBaked(); }},
                [&] {
                    Command bake;
                    Progress progress;
                    runWithProgress(&actions.window(), QObject::tr("Baking visible sets…"), progress,
                                    [&] { bake = bakeVisibleSets(document.scene().cellMap()); });
                    if (!progress.cancelled) {
                        document.apply(
                            Operation{QObject::tr("Bake Visible Sets"),
                                      std::move(bake),
                                      {},
                                      QObject::tr("Baked. Moving or resizing a cell or a portal drops the result.")});
                    }
                });
}

} // namespace diorama
