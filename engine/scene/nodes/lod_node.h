#pragma once

#include "engine/math/frustum.h"
#include "engine/scene/nodes/node.h"

namespace diorama {

/// A group that shows at most one of its children.
class SwitchNode : public Node {
public:
    [[nodiscard]] const SwitchNode* asSwitch() const final { return this; }
    /// The child that a view shows, or null if it shows none. `view` may be null.
    [[nodiscard]] virtual const Spatial* childFor(const View* view) const = 0;
};

/// A group that shows one of its children, by how far away it is: the first when near, and each next one further off.
class LodNode final : public SwitchNode {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }

    /// Chooses by distance, and gives null beyond `hideBeyond`. Without perspective, the distance is that from which a
    /// 60° camera would show things at the same size. Without a view, it is zero.
    [[nodiscard]] const Spatial* childFor(const View* view) const override;

    /// The distance at which the second child takes over.
    double distance = 20;
    /// Each later child takes over this many times as far away as the one before.
    double growth = 2;
    std::optional<double> hideBeyond;
};

} // namespace diorama
