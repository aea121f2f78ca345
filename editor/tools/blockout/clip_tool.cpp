#include "editor/operations/brush_edits.h"
#include "editor/tools/blockout/sheet_drag.h"
#include "editor/tools/tool.h"
#include "editor/viewport/picking.h"
#include "engine/reflect/codec.h"

namespace diorama {

namespace {

class ClipDrag final : public SheetDrag {
public:
    ClipDrag(const ToolContext& context, const Pointer& start, const Sheet& sheet) : SheetDrag(context, start, sheet) {}

    void draw(Overlay& overlay) const override {
        const Vec3 from = sheet().axes * sheet().start;
        const Vec3 to = sheet().axes * end();
        overlay.line(from - 20.0 * (to - from), to + 20.0 * (to - from), withAlpha(colors::cut, 0.5));
        overlay.line(from, to, colors::cut, 2.5);
        EditDrag::draw(overlay);
    }

    [[nodiscard]] QString hint() const override {
        return QObject::tr("What lies left of the line goes   ·   Shift: keep both sides   ·   Esc: cancel");
    }

private:
    void update() override {
        followPointer();
        const Vec3 left = sheet().axes * cross(Vec3(0, 0, 1), end() - sheet().start);
        const RepeatableOperation clip = [left, through = sheet().axes * end(),
                                          both = pointer().shift()](const Document& document) {
            return clipSelection(document, normalize(left), through, both);
        };
        replace(List{toValue(end()), pointer().shift()}, pointer().shift() ? QObject::tr("Split") : QObject::tr("Clip"),
                left == Vec3(0) ? RepeatableOperation() : clip);
    }
};

class ClipTool final : public Tool {
public:
    ClipTool() : Tool({"tool.clip", QObject::tr("&Clip Tool"), "K", "clip", ToolGroup::Blockout, 60}) {}

    [[nodiscard]] QString hint(const ToolContext& /*context*/) const override {
        return QObject::tr("Left: select, drag a line across the selection");
    }

    std::unique_ptr<Drag> drag(const ToolContext& context, const Pointer& start) override {
        Vec3 normal = -context.view().forward();
        if (!context.pane.isAxisView(context.scene())) {
            normal = surfaceAt(context, start.position).value_or(Hit()).normal;
        }
        return std::make_unique<ClipDrag>(context, start, Sheet::facing(normal, pointAt(context, start.position)));
    }
};

[[maybe_unused]] const bool clipToolRegistered = registerTool<ClipTool>();

} // namespace

} // namespace diorama
