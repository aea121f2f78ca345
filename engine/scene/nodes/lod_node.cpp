#include "engine/scene/nodes/lod_node.h"

#include "engine/reflect/type_builder.h"

namespace diorama {

const Type& LodNode::staticType() {
    static const Type type = TypeBuilder<LodNode>("lod", "Levels of detail", &Node::staticType())
                                 .add("distance", &LodNode::distance,
                                      {.label = "Switch at",
                                       .tooltip = "The group's first child shows up to this distance, then its second",
                                       .unit = "m",
                                       .min = 1e-3,
                                       .step = 0.1})
                                 .add("growth", &LodNode::growth,
                                      {.label = "Then every",
                                       .tooltip = "Each later child takes over this many times as far away",
                                       .unit = "×",
                                       .min = 1,
                                       .max = 100})
                                 .add("hideBeyond", &LodNode::hideBeyond,
                                      {.label = "Hide beyond",
                                       .tooltip = "Show nothing from further away",
                                       .unit = "m",
                                       .min = 0,
                                       .step = 0.5,
                                       .initial = 200})
                                 .build();
    return type;
}

const Spatial* LodNode::childFor(const View* view) const {
    double viewDistance = 0;
    if (view && view->frustum.orthographic) {
        constexpr double halfFieldOfView = pi / 6;
        const double viewHeight = view->frustum.top - view->frustum.bottom;
        viewDistance = viewHeight / (2 * std::tan(halfFieldOfView));
    } else if (view && !worldBound().isEmpty()) {
        viewDistance = glm::distance(view->eye(), worldBound().centre());
    }
    if (children().empty() || viewDistance > hideBeyond.value_or(infinity)) {
        return nullptr;
    }

    std::size_t level = 0;
    double switchDistance = distance;
    while (viewDistance > switchDistance && level + 1 < children().size()) {
        ++level;
        switchDistance *= growth;
    }
    return children()[level];
}

} // namespace diorama
