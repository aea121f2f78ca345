#include "editor/ui/menus/add_menu.h"

#include "editor/operations/creation.h"
#include "editor/ui/menus/context_menu.h"
#include "editor/ui/menus/menus.h"
#include "editor/ui/widgets/theme.h"
#include "editor/viewport/appearance.h"

#include <QMenu>

namespace diorama {

namespace {

struct AddEntries {
    AddGroup group;
    int rank;
    void (*add)(const AddMenu&);
};

/// These are sorted by rank.
std::vector<AddEntries>& registeredAddEntries() {
    static std::vector<AddEntries> entries;
    return entries;
}

/// Keeps an AddMenu for as long as the actions that refer to it.
struct KeptAddMenu final : QObject {
    explicit KeptAddMenu(const AddMenu& original) : QObject(&original.actions), kept(original) {}

    const AddMenu kept;
};

void fillAddGroup(AddGroup group, const AddMenu& addMenu) {
    const auto* keeper = new KeptAddMenu(addMenu);
    for (const AddEntries& entries : registeredAddEntries()) {
        if (entries.group == group) {
            entries.add(keeper->kept);
        }
    }
}

} // namespace

void AddMenu::offerObject(const QString& name, const QString& text,
                          const std::function<std::unique_ptr<Spatial>()>& make) const {
    // The icon's name may be a view of a text in the object.
    const std::unique_ptr<Spatial> sample = make();
    offerAction({.id = "add." + name, .text = text, .icon = iconNameOf(*sample)},
                [this, make] { document.apply(addObject(document, make(), contextMenu.placeForNew())); });
}

void AddMenu::offerType(const Type& type) const {
    offerObject(toQString(type.name), translated(type.label), [&type] { return newObject(type); });
}

void AddMenu::offerAction(ActionSpec spec, std::function<void()> run) const {
    actions.add(menu, std::move(spec), std::move(run));
}

bool registerAddEntries(AddGroup group, int rank, void (*addEntries)(const AddMenu&)) {
    std::vector<AddEntries>& entries = registeredAddEntries();
    entries.insert(std::ranges::upper_bound(entries, rank, {}, &AddEntries::rank), {group, rank, addEntries});
    return true;
}

void addCreateActions(QMenu* menu, ActionRegistry& actions, OpenLevel& level, const ToolSettings& tools,
                      PaneArea& panes, const ContextMenu& contextMenu) {
    const auto fill = [&](AddGroup group, QMenu* target) {
        fillAddGroup(group, {target, actions, level.document(), tools, panes, contextMenu});
    };
    const auto submenu = [menu](std::string_view icon, const QString& title) {
        return menu->addMenu(themedIcon(icon), title);
    };

    for (const AddGroup group : {AddGroup::Shapes, AddGroup::Lights, AddGroup::Objects}) {
        fill(group, menu);
        menu->addSeparator();
    }

    fill(AddGroup::Effects, submenu("star", QObject::tr("Effect on Selection")));
    fill(AddGroup::Controllers, submenu("play", QObject::tr("Controller on Selection")));
    fill(AddGroup::Emitters, submenu("emitter", QObject::tr("Emitter")));
    fill(AddGroup::Markers, submenu("marker", QObject::tr("Markers")));
    addEntityActions(submenu("flag", QObject::tr("Entities")), level, contextMenu);

    for (const AddGroup group : {AddGroup::Screen, AddGroup::Culling}) {
        menu->addSeparator();
        fill(group, menu);
    }
}

} // namespace diorama
