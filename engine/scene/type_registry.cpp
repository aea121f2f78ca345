#include "engine/scene/type_registry.h"

#include "engine/scene/cell.h"
#include "engine/scene/image.h"
#include "engine/scene/lod_node.h"
#include "engine/scene/marker.h"
#include "engine/scene/prefab.h"
#include "engine/scene/scene.h"
#include "engine/scene/special_nodes.h"

namespace diorama {

TypeRegistry::TypeRegistry()
    : m_types{&Geometry::staticType(),   &Node::staticType(),     &Light::staticType(),    &Camera::staticType(),
              &Mesh::staticType(),       &Image::staticType(),    &Surface::staticType(),  &LodNode::staticType(),
              &Cell::staticType(),       &Portal::staticType(),   &Layer::staticType(),    &Marker::staticType(),
              &Trigger::staticType(),    &Note::staticType(),     &PathNode::staticType(), &Prefab::staticType(),
              &SwitchNode::staticType(), &Billboard::staticType()} {
    for (std::size_t kind = 0; kind < stateKindCount; ++kind) {
        add(stateType(kind));
    }
}

const Type* TypeRegistry::find(std::string_view name) const {
    const auto found = std::ranges::find(m_types, name, &Type::name);
    return found == m_types.end() ? nullptr : *found;
}

} // namespace diorama
