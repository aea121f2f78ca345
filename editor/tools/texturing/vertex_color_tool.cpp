#include "editor/operations/texturing/vertex_painting.h"
#include "editor/tools/edit_drag.h"
#include "editor/tools/tool.h"
#include "editor/viewport/picking.h"

namespace diorama {

namespace {

/// With Ctrl, a dab is white, which takes colour off.
Operation dabAt(const PaneContext& context, const Pointer& pointer, ColorDab dab) {
    const std::optional<Hit> hit = surfaceAt(context, pointer.position);
    if (!hit) {
        return {};
    }

    dab.centre = hit->point;
    dab.color = pointer.control() ? Vec3(1) : dab.color;
    return paintVertices(context.scene(), dab, context.pane.filter(context.document));
}

class ColorStroke final : public EditDrag {
public:
    ColorStroke(const ToolContext& context, const Pointer& start, const ColorDab& dab)
        : EditDrag(context, start), m_dab(dab) {
        begin(QObject::tr("Paint Vertices"));
    }

    [[nodiscard]] QString hint() const override { return QObject::tr("Ctrl: take colour off   ·   Esc: cancel"); }

private:
    void update() override { extend(dabAt(context(), pointer(), m_dab)); }

    ColorDab m_dab;
};

class VertexColorTool final : public Tool {
public:
    VertexColorTool()
        : Tool({"tool.vertexColor", QObject::tr("&Vertex Colour Tool"), {}, "vertex-color", ToolGroup::Texture, 30}) {}

    [[nodiscard]] std::vector<ToolOption> options(ToolSettings& /*shared*/) override {
        const auto share = [](const QString& key, const QString& label, const QString& tooltip, double& value) {
            return ToolOption{key, label, tooltip, ToolOption::Kind::Number, 0, 1}.bind(value);
        };
        const QString ofColor = QObject::tr("The colour multiplies the texture");
        return {
            lengthOption("dabRadius", QObject::tr("Radius"), QObject::tr("How far the brush reaches"), m_dab.radius),
            share("dabStrength", QObject::tr("Strength"), QObject::tr("How much of the colour one touch gives"),
                  m_dab.strength),
            share("dabRed", QObject::tr("Red"), ofColor, m_dab.color.r),
            share("dabGreen", QObject::tr("Green"), ofColor, m_dab.color.g),
            share("dabBlue", QObject::tr("Blue"), ofColor, m_dab.color.b)};
    }

    [[nodiscard]] QString hint(const ToolContext& /*context*/) const override {
        return joinedHints(
            {QObject::tr("Click or drag: colour the corners in reach"), QObject::tr("Ctrl: take colour off")});
    }

    std::unique_ptr<Drag> drag(const ToolContext& context, const Pointer& start) override {
        return std::make_unique<ColorStroke>(context, start, m_dab);
    }

    std::unique_ptr<Drag> click(const ToolContext& context, const Click& click) override {
        Operation operation = dabAt(context, click, m_dab);
        if (operation.command.empty()) {
            context.messages.note(QObject::tr("No corner of a room, a block or a brush is in reach."));
        } else {
            context.document.apply(std::move(operation));
        }
        return nullptr;
    }

    void drawHandles(Overlay& overlay, const ToolContext& context, const std::optional<Pointer>& hover) const override {
        if (const std::optional<Hit> hit = hover ? surfaceAt(context, hover->position) : std::nullopt) {
            const auto [right, down] = textureAxesAlong(hit->normal);
            overlay.circle(hit->point, right * m_dab.radius, down * m_dab.radius, colors::plain, 4);
            overlay.circle(hit->point, right * m_dab.radius, down * m_dab.radius, Rgba(m_dab.color, 1), 2);
        }
    }

private:
    ColorDab m_dab{.color = {0.35, 0.3, 0.25}, .strength = 0.5};
};

[[maybe_unused]] const bool vertexColorToolRegistered = registerTool<VertexColorTool>();

} // namespace

} // namespace diorama
