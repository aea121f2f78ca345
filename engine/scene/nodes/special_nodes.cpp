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
    if (active < 1 || active > std::ssize(children())) {
        return nullptr;
    }
    return children()[active - 1];
}

const Type& Billboard::staticType() {
    static const Type type = TypeBuilder<Billboard>("billboard", "Billboard", &Node::staticType())
                                 .add("upright", &Billboard::upright,
                                      {.label = "Upright", .tooltip = "Turn only about its own Y, as a tree should"})
                                 .build();
    return type;
}

Affine Billboard::turnFor(const View& view) const {
    const Mat3 ownAxes = world().rigid().linear();
    const Vec3 toEye = -view.directionTo(world().translation());

    // An upright billboard keeps its Y, so its Z comes only as near to the eye as that allows.
    const Vec3 up = upright ? ownAxes[1] : view.up();
    const Vec3 x = normalizeOr(cross(up, toEye), ownAxes[0]);
    const Vec3 z = upright ? cross(x, up) : toEye;
    const Mat3 facingAxes(x, cross(z, x), z);

    return Affine::about(world().translation(), facingAxes * transpose(ownAxes));
}

} // namespace diorama
