#pragma once

#include "editor/ui/actions/action_registry.h"
#include "editor/viewport/pane_context.h"

#include <functional>

namespace diorama {

class ContextMenu;
class PaneArea;

/// A cluster of entries in the Add menu, or one of its submenus.
enum class AddGroup : std::uint8_t {
    Shapes,
    Lights,
    Objects,
    Effects,
    Controllers,
    Emitters,
    Markers,
    Screen,
    Culling,
};

/// One group of the Add menu, and what its entries work on. It lives as long as the window's actions, so they may hold
/// a reference to it.
struct AddMenu {
    QMenu* menu;
    ActionRegistry& actions;
    Document& document;
    const ToolSettings& settings;
    PaneArea& panes;
    /// It says where a new object goes.
    const ContextMenu& contextMenu;

    /// Adds the action "add.NAME", which places what `make` returns. It has that object's icon.
    void offerObject(const QString& name, const QString& text,
                     const std::function<std::unique_ptr<Spatial>()>& make) const;
    /// Does the same for a plain object of a type, under the type's name and label.
    void offerType(const Type& type) const;
    /// Adds any other action.
    void offerAction(ActionSpec spec, std::function<void()> run) const;
};

/// Has `addEntries` called for each window, after those of a lower rank in the group. A type's file calls this to
/// initialise a static. The standard entries have the rank 0.
bool registerAddEntries(AddGroup group, int rank, void (*addEntries)(const AddMenu&));

} // namespace diorama
