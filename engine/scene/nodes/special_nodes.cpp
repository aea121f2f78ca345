#include "engine/scene/nodes/special_nodes.h"

#include "engine/reflect/type_builder.h"

namespace diorama {

const Type& ManualSwitchNode::staticType() {
    static const Type type = TypeBuilder<ManualSwitchNode>("switch", "Switch", &Node::staticType())
                                 .add("active", &ManualSwitchNode::active,
                                      {.label = "Show child",
                                       .tooltip = "Counts from 1. Zero shows none",
                                       .min = 0,
                                       .max = 1e6,
                                       .step = 0.05})
                                 .build();
    return type;
}

const Spatial* ManualSwitchNode::childFor(const View* /*view*/) const {
    return active > 0 && active <= std::ssize(children()) ? children()[active - 1] : nullptr;
}

const Type& Billboard::staticType() {
    static const Type type = TypeBuilder<Billboard>("billboard", "Billboard", &Node::staticType())
                                 .add("upright", &Billboard::upright,
                                      {.label = "Upright", .tooltip = "Turn only about its own Y, as a tree should"})
                                 .build();
    return type;
}

Affine Billboard::turnFor(const View& view) const {
    const Mat3 own = world().rigid().linear();
    const Vec3 toEye = -view.directionTo(world().translation());
    const Vec3 up = upright ? own[1] : view.up();
    const Vec3 x = normalizeOr(cross(up, toEye), own[0]);
    const Vec3 z = upright ? cross(x, up) : toEye;
    return Affine::about(world().translation(), Mat3(x, cross(z, x), z) * transpose(own));
}

} // namespace diorama
