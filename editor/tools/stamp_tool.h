#pragma once

#include "editor/tools/tool.h"
#include "engine/format/prefab_loader.h"

namespace diorama {

/// Places copies of one piece, which follows the pointer over the level until a click puts it down.
class StampTool final : public Tool {
public:
    StampTool();

    [[nodiscard]] QString hint(const ToolContext& context) const override;
    std::unique_ptr<Drag> hover(const ToolContext& context, const Pointer& pointer) override;
    bool key(const ToolContext& context, const Key& key) override;
    [[nodiscard]] bool claimsKey(const Key& key) const override;

    /// Begins to place the piece once, whichever tool is in hand, as when it is dragged in. It ends up selected.
    std::unique_ptr<Drag> beginDrop(const ToolContext& context, const Pointer& start);

    /// The piece that is chosen in the asset browser. It may be null.
    PrefabHandle piece;
    /// In degrees about the vertical.
    double turn = 0;
};

/// How far a piece's origin goes above what it stands on. One that is modelled around its middle is lifted; any other
/// keeps the origin that its kit gave it.
double liftOf(const PrefabFile& piece);

} // namespace diorama
