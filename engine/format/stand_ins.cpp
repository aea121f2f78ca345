#include "engine/format/stand_ins.h"

#include "engine/format/bad_record.h"
#include "engine/geometry/standard_types.h"
#include "engine/mesh/primitives.h"
#include "engine/reflect/validation.h"
#include "engine/scene/nodes/marker.h"
#include "engine/scene/nodes/special_nodes.h"

namespace diorama {
namespace {

std::unique_ptr<Object> withGoodValues(const Type& type, Id id, const Record& values) {
    Record good;
    for (const auto& [key, written] : values) {
        const Property* property = type.find(key);
        Value value = written;
        if (property && !property->path && !findMember(good, key) && validate(*property, value)) {
            good.emplace_back(key, std::move(value));
        }
    }

    std::unique_ptr<Object> object = type.create();
    object->id = id;
    writeValues(*object, type, good);
    return object;
}

} // namespace

std::unique_ptr<Object> standInNode(Id id, std::string_view typeName, const Record& values) {
    for (const Type* type :
         {&ManualSwitchNode::staticType(), &LodNode::staticType(), &Billboard::staticType(), &PathNode::staticType()}) {
        if (type->name == typeName) {
            return withGoodValues(*type, id, values);
        }
    }
    return withGoodValues(Node::staticType(), id, values);
}

std::unique_ptr<Object> standInResource(Id id, std::string_view typeName, const Record& values) {
    const Type* type = standardTypes().find(typeName);
    if (!type || type == &BadRecord::staticType()) {
        return nullptr;
    }

    std::unique_ptr<Object> object = withGoodValues(*type, id, values);
    if (dynamic_cast<const Spatial*>(object.get())) {
        return nullptr;
    }
    if (auto* mesh = dynamic_cast<Mesh*>(object.get())) {
        mesh->data = std::make_shared<const MeshData>(makeBox(Vec3(1)));
    }
    return object;
}

std::unique_ptr<Object> standInForTarget(Id id, std::string_view target) {
    Record values{{"name", missingObjectName(id)}};
    if (standardTypes().find(target)) {
        return standInResource(id, target, values);
    }

    // The target is a family, as effects are. A member that is switched off changes nothing.
    values.emplace_back("enabled", false);
    const auto types = standardTypes().types();
    const auto member = std::ranges::find(types, target, &Type::family);
    return member == types.end() ? nullptr : standInResource(id, (*member)->name, values);
}

} // namespace diorama
