#include "editor/tools/rooms/room_handles.h"
#include "editor/tools/tool.h"

namespace diorama {

namespace {

/// Selects, and moves nothing but by a room's handles.
class SelectTool final : public Tool {
public:
    SelectTool() : Tool({"tool.select", QObject::tr("&Select Tool"), "Q", "select", ToolGroup::Transform, 10}) {}

    [[nodiscard]] std::vector<ToolOption> options(ToolSettings& shared) override {
        return {choiceOption(
            "marquee", QObject::tr("A box selects"), QObject::tr("What dragging a box selects"), shared.marquee,
            {{"touching", QObject::tr("What it touches")}, {"enclosed", QObject::tr("What it encloses")}})};
    }

    [[nodiscard]] QString hint(const ToolContext& /*context*/) const override {
        return joinedHints(
            {QObject::tr("Left: select, drag a box"), QObject::tr("Shift: add"), QObject::tr("Ctrl: toggle")});
    }

    std::unique_ptr<Drag> drag(const ToolContext& context, const Pointer& start) override {
        std::unique_ptr<Drag> reshaping = dragRoomHandle(context, start, HandlePlace::OnOutline);
        return reshaping ? std::move(reshaping) : Tool::drag(context, start);
    }

    std::unique_ptr<Drag> click(const ToolContext& context, const Click& click) override {
        return clickRoomHandle(context, click, HandlePlace::OnOutline) ? nullptr : Tool::click(context, click);
    }

    void drawHandles(Overlay& overlay, const ToolContext& context, const std::optional<Pointer>& hover) const override {
        drawRoomHandles(overlay, context, hover ? std::optional(hover->position) : std::nullopt,
                        HandlePlace::OnOutline);
    }

    [[nodiscard]] bool handlesDiffer(const ToolContext& context, const std::optional<Vec2>& a,
                                     const std::optional<Vec2>& b) const override {
        return roomHandleAt(context, a, HandlePlace::OnOutline) != roomHandleAt(context, b, HandlePlace::OnOutline);
    }
};

[[maybe_unused]] const bool selectToolRegistered = registerTool<SelectTool>();

} // namespace

} // namespace diorama
