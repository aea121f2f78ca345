#pragma once

#include "engine/scene/nodes/lod_node.h"

namespace diorama {

/// A group that shows the child that it is told to.
class ManualSwitchNode final : public SwitchNode {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }
    [[nodiscard]] const Spatial* childFor(const View* view) const override;

    /// The number of the child that is shown, counting from 1. Zero shows none.
    int active = 1;
};

/// A group that turns its +Z to whoever looks at it. Each view sees its own turn, so that is no part of world().
class Billboard final : public Node {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }
    [[nodiscard]] const Billboard* asBillboard() const override { return this; }

    /// The rotation about its origin, in world space, that turns it to a view.
    [[nodiscard]] Affine turnFor(const View& view) const;

    bool upright = true;
};

} // namespace diorama
