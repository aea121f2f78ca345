#pragma once

#include "editor/ui/actions/action_registry.h"
#include "editor/ui/panes/pane_area.h"

#include <QMenu>

#include <optional>

namespace diorama {

/// The menu of what can be done to the selection. It opens over the panes when they ask for it, and remembers the spot
/// in the level that it is open on, so that what is added through it appears there.
class ContextMenu final : public QMenu {
public:
    ContextMenu(QWidget& window, const PaneArea& panes);

    /// Adds these two menus, and actions that the other menus have registered already.
    void fill(const ActionRegistry& registry, QMenu* add, QMenu* arrange);

    void openAt(const QPoint& screenPosition, const Vec3& spot);

    /// The spot that the menu is open on. It is unset if the menu is closed, or was not opened over a pane.
    [[nodiscard]] const std::optional<Vec3>& place() const { return m_place; }
    /// Where a new object goes: on that spot, or else in the middle of the current pane.
    [[nodiscard]] Vec3 placeForNew() const;

private:
    const PaneArea& m_panes;
    std::optional<Vec3> m_place;
};

} // namespace diorama
