#include "editor/operations/creation.h"
#include "editor/operations/custom_properties.h"
#include "editor/tools/walk_drag.h"
#include "editor/ui/menus/add_menu.h"
#include "editor/ui/menus/context_menu.h"
#include "editor/ui/menus/menus.h"
#include "editor/ui/panes/pane_area.h"
#include "editor/ui/state/background_job.h"
#include "editor/ui/widgets/controls.h"

#include <QApplication>
#include <QMenu>

namespace diorama {

namespace {

std::unique_ptr<Marker> newFigure(const QString& name, MarkerRole role, const Vec3& color) {
    auto marker = makeObject<Marker>(name.toStdString());
    marker->role = role;
    marker->color = color;
    return marker;
}

void offerMarkers(const AddMenu& add) {
    add.offerObject("playerStart", QObject::tr("Player Start"),
                    [] { return newFigure(QObject::tr("Player start"), MarkerRole::PlayerStart, {0.4, 1, 0.5}); });
    add.offerObject("figure", QObject::tr("Figure for Scale"),
                    [] { return newFigure(QObject::tr("Figure for scale"), MarkerRole::Figure, Vec3(1)); });
    add.offerType(Marker::staticType());
    add.offerType(Trigger::staticType());
    add.offerType(Note::staticType());

    Document& document = add.document;
    add.offerAction({"add.path", QObject::tr("Path"), {}, "path"},
                    [&] { document.apply(addPath(document, add.contextMenu.placeForNew())); });
    add.offerAction({"add.pathPoint", QObject::tr("Path Point"), {}, {}, hasSelection(document)},
                    [&] { document.apply(extendPath(document, add.contextMenu.place())); });
}

[[maybe_unused]] const bool markerEntriesRegistered = registerAddEntries(AddGroup::Markers, 0, offerMarkers);

} // namespace

void addEntityActions(QMenu* menu, OpenLevel& level, const ContextMenu& contextMenu) {
    QObject::connect(&level, &OpenLevel::projectChanged, menu, [menu, &level, &contextMenu] {
        menu->clear();
        menu->menuAction()->setVisible(!level.project().classes.empty());
        for (const EntityClass& entity : level.project().classes) {
            menu->addAction(themedIcon(entity.icon.empty() ? "marker" : entity.icon),
                            literalCaption(toQString(entity.name)), menu, [entity, &level, &contextMenu] {
                                level.document().apply(
                                    addObject(level.document(), newEntity(entity), contextMenu.placeForNew()));
                            });
        }
    });
}

void addPlayerActions(QMenu* menu, ActionRegistry& actions, OpenLevel& level, PaneArea& panes, Messages& messages) {
    const Document& document = level.document();
    const auto walk = [&panes](bool fromStart) {
        // Walking is for the perspective pane, whichever one was used last.
        if (PaneWidget* first = panes.panes().front();
            panes.viewport().pane().camera.orthographic && first->isVisible()) {
            panes.setCurrent(*first);
        }
        panes.viewport().setFocus();
        panes.viewport().controller().begin([fromStart](const ToolContext& context, const Pointer& start) {
            return std::make_unique<WalkDrag>(context, start.position, fromStart);
        });
        panes.viewport().capturePointer();
    };
    actions.add(menu, {"player.walk", QObject::tr("&Walk from the Start"), "Shift+W", "walk"}, [walk] { walk(true); });
    actions.add(menu, {"player.walkHere", QObject::tr("Walk from &Here"), "Ctrl+Shift+W"}, [walk] { walk(false); });

    const auto shown = std::make_shared<bool>(false);
    const auto show = [&level](std::shared_ptr<const WalkableArea> area) { level.setWalkableArea(std::move(area)); };
    auto* job = new BackgroundJob(document, &panes, [=, &document]() -> BackgroundJob::Work {
        const Marker* start = *shown ? playerStartOf(document.scene()) : nullptr;
        if (!start) {
            show(nullptr);
            return {};
        }
        return [show, survey = std::make_shared<WalkableAreaSurvey>(document.scene(), start->world().translation())](
                   const Progress& progress) {
            return [show, reach = std::make_shared<const WalkableArea>(survey->finish(progress))] { show(reach); };
        };
    });
    actions.add(
        menu, {"player.reach", QObject::tr("Show Reachable &Floor"), "Shift+N", {}, {}, [shown] { return *shown; }},
        [=, &document, &messages] {
            *shown = !*shown;
            job->restart();
            if (*shown) {
                messages.note(
                    playerStartOf(document.scene())
                        ? QObject::tr("Green: reachable. Orange: steep step. Red: narrow gap. Purple: low ceiling.")
                        : QObject::tr("Add a player start to see the floor that can be reached from it."));
            }
        });
}

} // namespace diorama
