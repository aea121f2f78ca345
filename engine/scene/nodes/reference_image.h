#pragma once

#include "engine/math/box.h"
#include "engine/scene/nodes/spatial.h"

namespace diorama {

class Scene;

/// A plan or a sketch to trace. It lies in its own XZ plane around its origin, with the image's top towards -Z.
///
/// It is no geometry and has no bound, so no camera, ray or walker meets it. Only the editor's panes draw it.
class ReferenceImage final : public Spatial {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }

    /// In its own space.
    [[nodiscard]] Box box() const { return Box::around(Vec3(0), Vec3(size.x, 0, size.y) / 2.0); }

    Reference image;
    Vec2 size{10};
    double opacity = 0.6;
    /// Whether it shows through what is in front of it.
    bool onTop = false;
};

/// They are in no order.
std::vector<const ReferenceImage*> referenceImagesIn(const Scene& scene);

} // namespace diorama
