#include "editor/operations/texturing/decals.h"
#include "editor/tools/tool.h"
#include "editor/viewport/picking.h"

namespace diorama {

namespace {

class DecalTool final : public Tool {
public:
    DecalTool() : Tool({"tool.decal", QObject::tr("&Decal Tool"), {}, "decal", ToolGroup::Texture, 20}) {}

    [[nodiscard]] std::vector<ToolOption> options(ToolSettings& /*shared*/) override {
        return {lengthOption("decalWidth", QObject::tr("Width"), QObject::tr("The height follows from the image"),
                             m_width)};
    }

    [[nodiscard]] QString hint(const ToolContext& /*context*/) const override {
        return QObject::tr("Click: lay the current surface there as a decal");
    }

    std::unique_ptr<Drag> click(const ToolContext& context, const Click& click) override {
        if (const std::optional<Hit> hit = surfaceAt(context, click.position)) {
            context.document.apply(addDecal(context.document, onSideOfCap(*hit), m_width));
        } else {
            context.messages.refuse(QObject::tr("Click on a wall, a floor or any other surface."));
        }
        return nullptr;
    }

private:
    double m_width = 1;
};

[[maybe_unused]] const bool decalToolRegistered = registerTool<DecalTool>();

} // namespace

} // namespace diorama
