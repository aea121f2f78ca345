#include "engine/geometry/standard_types.h"

#include "engine/geometry/emitter.h"
#include "engine/geometry/shapes.h"
#include "engine/geometry/solids/block.h"
#include "engine/geometry/solids/brush.h"
#include "engine/geometry/solids/extrusion.h"
#include "engine/geometry/solids/roof.h"
#include "engine/geometry/solids/room.h"
#include "engine/scene/materials/image.h"
#include "engine/scene/nodes/cell.h"
#include "engine/scene/nodes/lod_node.h"
#include "engine/scene/nodes/marker.h"
#include "engine/scene/nodes/prefab.h"
#include "engine/scene/nodes/reference_image.h"
#include "engine/scene/nodes/special_nodes.h"
#include "engine/scene/scene.h"

namespace diorama {
namespace {

TypeRegistry builtInTypes() {
    TypeRegistry types;

    types.add(Geometry::staticType());
    types.add(Node::staticType());
    types.add(Light::staticType());
    types.add(Camera::staticType());
    types.add(Mesh::staticType());
    types.add(Image::staticType());
    types.add(Surface::staticType());
    types.add(LodNode::staticType());
    types.add(Cell::staticType());
    types.add(Portal::staticType());
    types.add(Layer::staticType());
    types.add(Marker::staticType());
    types.add(Trigger::staticType());
    types.add(Note::staticType());
    types.add(PathNode::staticType());
    types.add(ReferenceImage::staticType());
    types.add(Prefab::staticType());
    types.add(ManualSwitchNode::staticType());
    types.add(Billboard::staticType());

    for (std::size_t kind = 0; kind < stateKindCount; ++kind) {
        types.add(stateType(kind));
    }

    types.add(BoxShape::staticType());
    types.add(PlaneShape::staticType());
    types.add(PanelShape::staticType());
    types.add(SphereShape::staticType());
    types.add(CylinderShape::staticType());
    types.add(ConeShape::staticType());
    types.add(ParticleShape::staticType());
    types.add(TextShape::staticType());
    types.add(Brush::staticType());
    types.add(Block::staticType());
    types.add(Emitter::staticType());
    types.add(Room::staticType());
    types.add(Roof::staticType());
    types.add(Extrusion::staticType());
    return types;
}

TypeRegistry& registeredTypes() {
    static TypeRegistry types = builtInTypes();
    return types;
}

} // namespace

const TypeRegistry& standardTypes() {
    return registeredTypes();
}

bool registerType(const Type& type) {
    registeredTypes().add(type);
    return true;
}

} // namespace diorama
