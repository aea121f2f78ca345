#include "editor/operations/creation.h"
#include "editor/operations/custom_properties.h"
#include "editor/ui/menus/menus.h"
#include "editor/ui/state/background_job.h"
#include "editor/ui/widgets/controls.h"

#include <QApplication>
#include <QMenu>

namespace diorama {

namespace {

/// Reads the project file again, and says once what is wrong with it.
void followProject(Workbench& workbench, QObject* owner) {
    const auto read = [&workbench, said = std::make_shared<std::string>()] {
        Result<Project> project = projectOf(workbench.document.file());
        if (const std::string trouble = project ? "" : project.error().message;
            std::exchange(*said, trouble) != trouble && !project) {
            emit workbench.document.refused(toQString(trouble));
        }
        workbench.project = std::move(project).value_or(Project());
        emit workbench.projectChanged();
        emit workbench.settled();
    };
    QObject::connect(&workbench.document, &Document::fileChanged, owner, read);
    QObject::connect(qApp, &QGuiApplication::applicationStateChanged, owner, [read](Qt::ApplicationState state) {
        if (state == Qt::ApplicationActive) {
            read();
        }
    });
}

} // namespace

void addMarkerActions(QMenu* menu, Workbench& workbench, PaneArea& panes) {
    Document& document = workbench.document;
    const auto add = [&](const QString& id, const QString& text, std::string_view icon,
                         const std::function<std::unique_ptr<Spatial>()>& make) {
        workbench.actions.add(menu, {"add." + id, text, {}, icon}, [&, make] {
            document.apply(addObject(document, make(), placeForNew(workbench, panes)));
        });
    };
    for (const auto& [id, text, name, role] :
         {std::tuple("playerStart", QObject::tr("Player Start"), QObject::tr("Player start"), MarkerRole::PlayerStart),
          {"figure", QObject::tr("Figure for Scale"), QObject::tr("Figure for scale"), MarkerRole::Figure}}) {
        add(id, text, "figure", [name = name, role = role] {
            auto marker = makeObject<Marker>(name.toStdString());
            marker->role = role;
            marker->color = role == MarkerRole::PlayerStart ? Vec3(0.4, 1, 0.5) : Vec3(1);
            return marker;
        });
    }
    for (const Type* type : {&Marker::staticType(), &Trigger::staticType(), &Note::staticType()}) {
        add(toQString(type->name), translated(type->label), type->name, [type] { return newObject(*type); });
    }
    workbench.actions.add(menu, {"add.path", QObject::tr("Path"), {}, "path"},
                          [&] { document.apply(addPath(document, placeForNew(workbench, panes))); });
    workbench.actions.add(menu, {"add.pathPoint", QObject::tr("Path Point"), {}, {}, hasSelection(document)},
                          [&] { document.apply(extendPath(document, workbench.contextPlace)); });
}

void addEntityActions(QMenu* menu, Workbench& workbench, PaneArea& panes) {
    QObject::connect(&workbench, &Workbench::projectChanged, menu, [menu, &workbench, &panes] {
        menu->clear();
        menu->menuAction()->setVisible(!workbench.project.classes.empty());
        for (const EntityClass& entity : workbench.project.classes) {
            menu->addAction(themedIcon(entity.icon.empty() ? "marker" : entity.icon),
                            literalCaption(toQString(entity.name)), menu, [entity, &workbench, &panes] {
                                workbench.document.apply(
                                    addObject(workbench.document, newEntity(entity), placeForNew(workbench, panes)));
                            });
        }
    });
    followProject(workbench, menu);
}

void addPlayerActions(QMenu* menu, Workbench& workbench, PaneArea& panes) {
    const auto walk = [&panes](bool fromStart) {
        // Walking is for the perspective pane, whichever one was used last.
        if (PaneWidget* first = panes.panes().front();
            panes.viewport().pane().camera.orthographic && first->isVisible()) {
            panes.setCurrent(*first);
        }
        panes.viewport().setFocus();
        panes.viewport().controller().beginWalking(fromStart);
        panes.viewport().capturePointer();
    };
    workbench.actions.add(menu, {"player.walk", QObject::tr("&Walk from the Start"), "Shift+W", "walk"},
                          [walk] { walk(true); });
    workbench.actions.add(menu, {"player.walkHere", QObject::tr("Walk from &Here"), "Ctrl+Shift+W"},
                          [walk] { walk(false); });

    const auto shown = std::make_shared<bool>(false);
    const auto show = [&workbench](std::shared_ptr<const WalkableArea> reach) {
        if (std::exchange(workbench.preferences.tools.reach, reach) != reach) {
            emit workbench.preferencesChanged();
        }
    };
    auto* job = new BackgroundJob(workbench, &panes, [=, &workbench]() -> BackgroundJob::Work {
        const Marker* start = *shown ? playerStartOf(workbench.document.scene()) : nullptr;
        if (!start) {
            show(nullptr);
            return {};
        }
        return [show, survey = std::make_shared<WalkableAreaSurvey>(
                          workbench.document.scene(), start->world().translation())](const Progress& progress) {
            return [show, reach = std::make_shared<const WalkableArea>(survey->finish(progress))] { show(reach); };
        };
    });
    workbench.actions.add(
        menu, {"player.reach", QObject::tr("Show Reachable &Floor"), "Shift+N", {}, {}, [shown] { return *shown; }},
        [=, &workbench] {
            *shown = !*shown;
            job->restart();
            if (*shown) {
                emit workbench.document.noted(
                    playerStartOf(workbench.document.scene())
                        ? QObject::tr("Green: reachable. Orange: steep step. Red: narrow gap. Purple: low ceiling.")
                        : QObject::tr("Add a player start to see the floor that can be reached from it."));
            }
        });
}

} // namespace diorama
