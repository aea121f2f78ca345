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

    for (const QString group : {"edit.cut edit.copy edit.paste edit.duplicate edit.rename edit.delete",
                                "edit.group edit.ungroup prefab.make prefab.edit prefab.unpack",
                                "view.frame select.parent select.sameMesh select.sameSurface",
                                "select.hide select.isolate select.showAll select.lock"}) {
        addSeparator();
        for (const QString& id : group.split(' ')) {
            addAction(registry[id]);
        }
    }
}

void ContextMenu::openAt(const QPoint& screenPosition, const Vec3& spot) {
    m_place = spot;
    popup(screenPosition);
}

Vec3 ContextMenu::placeForNew() const {
    if (m_place) {
        return *m_place;
    }
    return placeInMiddle(m_panes.viewport().tools());
}

} // namespace diorama
