#include "editor/ui/menus/context_menu.h"

#include "editor/viewport/picking.h"

namespace diorama {

ContextMenu::ContextMenu(QWidget& window, const PaneArea& panes) : QMenu(&window), m_panes(panes) {
    connect(&panes, &PaneArea::contextMenuWanted, this, &ContextMenu::openAt);

    // This is queued because the chosen action runs after the menu has hidden.
    connect(this, &QMenu::aboutToHide, this, [this] { m_place.reset(); }, Qt::QueuedConnection);
}

void ContextMenu::fill(const ActionRegistry& registry, QMenu* add, QMenu* arrange) {
    addMenu(add);
    addMenu(arrange);

    const auto addGroup = [&](std::initializer_list<const char*> ids) {
        addSeparator();
        for (const char* id : ids) {
            addAction(registry[id]);
        }
    };
    addGroup({"edit.cut", "edit.copy", "edit.paste", "edit.duplicate", "edit.rename", "edit.delete"});
    addGroup({"edit.group", "edit.ungroup", "prefab.make", "prefab.edit", "prefab.unpack"});
    addGroup({"view.frame", "select.parent", "select.sameMesh", "select.sameSurface"});
    addGroup({"select.hide", "select.isolate", "select.showAll", "select.lock"});
}

void ContextMenu::openAt(const QPoint& screenPosition, const Vec3& spot) {
    m_place = spot;
    popup(screenPosition);
}

Vec3 ContextMenu::placeForNew() const {
    if (m_place) {
        return *m_place;
    }
    return placeInMiddle(m_panes.viewport().paneContext());
}

} // namespace diorama
