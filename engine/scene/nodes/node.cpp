#include "engine/scene/nodes/node.h"

#include "engine/reflect/type_builder.h"
#include "engine/scene/nodes/geometry.h"

namespace diorama {

const Type& Node::staticType() {
    static const Type type =
        TypeBuilder<Node>("node", "Group", &Spatial::staticType())
            .add("selectAsOne", &Node::selectAsOne,
                 {.label = "Pick as one",
                  .tooltip = "A click on any part selects the whole group. Click again to reach the part"})
            .add("twoPass", &Node::twoPass,
                 {.label = "Two passes",
                  .tooltip = "Draw the solid pixels of blended objects in this group first, so that foliage and fences "
                             "sort correctly",
                  .invalidates = Invalidation::States})
            .add("pinnedBound", &Node::pinnedBound, {.invalidates = Invalidation::Bound})
            .build();
    return type;
}

std::size_t Node::indexOf(const Spatial& child) const {
    return std::ranges::lower_bound(children(), &child, Children::precedes) - children().begin();
}

void Node::setBody(Geometry& body) {
    m_body = &body;
    body.m_parent = this;
}

Bound Node::computeWorldBound() const {
    if (!pinnedBound) {
        Box box = m_children.box();
        if (m_body) {
            box.grow(m_body->worldBound().box());
        }
        return Bound(box);
    }

    const auto& [corner, oppositeCorner] = *pinnedBound;
    const Box pinned{min(corner, oppositeCorner), max(corner, oppositeCorner)};
    return Bound(pinned.transformed(world()));
}

const Type& Sky::staticType() {
    const std::vector<Condition> on{{"enabled", {true}}};
    static const Type type =
        TypeBuilder<Sky>("sky", "Sky")
            .add("enabled", &Sky::enabled,
                 {.label = "On", .tooltip = "Lights what is shaded physically, in place of the ambient colour"})
            .add("visible", &Sky::visible,
                 {.label = "Visible", .tooltip = "Draw it in place of the background", .when = on})
            .add("zenith", &Sky::zenith, colorTraits("Zenith", "Straight up", on))
            .add("horizon", &Sky::horizon, colorTraits("Horizon", "Where sky and ground meet", on))
            .add("ground", &Sky::ground, colorTraits("Ground", "Below the horizon", on))
            .add("intensity", &Sky::intensity,
                 {.label = "Intensity",
                  .tooltip = "How strongly it lights the level",
                  .min = 0,
                  .max = 1e4,
                  .step = 0.005,
                  .when = on})
            .build();
    return type;
}

const Type& SceneRoot::staticType() {
    static const Type type =
        TypeBuilder<SceneRoot>("settings", "Level")
            .add("background", &SceneRoot::background, colorTraits("Background", "The colour where nothing is drawn"))
            .add("ambient", &SceneRoot::ambient, colorTraits("Ambient", "Light that reaches everything from all sides"))
            .add("exposure", &SceneRoot::exposure, {.label = "Exposure", .tooltip = "Multiplies every light", .min = 0})
            .add("states", &SceneRoot::states, {.invalidates = Invalidation::States})
            .add("toneMapping", &SceneRoot::toneMapping,
                 {.label = "Highlights",
                  .tooltip = "How physical shading fits bright light into the picture",
                  .choices = {{"neutral", "Roll off"}, {"none", "Clip"}}})
            .add("occlusion", &SceneRoot::occlusion,
                 {.label = "Occlusion", .tooltip = "Darken corners in perspective, so that form reads without lights"})
            .add("edges", &SceneRoot::edges,
                 {.label = "Edges", .tooltip = "Draw the edges of rooms, blocks and brushes in perspective"})
            .add("storeys", &SceneRoot::storeys, {.maxItems = maxStoreys})
            .add("sky", &SceneRoot::sky, {})
            .add("controllers", &SceneRoot::controllers, {})
            .add("player", &SceneRoot::player, {})
            .add("game", &SceneRoot::game, {})
            .add("conflicts", &SceneRoot::conflicts, {})
            .build();
    return type;
}

} // namespace diorama
