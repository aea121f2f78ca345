#pragma once

#include "editor/document/gesture.h"
#include "editor/tools/tool.h"
#include "engine/format/prefab_loader.h"

namespace diorama {

/// A piece that follows the pointer over the level until it is put down.
class StampDrag final : public Drag {
public:
    /// With `selects`, the piece ends up selected.
    StampDrag(const ToolContext& context, PrefabHandle piece, const Pointer& start, bool selects);

    void move(const Pointer& pointer) override;
    bool key(const Key& key) override;
    void finish() override;
    [[nodiscard]] bool isAlive() const override { return m_gesture.isActive(); }
    [[nodiscard]] QString hint() const override;

private:
    ToolContext m_context;
    PrefabHandle m_piece;
    Pointer m_pointer;
    bool m_selects;
    Id m_id = Id::random();
    Gesture m_gesture;
};

/// How far a piece's origin goes above what it stands on. One that is modelled around its middle is lifted; any other
/// keeps the origin that its kit gave it.
double liftOf(const PrefabFile& piece);

} // namespace diorama
