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
    add.offerAction({.id = "add.path", .text = QObject::tr("Path"), .icon = "path"},
                    [&] { document.apply(addPath(document, add.contextMenu.placeForNew())); });
    add.offerAction({.id = "add.pathPoint", .text = QObject::tr("Path Point"), .enabled = hasSelection(document)},
                    [&] { document.apply(extendPath(document, add.contextMenu.place())); });
}

[[maybe_unused]] const bool markerEntriesRegistered = registerAddEntries(AddGroup::Markers, 0, offerMarkers);

void fillEntityMenu(QMenu* menu, OpenLevel& level, const ContextMenu& contextMenu) {
    menu->clear();
    menu->menuAction()->setVisible(!level.project().classes.empty());

    Document& document = level.document();
    for (const EntityClass& entity : level.project().classes) {
        const QIcon icon = themedIcon(entity.icon.empty() ? "marker" : entity.icon);
        menu->addAction(icon, literalCaption(toQString(entity.name)), menu, [entity, &document, &contextMenu] {
            document.apply(addObject(document, newEntity(entity), contextMenu.placeForNew()));
        });
    }
}

void beginWalking(PaneArea& panes, bool fromStart) {
    // Walking needs perspective, so an orthographic pane leaves it to the first one.
    PaneWidget* first = panes.panes().front();
    if (panes.viewport().pane().camera.orthographic && first->isVisible()) {
        panes.setCurrent(*first);
    }

    panes.viewport().setFocus();
    panes.viewport().controller().begin([fromStart](const ToolContext& context, const Pointer& start) {
        return std::make_unique<WalkDrag>(context, start.position, fromStart);
    });
    panes.viewport().capturePointer();
}

/// Prepares the search for the floor that can be reached from the player's start. If that is not to be shown, or if the
/// level has no start, it clears the area and returns no work.
BackgroundJob::Work prepareWalkableArea(OpenLevel& level, bool isShown) {
    const Marker* start = isShown ? playerStartOf(level.scene()) : nullptr;
    if (!start) {
        level.setWalkableArea(nullptr);
        return {};
    }

    // The survey reads the scene here, on the interface thread. Only finish() runs on the other one.
    const auto survey = std::make_shared<WalkableAreaSurvey>(level.scene(), start->world().translation());
    return [&level, survey](const Progress& progress) {
        const auto area = std::make_shared<const WalkableArea>(survey->finish(progress));
        return [&level, area] { level.setWalkableArea(area); };
    };
}

void explainWalkableArea(const Scene& scene, Messages& messages) {
    if (playerStartOf(scene)) {
        messages.note(QObject::tr("Green: reachable. Orange: steep step. Red: narrow gap. Purple: low ceiling."));
    } else {
        messages.note(QObject::tr("Add a player start to see the floor that can be reached from it."));
    }
}

void addWalkableAreaAction(QMenu* menu, ActionRegistry& actions, OpenLevel& level, PaneArea& panes,
                           Messages& messages) {
    // The job belongs to the panes, which the window deletes before the level.
    const auto isShown = std::make_shared<bool>(false);
    auto* job =
        new BackgroundJob(level.document(), &panes, [&level, isShown] { return prepareWalkableArea(level, *isShown); });

    const ActionSpec spec{.id = "player.reach",
                          .text = QObject::tr("Show Reachable &Floor"),
                          .shortcuts = "Shift+N",
                          .checked = [isShown] { return *isShown; }};
    actions.add(menu, spec, [&level, &messages, isShown, job] {
        *isShown = !*isShown;
        job->restart();
        if (*isShown) {
            explainWalkableArea(level.scene(), messages);
        }
    });
}

} // namespace

void addEntityActions(QMenu* menu, OpenLevel& level, const ContextMenu& contextMenu) {
    QObject::connect(&level, &OpenLevel::projectChanged, menu,
                     [menu, &level, &contextMenu] { fillEntityMenu(menu, level, contextMenu); });
}

void addPlayerActions(QMenu* menu, ActionRegistry& actions, OpenLevel& level, PaneArea& panes, Messages& messages) {
    actions.add(menu, {"player.walk", QObject::tr("&Walk from the Start"), "Shift+W", "walk"},
                [&panes] { beginWalking(panes, true); });
    actions.add(menu, {"player.walkHere", QObject::tr("Walk from &Here"), "Ctrl+Shift+W"},
                [&panes] { beginWalking(panes, false); });
    addWalkableAreaAction(menu, actions, level, panes, messages);
}

} // namespace diorama
