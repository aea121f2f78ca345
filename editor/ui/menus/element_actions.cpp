#include "editor/operations/elements/element_edit.h"
#include "editor/operations/elements/element_transforms.h"
#include "editor/operations/elements/face_planes.h"
#include "editor/tools/elements/amount_drag.h"
#include "editor/ui/menus/menus.h"
#include "editor/ui/panes/pane_area.h"

#include <QMenu>

namespace diorama {

namespace {

void selectFacesInPlane(const ToolContext& context, PlaneReach reach) {
    Document& document = context.document;
    const std::vector<Element> faces = selectedElements(document, {ElementKind::Face});
    if (faces.empty()) {
        context.messages.refuse(QObject::tr("Select a face first, with the Face tool."));
        return;
    }

    const std::vector<Element> found = coplanarFaces(document.scene(), faces, reach, context.pane.filter(document));
    document.select(document.selection().changed(found, SelectMode::Add));
    context.messages.note(QObject::tr("Faces selected: %1").arg(found.size()));
}

} // namespace

void addElementActions(QMenu* parent, ActionRegistry& actions, Document& document, PaneArea& panes) {
    parent->addSeparator();
    QMenu* menu = parent->addMenu(QObject::tr("Faces, &Edges and Vertices"));

    const auto addSelecting = [&](ActionSpec spec, PlaneReach reach) {
        spec.enabled = hasSelection(document);
        actions.add(menu, std::move(spec),
                    [&panes, reach] { selectFacesInPlane(panes.viewport().controller().context(), reach); });
    };
    addSelecting({"elements.selectTouching", QObject::tr("Select &Touching Faces in This Plane"), "Shift+L"},
                 PlaneReach::Touching);
    addSelecting({"elements.selectCoplanar", QObject::tr("Select All Faces in This &Plane")}, PlaneReach::WholeLevel);

    const auto addEditing = [&](ActionSpec spec, ElementCommand command) {
        spec.enabled = hasSelection(document);
        actions.add(menu, std::move(spec), [&panes, command] {
            panes.viewport().setFocus();
            panes.viewport().controller().begin(editElementsWithPointer(command));
        });
    };
    menu->addSeparator();
    addEditing({"elements.extrude", QObject::tr("&Extrude"), "Shift+X", "extrude"}, ElementCommand::Extrude);
    addEditing({"elements.inset", QObject::tr("&Inset"), "I", "inset"}, ElementCommand::Inset);
    addEditing({"elements.bevel", QObject::tr("&Bevel"), "Shift+B", "bevel"}, ElementCommand::Bevel);
    addEditing({"elements.bevelUpright", QObject::tr("Bevel &Upright Edges"), "Ctrl+Shift+B"},
               ElementCommand::BevelUpright);

    menu->addSeparator();
    addEditing({"elements.split", QObject::tr("&Split Edge"), "Shift+K"}, ElementCommand::SplitEdge);
    addEditing({"elements.addVertex", QObject::tr("&Add Vertex"), "Ins"}, ElementCommand::AddVertex);
    addRepeatableAction(menu, actions, document, {"elements.merge", QObject::tr("&Merge Vertices"), "J"},
                        mergeVertices);
}

} // namespace diorama
