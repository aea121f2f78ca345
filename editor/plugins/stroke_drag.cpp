#include "editor/plugins/stroke_drag.h"

#include "editor/plugins/scene_level.h"

namespace diorama {

namespace {

class StrokeDrag final : public Drag {
public:
    StrokeDrag(const ToolContext& context, plugin::PaneTool tool, const Pointer& start)
        : m_context(context), m_tool(std::move(tool)), m_gesture(context.document, m_tool.text),
          m_level(context.document, m_gesture) {
        move(start);
    }

    void move(const Pointer& pointer) override {
        const Ray ray = m_context.view().rayThrough(pointer.position);
        const Result<> touched = isAlive() ? guarded([&] {
            m_tool.touch(m_level, {toPlugin(ray.origin), toPlugin(ray.direction), pointer.shift(), m_touches++});
        })
                                           : Result<>();
        if (!touched) {
            m_gesture.cancel();
            emit m_context.document.refused(toQString(touched.error().message));
        }
    }

    void finish() override { m_gesture.commit(); }
    [[nodiscard]] bool isAlive() const override { return m_gesture.isActive(); }
    [[nodiscard]] QString hint() const override { return m_tool.hint; }

private:
    ToolContext m_context;
    plugin::PaneTool m_tool;
    Gesture m_gesture;
    SceneLevel m_level;
    int m_touches = 0;
};

} // namespace

std::shared_ptr<const PluginTool> toolFor(const plugin::PaneTool& tool) {
    return std::make_shared<const PluginTool>(PluginTool{tool.hint,
                                                         [tool](const ToolContext& context, const Pointer& start) {
                                                             return std::make_unique<StrokeDrag>(context, tool, start);
                                                         },
                                                         [tool] { return tool.radius ? tool.radius() : 0; }});
}

} // namespace diorama
