#include "engine/scene/nodes/spatial.h"

#include "engine/reflect/type_builder.h"
#include "engine/scene/nodes/geometry.h"
#include "engine/scene/nodes/node.h"

namespace diorama {
namespace {

/// The spatial itself or its nearest ancestor that passes a test, or null.
template <class Test>
const Spatial* nearest(const Spatial* spatial, Test test) {
    while (spatial && !test(*spatial)) {
        spatial = spatial->parent();
    }
    return spatial;
}

} // namespace

const Type& Spatial::staticType() {
    static const Type type =
        TypeBuilder<Spatial>("spatial", "Transform", &Object::staticType())
            .add("translation", [](auto& s) -> auto& { return s.local.translation; },
                 {.label = "Position",
                  .tooltip = "Where it is in its parent, in metres",
                  .invalidates = Invalidation::Transform})
            .add("rotation", [](auto& s) -> auto& { return s.local.rotation; },
                 {.label = "Rotation",
                  .tooltip = "Degrees: roll about Z, then pitch about X, then turn about Y",
                  .unit = "°",
                  .step = 0.5,
                  .invalidates = Invalidation::Transform})
            .add("scale", [](auto& s) -> auto& { return s.local.scale; },
                 {.label = "Scale", .tooltip = "A negative value mirrors", .invalidates = Invalidation::Transform})
            .add("visible", &Spatial::visible, {.invalidates = Invalidation::Visibility})
            .add("locked", &Spatial::locked, {})
            .add("states", &Spatial::states, {.invalidates = Invalidation::States})
            .add("properties", &Spatial::properties, {})
            .add("layer", &Spatial::layer, {.target = "layer", .invalidates = Invalidation::Visibility})
            .add("effects", &Spatial::effects, {.target = "effect"})
            .section("inGame", "In the game")
            .add("collision", &Spatial::collision,
                 {.label = "Collision",
                  .tooltip = "What the player bumps into, in walk mode and in the exported level",
                  .choices = {{"inherit", "As its group"},
                              {"none", "None"},
                              {"mesh", "Mesh"},
                              {"convex", "Convex"},
                              {"only", "Collision only"}}})
            .build();
    return type;
}

const Spatial& Spatial::object() const {
    if (m_parent && m_parent->body() == this) {
        return *m_parent;
    }
    return *this;
}

bool Spatial::isWithin(const Spatial& ancestor) const {
    return nearest(this, [&](const Spatial& spatial) { return &spatial == &ancestor; }) != nullptr;
}

bool Spatial::isLocked() const {
    const auto locks = [](const Spatial& spatial) {
        return spatial.locked || (spatial.layer.target && targetOf<Layer>(spatial.layer)->locked);
    };
    return nearest(this, locks) != nullptr;
}

const Layer* Spatial::layerInForce() const {
    const Spatial* setter = nearest(this, [](const Spatial& spatial) { return spatial.layer.target != nullptr; });
    return setter ? targetOf<Layer>(setter->layer) : nullptr;
}

Collision Spatial::collisionInForce() const {
    const Spatial* setter =
        nearest(this, [](const Spatial& spatial) { return spatial.collision != Collision::Inherit; });
    return setter ? setter->collision : Collision::Inherit;
}

bool precedesInTree(const Spatial& a, const Spatial& b) {
    // The deeper of the two climbs to the depth of the other.
    const Spatial* left = &a;
    const Spatial* right = &b;
    while (left->depth() > right->depth()) {
        left = left->parent();
    }
    while (right->depth() > left->depth()) {
        right = right->parent();
    }

    // If they meet, one is the other's ancestor, and that one comes first.
    if (left == right) {
        return a.depth() < b.depth();
    }

    // Otherwise the order is that of the two children of their lowest common ancestor.
    while (left->parent() != right->parent()) {
        left = left->parent();
        right = right->parent();
    }
    return Children::precedes(left, right);
}

} // namespace diorama
