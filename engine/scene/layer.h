#pragma once

#include "engine/math/vector.h"
#include "engine/reflect/object.h"

namespace diorama {

/// A set of objects that are shown, locked and exported together, wherever they are in the tree.
class Layer final : public Resource {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }

    Vec3 color{0.35, 0.65, 1};
    bool visible = true;
    bool locked = false;
    bool exported = true;
};

} // namespace diorama
