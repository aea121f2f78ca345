#include "editor/tools/tool.h"

#include "editor/tools/marquee_drag.h"
#include "editor/tools/nudging.h"
#include "editor/viewport/picking.h"

namespace diorama {

std::vector<ToolFactory>& toolFactories() {
    static std::vector<ToolFactory> factories;
    return factories;
}

SelectMode selectModeOfClick(const Pointer& pointer) {
    if (pointer.control()) {
        return SelectMode::Toggle;
    }
    return pointer.shift() ? SelectMode::Add : SelectMode::Replace;
}

std::unique_ptr<Drag> Tool::drag(const ToolContext& context, const Pointer& start) {
    return std::make_unique<MarqueeDrag>(context, start);
}

std::unique_ptr<Drag> Tool::click(const ToolContext& context, const Click& click) {
    const SelectMode mode = selectModeOfClick(click);
    const std::vector<Id> under = idsOf(selectableAt(context, click.position));
    if (under.empty()) {
        context.document.select(under, mode);
        return nullptr;
    }

    // Clicking again in one place steps to what lies behind, and at last back to the front.
    Id chosen = under.front();
    if (click.isRepeat && mode == SelectMode::Replace) {
        const auto current = std::ranges::find(under, context.document.selection().active());
        if (under.end() - current > 1) {
            chosen = *std::next(current);
        }
    }
    context.document.select({chosen}, mode);
    return nullptr;
}

bool Tool::key(const ToolContext& context, const Key& key) {
    const std::optional<Vec3> offset = nudgeOffsetOf(context, key);
    if (offset && key.pressed && !context.document.selection().isEmpty()) {
        nudgeSelection(context.document, *offset);
    }
    return offset.has_value();
}

} // namespace diorama
