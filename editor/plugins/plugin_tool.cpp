#include "editor/plugins/plugin_tool.h"

#include "editor/plugins/scene_level.h"
#include "editor/plugins/variants.h"
#include "editor/tools/edit_drag.h"
#include "editor/viewport/picking.h"

namespace diorama {

namespace {

/// Draws the ring that shows how far a plugin's tool reaches, on the surface under the pointer.
void drawBrushRing(Overlay& overlay, const PaneContext& context, const plugin::PaneTool& tool, const Vec2& position) {
    const std::optional<Hit> hit = surfaceAt(context, position);
    if (!hit || !tool.radius) {
        return;
    }

    const Vec3 across = perpendicular(hit->normal) * tool.radius();
    overlay.circle(hit->point, across, cross(hit->normal, across), colors::lit, 1.5);
}

/// Hands each position of the pointer to a plugin, which edits the level as it likes.
class StrokeDrag final : public EditDrag {
public:
    StrokeDrag(const ToolContext& context, const Pointer& start, const plugin::PaneTool& tool)
        : EditDrag(context, start), m_tool(tool), m_level(context.document, begin(tool.text)) {
        move(start);
    }

    /// Only a move of the pointer is a touch.
    bool key(const Key& /*key*/) override { return false; }
    void draw(Overlay& overlay) const override { drawBrushRing(overlay, context(), m_tool, pointer().position); }
    [[nodiscard]] QString hint() const override { return m_tool.hint; }

private:
    void update() override {
        const Ray ray = context().view().rayThrough(pointer().position);
        const plugin::Touch touch{toPlugin(ray.origin), toPlugin(ray.direction), pointer().shift(), m_touches++};
        if (const Result<> touched = guarded([&] { m_tool.touch(m_level, touch); }); !touched) {
            abandon(touched.error());
        }
    }

    const plugin::PaneTool& m_tool;
    SceneLevel m_level;
    int m_touches = 0;
};

class PluginTool final : public Tool {
public:
    PluginTool(plugin::PaneTool described, const QString& name)
        : Tool({described.id, name}), m_described(std::move(described)) {}

    [[nodiscard]] QString hint(const ToolContext& /*context*/) const override { return m_described.hint; }

    std::unique_ptr<Drag> drag(const ToolContext& context, const Pointer& start) override {
        return std::make_unique<StrokeDrag>(context, start, m_described);
    }

    std::unique_ptr<Drag> click(const ToolContext& context, const Click& click) override {
        drag(context, click)->finish();
        return nullptr;
    }

    void drawHandles(Overlay& overlay, const ToolContext& context, const std::optional<Pointer>& hover) const override {
        if (hover) {
            drawBrushRing(overlay, context, m_described, hover->position);
        }
    }

private:
    plugin::PaneTool m_described;
};

} // namespace

std::unique_ptr<Tool> makePluginTool(const plugin::PaneTool& described, const QString& name) {
    return std::make_unique<PluginTool>(described, name);
}

} // namespace diorama
