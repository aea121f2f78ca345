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

/// Adds actions that work on whichever pane is current when they run. The actions outlive it, so they never capture
/// `this`.
class PaneActions {
public:
    PaneActions(ActionRegistry& actions, PaneArea& panes) : m_actions(actions), m_panes(panes) {}

    void add(QMenu* menu, ActionSpec spec, const std::function<void(const PaneContext&)>& run,
             const std::function<bool(const Pane&)>& checked = {}) const {
        if (checked) {
            spec.checked = [&panes = m_panes, checked] { return checked(panes.viewport().pane()); };
        }
        m_actions.add(menu, std::move(spec), [&panes = m_panes, run] { run(panes.viewport().paneContext()); });
    }

    /// Adds a check box for a flag. `flagIn` takes a pane, const or not, and returns a reference to its flag.
    template <class Accessor>
    void addSwitch(QMenu* menu, ActionSpec spec, Accessor flagIn) const {
        const auto toggle = [flagIn](const PaneContext& context) { flagIn(context.pane) = !flagIn(context.pane); };
        add(menu, std::move(spec), toggle, flagIn);
    }

    /// Adds an entry that gives a setting one value. `settingIn` finds the setting as `flagIn` finds a flag.
    template <class Accessor, class T>
    void addChoice(QMenu* menu, ActionSpec spec, Accessor settingIn, T value) const {
        const auto choose = [settingIn, value](const PaneContext& context) { settingIn(context.pane) = value; };
        const auto isChosen = [settingIn, value](const Pane& pane) { return settingIn(pane) == value; };
        add(menu, std::move(spec), choose, isChosen);
    }

private:
    ActionRegistry& m_actions;
    PaneArea& m_panes;
};

/// Leaves the camera that a pane looks through. If there is none, it looks through the active camera or the first.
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
    for (const Camera* camera : camerasInOrder(panes.viewport().paneContext().scene())) {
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

    // Setting the projection first also gives the pane the light and fog that go with it.
    pane.sceneCamera = {};
    pane.setOrthographic(camera.orthographic);
    pane.camera = camera;
    panes.viewport().sync();
}

/// Goes to the bookmark after the one that the current pane shows, or to the first if it shows none.
void goToNextBookmark(PaneArea& panes) {
    const std::vector<Bookmark>& bookmarks = panes.bookmarks;
    const auto shown = std::ranges::find_if(bookmarks, [&](const Bookmark& bookmark) {
        // An axis view follows the work plane, which may have changed since.
        FreeCamera current = panes.viewport().pane().camera;
        current.basis = bookmark.camera.basis;
        return current == bookmark.camera;
    });

    std::size_t next = 0;
    if (shown != bookmarks.end()) {
        next = (shown - bookmarks.begin() + 1) % bookmarks.size();
    }
    goToBookmark(panes, next);
}

void bookmarkCurrentView(QWidget* parent, PaneArea& panes) {
    const PaneContext context = panes.viewport().paneContext();
    const QString suggestion = QObject::tr("View %1").arg(panes.bookmarks.size() + 1);
    const std::optional<QString> name = askForName(parent, QObject::tr("Add Bookmark"), suggestion);
    if (!name) {
        return;
    }

    // A bookmark keeps the place where a camera of the level is now, and does not follow that camera.
    FreeCamera camera = context.pane.camera;
    if (const Camera* through = context.pane.throughCamera(context.scene())) {
        camera = freeCameraAt(*through, context.pane.camera.distance);
    }
    panes.bookmarks.push_back({*name, camera});
}

void addBookmarkActions(QMenu* menu, ActionRegistry& actions, PaneArea& panes) {
    const auto hasBookmarks = [&panes] { return !panes.bookmarks.empty(); };
    actions.add(menu, {"view.addBookmark", QObject::tr("Add Bookmark…"), "Ctrl+B"},
                [&] { bookmarkCurrentView(&actions.window(), panes); });
    actions.add(
        menu,
        {.id = "view.nextBookmark", .text = QObject::tr("Next Bookmark"), .shortcuts = "B", .enabled = hasBookmarks},
        [&] { goToNextBookmark(panes); });
    QMenu* removal = menu->addMenu(QObject::tr("Remove"));
    menu->addSeparator();

    // The entries so far stay. The bookmarks below them are listed anew each time that the menu opens.
    const qsizetype fixedCount = menu->actions().size();
    QObject::connect(menu, &QMenu::aboutToShow, &panes, [menu, removal, &panes, fixedCount] {
        qDeleteAll(menu->actions().mid(fixedCount));
        removal->clear();
        removal->setEnabled(!panes.bookmarks.empty());

        for (int i = 0; i < std::ssize(panes.bookmarks); ++i) {
            const QString name = literalCaption(panes.bookmarks[i].name);
            menu->addAction(name, &panes, [&panes, i] { goToBookmark(panes, i); });
            removal->addAction(name, &panes, [&panes, i] { panes.removeBookmark(i); });
        }
    });
}

bool showsDirection(const Pane& pane, ViewDirection direction) {
    if (pane.sceneCamera || pane.camera.direction() != direction) {
        return false;
    }

    // A camera also gives Perspective as its direction if it is orthographic but lies along no axis.
    return direction != ViewDirection::Perspective || !pane.camera.orthographic;
}

void addDirectionActions(QMenu* menu, const PaneActions& paneActions) {
    const auto add = [&](ViewDirection direction, const QString& keys) {
        const QString id = "view." + toQString(viewDirectionNames[static_cast<std::size_t>(direction)]);
        const auto show = [direction](const PaneContext& context) { context.pane.show(direction); };
        const auto isShown = [direction](const Pane& pane) { return showsDirection(pane, direction); };
        paneActions.add(menu, {id, directionName(direction), keys}, show, isShown);
    };
    add(ViewDirection::Perspective, "9");
    add(ViewDirection::Front, "1");
    add(ViewDirection::Back, "Ctrl+1");
    add(ViewDirection::Left, "Ctrl+3");
    add(ViewDirection::Right, "3");
    add(ViewDirection::Top, "7");
    add(ViewDirection::Bottom, "Ctrl+7");
}

void toggleOrthographic(const PaneContext& context) {
    leaveCamera(context);
    context.pane.setOrthographic(!context.pane.camera.orthographic);
}

void addLookFromActions(QMenu* menu, ActionRegistry& actions, PaneArea& panes, Messages& messages) {
    const PaneActions paneActions(actions, panes);
    addDirectionActions(menu, paneActions);

    menu->addSeparator();
    paneActions.add(menu, {"view.orthographic", QObject::tr("Orthographic"), "5"}, toggleOrthographic,
                    [](const Pane& pane) { return !pane.sceneCamera && pane.camera.orthographic; });
    paneActions.add(
        menu, {"view.camera", QObject::tr("Look Through Camera"), "0"},
        [&messages](const PaneContext& context) { toggleCamera(context, messages); },
        [](const Pane& pane) { return static_cast<bool>(pane.sceneCamera); });

    QMenu* cameras = menu->addMenu(QObject::tr("Cameras"));
    QObject::connect(cameras, &QMenu::aboutToShow, &panes, [cameras, &panes] { fillCameraMenu(*cameras, panes); });
    addBookmarkActions(menu->addMenu(QObject::tr("Bookmarks")), actions, panes);
}

void addDisplayModeActions(QMenu* menu, const PaneActions& paneActions) {
    const auto modeIn = [](auto& pane) -> auto& { return pane.display.mode; };
    const auto add = [&](const QString& id, DisplayMode mode, const QString& keys) {
        paneActions.addChoice(menu, {id, displayModeName(mode), keys}, modeIn, mode);
    };
    add("display.lit", DisplayMode::Lit, "Shift+1");
    add("display.unlit", DisplayMode::Unlit, "Shift+2");
    add("display.solid", DisplayMode::Solid, "Shift+3");
    add("display.wireframe", DisplayMode::Wireframe, "Shift+4");
    add("display.wireOverSolid", DisplayMode::WireOverSolid, "Shift+5");
    add("display.xRay", DisplayMode::XRay, "Shift+6");
    add("display.normals", DisplayMode::Normals, "Shift+7");
    add("display.drawing", DisplayMode::Drawing, "Shift+9");

    menu->addSeparator();
    const auto hasTextures = [](const Pane& pane) {
        return pane.display.mode == DisplayMode::Lit || pane.display.mode == DisplayMode::Unlit;
    };
    const auto toggleTextures = [hasTextures](const PaneContext& context) {
        context.pane.display.mode = hasTextures(context.pane) ? DisplayMode::Drawing : DisplayMode::Lit;
    };
    paneActions.add(menu, {"display.textures", QObject::tr("Textures"), "6"}, toggleTextures, hasTextures);
    paneActions.addSwitch(menu, {"display.tintByLayer", QObject::tr("Tint by Layer")},
                          [](auto& pane) -> auto& { return pane.display.tintsByLayer; });
}

void addShadingActions(QMenu* menu, const PaneActions& paneActions) {
    const auto shadeIn = [](auto& pane) -> auto& { return pane.display.shade; };
    paneActions.addChoice(menu, {"shading.scene", QObject::tr("As in the Level")}, shadeIn, std::optional<ShadeMode>());
    paneActions.addChoice(menu, {"shading.smooth", QObject::tr("Per Vertex")}, shadeIn, ShadeMode::Smooth);
    paneActions.addChoice(menu, {"shading.flat", QObject::tr("Flat")}, shadeIn, ShadeMode::Flat);
    paneActions.addChoice(menu, {"shading.pixel", QObject::tr("Per Pixel")}, shadeIn, ShadeMode::Pixel);
    paneActions.addChoice(menu, {"shading.pbr", QObject::tr("Physical")}, shadeIn, ShadeMode::Pbr);
}

void toggleFrozenCulling(const PaneContext& context, Messages& messages) {
    if (context.pane.frozen) {
        context.pane.frozen.reset();
        return;
    }

    // The designer will fly out to look, which must not move a camera of the level.
    context.pane.frozen = context.view();
    leaveCamera(context);
    messages.note(QObject::tr("Culling is frozen. Move away to see what this view draws."));
}

void addDisplayActions(QMenu* menu, const PaneActions& paneActions, Messages& messages) {
    addDisplayModeActions(menu, paneActions);
    addShadingActions(menu->addMenu(QObject::tr("Shading")), paneActions);
    paneActions.addSwitch(menu, {"view.workLight", QObject::tr("Work Light"), "L"},
                          [](auto& pane) -> auto& { return pane.display.workLight; });
    paneActions.addSwitch(menu, {"view.fog", QObject::tr("Fog")}, [](auto& pane) -> auto& { return pane.display.fog; });
    paneActions.addSwitch(menu, {"view.grid", QObject::tr("Grid"), "Shift+8"},
                          [](auto& pane) -> auto& { return pane.grid; });
    paneActions.addSwitch(menu, {"view.icons", QObject::tr("Icons and Markers")},
                          [](auto& pane) -> auto& { return pane.icons; });
    paneActions.addSwitch(menu, {"view.bounds", QObject::tr("Bounds")},
                          [](auto& pane) -> auto& { return pane.bounds; });

    menu->addSeparator();
    paneActions.addSwitch(menu, {"view.statistics", QObject::tr("Statistics")},
                          [](auto& pane) -> auto& { return pane.statistics; });
    paneActions.add(
        menu, {"view.freeze", QObject::tr("Freeze Culling")},
        [&messages](const PaneContext& context) { toggleFrozenCulling(context, messages); },
        [](const Pane& pane) { return pane.frozen.has_value(); });
}

void addSectionActions(QMenu* menu, const PaneActions& paneActions) {
    const auto add = [&](ActionSpec spec, SectionKind kind) {
        // Choosing the kind that the pane has already switches its section off.
        const auto isOn = [kind](const Pane& pane) { return pane.section.kind == kind; };
        const auto toggle = [kind, isOn](const PaneContext& context) {
            setSection(context, isOn(context.pane) ? SectionKind::None : kind);
        };
        paneActions.add(menu, std::move(spec), toggle, isOn);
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

/// Panes that look through a camera of the level are left out, since framing would move that camera.
void frameSelectionInAllPanes(const PaneArea& panes) {
    for (const PaneWidget* pane : panes.panes()) {
        Viewport& viewport = pane->viewport();
        if (!viewport.pane().sceneCamera) {
            frameSelection(viewport.paneContext());
            viewport.sync();
        }
    }
}

/// Makes a menu of the panes' headers a submenu as well. The registry finds an action's path through the parents of its
/// menu, so this comes before any action is added to it.
void adoptHeaderMenu(QMenu* parent, QMenu* headerMenu, const QString& title) {
    headerMenu->setTitle(title);
    headerMenu->setParent(parent, headerMenu->windowFlags());
    parent->addMenu(headerMenu);
}

} // namespace

void addViewActions(QMenu* menu, ActionRegistry& actions, PaneArea& panes, Messages& messages) {
    const PaneActions paneActions(actions, panes);
    paneActions.add(menu, {"view.frame", QObject::tr("&Frame Selection"), "F"}, frameSelection);
    actions.add(menu, {"view.frameEverywhere", QObject::tr("Frame in All &Panes"), "Ctrl+Shift+F"},
                [&] { frameSelectionInAllPanes(panes); });
    paneActions.add(menu, {"view.frameScene", QObject::tr("Frame &Everything"), "Home"}, frameScene);
    actions.add(menu, {"view.fly", QObject::tr("Fl&y"), "Shift+F"}, [&] {
        panes.viewport().setFocus();
        panes.viewport().controller().toggleFlying();
    });

    menu->addSeparator();
    const PaneMenus& headerMenus = panes.menus();
    adoptHeaderMenu(menu, headerMenus.view, QObject::tr("&Look From"));
    adoptHeaderMenu(menu, headerMenus.display, QObject::tr("&Display"));
    adoptHeaderMenu(menu, headerMenus.section, QObject::tr("Inside and &Section"));
    addLookFromActions(headerMenus.view, actions, panes, messages);
    addDisplayActions(headerMenus.display, paneActions, messages);
    addInsideActions(headerMenus.section, actions, panes.viewport().paneContext().document, messages);
    headerMenus.section->addSeparator();
    addSectionActions(headerMenus.section, paneActions);

    menu->addSeparator();
    addLayoutActions(menu->addMenu(QObject::tr("L&ayout")), actions, panes);
    const auto isMaximised = [&panes] { return panes.isMaximised(); };
    actions.add(
        menu,
        {.id = "view.maximise", .text = QObject::tr("&Maximise Pane"), .shortcuts = "Space", .checked = isMaximised},
        [&] { panes.toggleMaximised(); });
    const auto isLinked = [&panes] { return panes.isLinked(); };
    actions.add(menu, {.id = "view.link", .text = QObject::tr("Lin&k Orthographic Panes"), .checked = isLinked},
                [&] { panes.setLinked(!panes.isLinked()); });
}

} // namespace diorama
