#pragma once

#include "engine/scene/nodes/children.h"
#include "engine/scene/nodes/level_rules.h"

namespace diorama {

/// A group: the only kind of spatial with children.
class Node : public Spatial {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }
    [[nodiscard]] const Node* asNode() const override { return this; }
    [[nodiscard]] const Geometry* drawn() const final { return m_body; }

    /// A geometry that the node makes from its own values, as a room does its walls. Most nodes have none.
    ///
    /// A body has the node's id, and the node for its parent. It is indexed, drawn and picked like any geometry. But it
    /// is no child: walk() does not visit it, no file holds it, and no command can name it.
    [[nodiscard]] const Geometry* body() const { return m_body; }

    [[nodiscard]] std::span<const Spatial* const> children() const { return m_children.sorted(); }
    /// How many children it has. Unlike children().size(), this is also correct between updates.
    [[nodiscard]] std::size_t childCount() const { return m_children.unsorted().size(); }
    /// The place of one of its children in children().
    [[nodiscard]] std::size_t indexOf(const Spatial& child) const;
    /// How many screen polygons lie below it. They have no place in the world, so its bound does not cover them.
    [[nodiscard]] int screenPolygonCount() const { return m_screenPolygons; }

    /// Whether its blended descendants are drawn twice: their solid pixels with depth writes, then the rest without.
    bool twoPass = false;
    /// Whether picking any descendant in the editor picks this node first.
    bool selectAsOne = false;
    /// A box in the node's own space that serves as its bound, whatever the children do.
    std::optional<std::array<Vec3, 2>> pinnedBound;

protected:
    /// A subclass calls it once, with a member of its own.
    void setBody(Geometry& body);
    [[nodiscard]] Bound computeWorldBound() const override;

private:
    friend class Scene;
    friend class SceneUpdate;

    Children m_children;
    Geometry* m_body = nullptr;
    int m_screenPolygons = 0;
};

/// Light from all sides, for physical shading, and what is drawn behind a perspective view.
struct Sky : Described {
    bool enabled = false;
    bool visible = true;
    Vec3 zenith{0.3, 0.5, 0.85};
    Vec3 horizon{0.78, 0.85, 0.92};
    Vec3 ground{0.36, 0.34, 0.32};
    double intensity = 1;

    static const Type& staticType();
};

enum class ToneMapping : std::uint8_t { Neutral, None };

/// The root of the tree, which holds what applies to the whole scene. Its id is none.
class SceneRoot final : public Node {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }

    Vec4 background{0, 0, 0, 1};
    Vec3 ambient{0.2};
    double exposure = 1;
    ToneMapping toneMapping = ToneMapping::Neutral;
    /// Whether corners and creases are darkened in perspective.
    bool occlusion = false;
    /// Whether the edges of solids are drawn in perspective.
    bool edges = false;
    /// If there are none, they are found from the floors.
    std::vector<Storey> storeys;
    Sky sky;
    PlayerMetrics player;
    GameRules game;
    /// What a merge could not decide, until the designer has. See MergeConflict.
    std::shared_ptr<const Value> conflicts;
};

/// Calls `visit` on `top` and everything below it, parents first, siblings in order. `visit` may return false to skip
/// what lies below its argument. It uses no recursion, so depth is no danger.
template <class Visit>
void walk(const Spatial& top, Visit visit) {
    // Each entry holds the siblings that are still to be visited at one depth. None is empty.
    std::vector<std::span<const Spatial* const>> stack;
    const Spatial* spatial = &top;
    while (true) {
        bool descend = true;
        if constexpr (std::is_void_v<decltype(visit(top))>) {
            visit(*spatial);
        } else {
            descend = visit(*spatial);
        }

        const Node* node = descend ? spatial->asNode() : nullptr;
        if (node && !node->children().empty()) {
            stack.push_back(node->children());
        }
        if (stack.empty()) {
            return;
        }

        std::span<const Spatial* const>& siblings = stack.back();
        spatial = siblings.front();
        siblings = siblings.subspan(1);
        if (siblings.empty()) {
            stack.pop_back();
        }
    }
}

} // namespace diorama
