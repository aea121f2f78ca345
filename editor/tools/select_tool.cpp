#include "editor/tools/tool.h"

namespace diorama {

namespace {

/// Selects, and never moves anything.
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

    [[nodiscard]] bool handlesDiffer(const ToolContext& /*context*/, const std::optional<Vec2>& /*a*/,
                                     const std::optional<Vec2>& /*b*/) const override {
        return false;
    }
};

[[maybe_unused]] const bool selectToolRegistered = registerTool<SelectTool>();

} // namespace

} // namespace diorama
