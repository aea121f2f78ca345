#pragma once

#include "engine/math/bound.h"
#include "engine/scene/layer.h"
#include "engine/scene/materials/state_set.h"

namespace diorama {

class Billboard;
class Camera;
class Geometry;
class Light;
class SwitchNode;
class Node;
class Prefab;

/// What an object collides as in the game. `Inherit` all the way up is solid in walk mode, and exports plainly.
enum class Collision : std::uint8_t { Inherit, None, Mesh, Convex, Only };

/// What a spatial passes on to its descendants. One that sets none of it shares its parent's.
struct Inherited {
    StatePointers states{};
    bool twoPass = false;
    /// The nearest spatial that sets any of it.
    Id source;
};

/// Anything with a place in the tree. What is derived from that place is valid after Scene::update.
class Spatial : public Object {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }

    // These are cheaper than dynamic_cast, which matters in traversals.
    [[nodiscard]] virtual const Node* asNode() const { return nullptr; }
    [[nodiscard]] virtual const Geometry* asGeometry() const { return nullptr; }
    /// The geometry that it draws by itself: a geometry is its own, and a node may have a body. It is null for others.
    [[nodiscard]] virtual const Geometry* drawn() const { return nullptr; }
    [[nodiscard]] virtual const Light* asLight() const { return nullptr; }
    [[nodiscard]] virtual const Camera* asCamera() const { return nullptr; }

    [[nodiscard]] virtual const SwitchNode* asSwitch() const { return nullptr; }
    [[nodiscard]] virtual const Prefab* asPrefab() const { return nullptr; }
    [[nodiscard]] virtual const Billboard* asBillboard() const { return nullptr; }
    /// Whether it is a marker, a trigger, a note or a path.
    [[nodiscard]] virtual bool isMarker() const { return false; }
    /// Whether it is a cell or a portal.
    [[nodiscard]] virtual bool isVolume() const { return false; }

    /// Only the root has a null parent.
    [[nodiscard]] const Node* parent() const { return m_parent; }
    /// What the designer knows it as. That is itself, except that a node's body stands for that node.
    [[nodiscard]] const Spatial& object() const;
    /// The key that sorts it among its siblings.
    [[nodiscard]] const std::string& order() const { return m_order; }
    /// How many ancestors it has.
    [[nodiscard]] int depth() const { return m_depth; }
    [[nodiscard]] const Affine& world() const { return m_world; }
    /// The nearest billboard among its ancestors, or null.
    [[nodiscard]] const Billboard* billboard() const { return m_billboard; }
    /// The bound of all that it and its visible descendants draw in the world. Lights and cameras add nothing.
    [[nodiscard]] const Bound& worldBound() const { return m_worldBound; }
    /// The states in force here, its own included.
    [[nodiscard]] const Inherited& resolved() const { return *m_resolved; }

    /// Whether it is `ancestor` or lies below it.
    [[nodiscard]] bool isWithin(const Spatial& ancestor) const;
    /// Whether it and all its ancestors are visible.
    [[nodiscard]] bool isShown() const { return m_shown; }
    /// Whether it and its own layer are both visible. Its ancestors do not count.
    [[nodiscard]] bool isVisible() const { return visible && (!layer.target || targetOf<Layer>(layer)->visible); }
    /// Whether it, an ancestor or the layer of one of them is locked.
    [[nodiscard]] bool isLocked() const;
    /// Its own layer, or else that of the nearest ancestor with one.
    [[nodiscard]] const Layer* layerInForce() const;
    [[nodiscard]] Collision collisionInForce() const;

    Transform local;
    bool visible = true;
    bool locked = false;
    Collision collision = Collision::Inherit;
    Reference layer;
    std::vector<Reference> effects;
    std::unique_ptr<StateSet> states;
    /// The designer's own data.
    std::shared_ptr<const Value> properties;

protected:
    /// Whether its content follows from its parent's values, so that followWorld() should be called when those change.
    [[nodiscard]] virtual bool followsParent() const { return false; }
    /// Updates content that depends on the world transform. It is called before computeWorldBound().
    virtual void followWorld() {}
    [[nodiscard]] virtual Bound computeWorldBound() const { return {}; }

private:
    friend class Children;
    friend class Node;
    friend class Scene;
    friend class SceneUpdate;
    friend class TypeIndex;

    Node* m_parent = nullptr;
    const Billboard* m_billboard = nullptr;
    /// Its index among its parent's unsorted children.
    std::uint32_t m_slot = 0;
    int m_depth = 0;
    /// Its SceneUpdate::Stale flags.
    std::uint8_t m_stale = 0;
    bool m_shown = true;
    /// Its index among the scene's spatials of its type.
    std::uint32_t m_typeSlot = 0;
    Bound m_worldBound;
    Affine m_world;
    std::shared_ptr<const Inherited> m_resolved;
    std::string m_order;
};

/// Whether `a` comes before `b` in a depth-first walk of their tree.
bool precedesInTree(const Spatial& a, const Spatial& b);

} // namespace diorama
