#include "editor/viewport/appearance.h"
#include "engine/scene/nodes/reference_image.h"

namespace diorama {

namespace {

std::string_view referenceIcon(const ReferenceImage& /*reference*/) {
    return "image";
}

void drawReferenceBorder(Overlay& overlay, const PaneContext& /*context*/, const ReferenceImage& reference) {
    overlay.edges(reference.box(), reference.world(), colors::selected, 1.5);
}

[[maybe_unused]] const bool referenceAppearanceRegistered = registerAppearance<ReferenceImage>(
    ReferenceImage::staticType(), {.icon = referenceIcon, .iconInPanes = true, .drawSelected = drawReferenceBorder});

} // namespace

} // namespace diorama
