#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/menus/menus.h"
#include "editor/ui/panes/pane_area.h"
#include "editor/ui/panes/section_bar.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/theme.h"
#include "editor/viewport/steering.h"
#include "engine/render/frames.h"

#include <QDockWidget>
#include <QMenu>

namespace diorama {

namespace {

/// Adds actions that work on whichever pane is current.
class PaneActions {
public:
    PaneActions(ActionRegistry& actions, PaneArea& panes) : m_actions(actions), m_panes(panes) {}

    void add(QMenu* menu, ActionSpec spec, const std::function<void(const PaneContext&)>& run,
             const std::function<bool(const Pane&)>& checked = {}) const {
        if (checked) {
            spec.checked = [&panes = m_panes, checked] { return checked(panes.viewport().pane()); };
        }
        m_actions.add(menu, std::move(spec), [&panes = m_panes, run] { run(panes.viewport().tools()); });
    }

    /// `setting` finds a flag in a pane, const or not.
    template <class Setting>
    void addSwitch(QMenu* menu, ActionSpec spec, Setting setting) const {
        add(
            menu, std::move(spec),
            [setting](const PaneContext& context) { setting(context.pane) = !setting(context.pane); }, setting);
    }

    template <class Setting, class T>
    void addChoice(QMenu* menu, ActionSpec spec, Setting setting, T value) const {
        add(
            menu, std::move(spec), [=](const PaneContext& context) { setting(context.pane) = value; },
            [=](const Pane& pane) { return setting(pane) == value; });
    }

private:
    ActionRegistry& m_actions;
    PaneArea& m_panes;
};

void toggleCamera(const PaneContext& context, Messages& messages) {
    const Spatial* active = context.document.active();
    if (context.pane.throughCamera(context.scene())) {
        leaveCamera(context);
    } else if (active && active->asCamera()) {
        context.pane.lookThrough(active->id);
    } else if (const std::vector<const Camera*> cameras = camerasInOrder(context.scene()); !cameras.empty()) {
        context.pane.lookThrough(cameras.front()->id);
    } else {
        messages.refuse(QObject::tr("The level has no camera. Use Add › Camera at This View."));
    }
}

void fillCameraMenu(QMenu& menu, PaneArea& panes) {
    menu.clear();
    for (const Camera* camera : camerasInOrder(panes.viewport().tools().scene())) {
        menu.addAction(themedIcon("camera"), literalCaption(displayName(*camera)), &panes, [&panes, id = camera->id] {
            panes.viewport().pane().lookThrough(id);
            panes.viewport().sync();
        });
    }
    if (menu.isEmpty()) {
        menu.addAction(QObject::tr("The level has no camera"))->setEnabled(false);
    }
}

void goToBookmark(PaneArea& panes, std::size_t index) {
    Pane& pane = panes.viewport().pane();
    const FreeCamera& camera = panes.bookmarks[index].camera;
    pane.sceneCamera = {};
    pane.setOrthographic(camera.orthographic);
    pane.camera = camera;
    panes.viewport().sync();
}

void addBookmarkActions(QMenu* menu, ActionRegistry& registry, PaneArea& panes) {
    registry.add(menu, {"view.addBookmark", QObject::tr("Add Bookmark…"), "Ctrl+B"}, [&] {
        const PaneContext context = panes.viewport().tools();
        if (const auto name = askForName(&registry.window(), QObject::tr("Add Bookmark"),
                                         QObject::tr("View %1").arg(panes.bookmarks.size() + 1))) {
            const Camera* through = context.pane.throughCamera(context.scene());
            panes.bookmarks.push_back(
                {*name, through ? freeCameraAt(*through, context.pane.camera.distance) : context.pane.camera});
        }
    });
    registry.add(
        menu, {"view.nextBookmark", QObject::tr("Next Bookmark"), "B", {}, [&] { return !panes.bookmarks.empty(); }},
        [&] {
            const auto at = std::ranges::find(panes.bookmarks, panes.viewport().pane().camera, &Bookmark::camera);
            goToBookmark(panes,
                         at == panes.bookmarks.end() ? 0 : (at - panes.bookmarks.begin() + 1) % panes.bookmarks.size());
        });
    QMenu* removal = menu->addMenu(QObject::tr("Remove"));
    menu->addSeparator();
    QObject::connect(menu, &QMenu::aboutToShow, &panes, [menu, removal, &panes, fixed = menu->actions().size()] {
        qDeleteAll(menu->actions().mid(fixed));
        removal->clear();
        removal->setEnabled(!panes.bookmarks.empty());
        for (int i = 0; i < std::ssize(panes.bookmarks); ++i) {
            const QString name = literalCaption(panes.bookmarks[i].name);
            menu->addAction(name, &panes, [&panes, i] { goToBookmark(panes, i); });
            removal->addAction(name, &panes, [&panes, i] { panes.removeBookmark(i); });
        }
    });
}

void addCameraActions(QMenu* menu, const PaneActions& actions, ActionRegistry& registry, PaneArea& panes,
                      Messages& messages) {
    const std::array keys{"9", "1", "Ctrl+1", "Ctrl+3", "3", "7", "Ctrl+7"};
    for (std::size_t i = 0; i < keys.size(); ++i) {
        const auto direction = static_cast<ViewDirection>(i);
        actions.add(
            menu, {"view." + toQString(viewDirectionNames[i]), directionName(direction), keys[i]},
            [direction](const PaneContext& context) { context.pane.show(direction); },
            [direction](const Pane& pane) {
                return !pane.sceneCamera && pane.camera.direction() == direction &&
                       (direction != ViewDirection::Perspective || !pane.camera.orthographic);
            });
    }
    menu->addSeparator();
    actions.add(
        menu, {"view.orthographic", QObject::tr("Orthographic"), "5"},
        [](const PaneContext& context) {
            leaveCamera(context);
            context.pane.setOrthographic(!context.pane.camera.orthographic);
        },
        [](const Pane& pane) { return !pane.sceneCamera && pane.camera.orthographic; });
    actions.add(
        menu, {"view.camera", QObject::tr("Look Through Camera"), "0"},
        [&messages](const PaneContext& context) { toggleCamera(context, messages); },
        [](const Pane& pane) { return static_cast<bool>(pane.sceneCamera); });
    QMenu* cameras = menu->addMenu(QObject::tr("Cameras"));
    QObject::connect(cameras, &QMenu::aboutToShow, &panes, [cameras, &panes] { fillCameraMenu(*cameras, panes); });
    addBookmarkActions(menu->addMenu(QObject::tr("Bookmarks")), registry, panes);
}

void addDisplayActions(QMenu* menu, const PaneActions& actions, Messages& messages) {
    const std::array modes{std::pair("lit", "Shift+1"),           std::pair("unlit", "Shift+2"),
                           std::pair("solid", "Shift+3"),         std::pair("wireframe", "Shift+4"),
                           std::pair("wireOverSolid", "Shift+5"), std::pair("xRay", "Shift+6"),
                           std::pair("normals", "Shift+7")};
    for (std::size_t i = 0; i < modes.size(); ++i) {
        const auto mode = static_cast<DisplayMode>(i);
        actions.addChoice(
            menu, {QString("display.") + modes[i].first, displayModeName(mode), modes[i].second},
            [](auto& pane) -> auto& { return pane.display.mode; }, mode);
    }
    menu->addSeparator();
    QMenu* shading = menu->addMenu(QObject::tr("Shading"));
    const auto shade = [](auto& pane) -> auto& { return pane.display.shade; };
    actions.addChoice(shading, {"shading.scene", QObject::tr("As in the Level")}, shade, std::optional<ShadeMode>());
    actions.addChoice(shading, {"shading.smooth", QObject::tr("Per Vertex")}, shade, ShadeMode::Smooth);
    actions.addChoice(shading, {"shading.flat", QObject::tr("Flat")}, shade, ShadeMode::Flat);
    actions.addChoice(shading, {"shading.pixel", QObject::tr("Per Pixel")}, shade, ShadeMode::Pixel);
    actions.addChoice(shading, {"shading.pbr", QObject::tr("Physical")}, shade, ShadeMode::Pbr);
    actions.addSwitch(menu, {"view.workLight", QObject::tr("Work Light"), "L"},
                      [](auto& pane) -> auto& { return pane.display.workLight; });
    actions.addSwitch(menu, {"view.fog", QObject::tr("Fog")}, [](auto& pane) -> auto& { return pane.display.fog; });
    actions.addSwitch(menu, {"view.grid", QObject::tr("Grid"), "Shift+8"},
                      [](auto& pane) -> auto& { return pane.grid; });
    actions.addSwitch(menu, {"view.icons", QObject::tr("Icons and Markers")},
                      [](auto& pane) -> auto& { return pane.icons; });
    actions.addSwitch(menu, {"view.bounds", QObject::tr("Bounds")}, [](auto& pane) -> auto& { return pane.bounds; });
    menu->addSeparator();
    actions.addSwitch(menu, {"view.statistics", QObject::tr("Statistics")},
                      [](auto& pane) -> auto& { return pane.statistics; });
    actions.add(
        menu, {"view.freeze", QObject::tr("Freeze Culling")},
        [&messages](const PaneContext& context) {
            context.pane.frozen = context.pane.frozen ? std::nullopt : std::optional(context.view());
            if (context.pane.frozen) {
                // Flying out must not take a scene camera along.
                leaveCamera(context);
                messages.note(QObject::tr("Culling is frozen. Move away to see what this view draws."));
            }
        },
        [](const Pane& pane) { return pane.frozen.has_value(); });
}

void addSectionActions(QMenu* menu, const PaneActions& actions) {
    const auto add = [&](ActionSpec spec, SectionKind kind) {
        actions.add(
            menu, std::move(spec),
            [kind](const PaneContext& context) {
                setSection(context, context.pane.section.kind == kind ? SectionKind::None : kind);
            },
            [kind](const Pane& pane) { return pane.section.kind == kind; });
    };
    add({"section.none", QObject::tr("No Section")}, SectionKind::None);
    add({"section.plane", QObject::tr("Section Plane"), "C"}, SectionKind::Plane);
    add({"section.box", QObject::tr("Section Box"), "Shift+C"}, SectionKind::Box);
}

void addLayoutActions(QMenu* menu, ActionRegistry& actions, PaneArea& panes) {
    const auto add = [&](ActionSpec spec, PaneLayout layout) {
        spec.checked = [&panes, layout] { return panes.paneLayout() == layout; };
        actions.add(menu, std::move(spec), [&panes, layout] { panes.setPaneLayout(layout); });
    };
    add({"layout.one", QObject::tr("One Pane"), "Alt+1"}, PaneLayout::One);
    add({"layout.sideBySide", QObject::tr("Two Panes Side by Side"), "Alt+2"}, PaneLayout::SideBySide);
    add({"layout.stacked", QObject::tr("Two Panes Stacked")}, PaneLayout::Stacked);
    add({"layout.three", QObject::tr("Three Panes"), "Alt+3"}, PaneLayout::Three);
    add({"layout.four", QObject::tr("Four Panes"), "Alt+4"}, PaneLayout::Four);
    menu->addSeparator();
    actions.add(menu, {"layout.dock", QObject::tr("New Docked Pane")},
                [&] { panes.addDockedPane(panes.viewport().pane()); });
    actions.add(menu, {"layout.window", QObject::tr("New Pane Window")}, [&] {
        QDockWidget* dock = panes.addDockedPane(panes.viewport().pane());
        dock->setFloating(true);
        dock->setGeometry({panes.mapToGlobal(QPoint(60, 60)), QSize(640, 420)});
    });
}

} // namespace

void addViewActions(QMenu* menu, ActionRegistry& registry, PaneArea& panes, Messages& messages) {
    const PaneActions actions(registry, panes);
    actions.add(menu, {"view.frame", QObject::tr("&Frame Selection"), "F"}, frameSelection);
    registry.add(menu, {"view.frameEverywhere", QObject::tr("Frame in All &Panes"), "Ctrl+Shift+F"}, [&] {
        for (const PaneWidget* pane : panes.panes()) {
            if (!pane->viewport().pane().sceneCamera) {
                frameSelection(pane->viewport().tools());
                pane->viewport().sync();
            }
        }
    });
    actions.add(menu, {"view.frameScene", QObject::tr("Frame &Everything"), "Home"}, frameScene);
    registry.add(menu, {"view.fly", QObject::tr("Fl&y"), "Shift+F"}, [&] {
        panes.viewport().setFocus();
        panes.viewport().controller().toggleFlying();
    });
    menu->addSeparator();

    const PaneMenus& menus = panes.menus();
    for (const auto& [submenu, title] : {std::pair(menus.view, QObject::tr("&Look From")),
                                         {menus.display, QObject::tr("&Display")},
                                         {menus.section, QObject::tr("&Section")}}) {
        submenu->setTitle(title);
        submenu->setParent(menu, submenu->windowFlags());
        menu->addMenu(submenu);
    }
    addCameraActions(menus.view, actions, registry, panes, messages);
    addDisplayActions(menus.display, actions, messages);
    addSectionActions(menus.section, actions);
    menu->addSeparator();

    addLayoutActions(menu->addMenu(QObject::tr("L&ayout")), registry, panes);
    registry.add(menu,
                 {"view.maximise", QObject::tr("&Maximise Pane"), "Space", {}, {}, [&] { return panes.isMaximised(); }},
                 [&] { panes.toggleMaximised(); });
    registry.add(menu,
                 {"view.link", QObject::tr("Lin&k Orthographic Panes"), {}, {}, {}, [&] { return panes.isLinked(); }},
                 [&] { panes.setLinked(!panes.isLinked()); });
}

} // namespace diorama
