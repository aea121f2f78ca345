#include "engine/scene/nodes/marker.h"

#include "engine/reflect/type_builder.h"

namespace diorama {

const Type& Marker::staticType() {
    static const Type type =
        TypeBuilder<Marker>("marker", "Marker", &Spatial::staticType())
            .add("role", &Marker::role,
                 {.label = "Role",
                  .tooltip = "Walking and the reachable floor begin at the player start",
                  .choices = {{"plain", "Plain"}, {"playerStart", "Player start"}, {"figure", "Figure for scale"}}})
            .add("color", &Marker::color, colorTraits("Colour", "The colour of its icon"))
            .add("icon", &Marker::icon, {})
            .build();
    return type;
}

const Type& Trigger::staticType() {
    static const Type type =
        TypeBuilder<Trigger>("trigger", "Trigger", &Spatial::staticType())
            .add("size", &Trigger::size,
                 {.label = "Size", .tooltip = "Width, height and depth", .unit = "m", .min = 1e-3, .max = 1e7})
            .build();
    return type;
}

const Type& Note::staticType() {
    static const Type type = TypeBuilder<Note>("note", "Note", &Spatial::staticType())
                                 .add("text", &Note::text, {.label = "Text", .tooltip = "Shown beside its icon"})
                                 .build();
    return type;
}

const Type& PathNode::staticType() {
    static const Type type =
        TypeBuilder<PathNode>("path", "Path", &Node::staticType())
            .add("closed", &PathNode::closed, {.label = "Closed", .tooltip = "Join the last point to the first"})
            .build();
    return type;
}

std::vector<Vec3> PathNode::points() const {
    std::vector<Vec3> line;
    for (const Spatial* child : children()) {
        line.push_back(child->world().translation());
    }

    if (closed && line.size() > 2) {
        line.push_back(line.front());
    }
    return line;
}

} // namespace diorama
