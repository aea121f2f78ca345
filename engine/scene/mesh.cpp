#include "engine/scene/mesh.h"

#include "engine/scene/type_builder.h"

namespace diorama {

const Type& Mesh::staticType() {
    static const Type type = TypeBuilder<Mesh>("mesh", "Mesh", &Object::staticType()).build();
    return type;
}

std::unique_ptr<Object> Mesh::clone() const {
    std::unique_ptr<Object> copy = Resource::clone();
    auto& mesh = static_cast<Mesh&>(*copy);
    mesh.data = data;
    mesh.missingFile = missingFile;
    return copy;
}

} // namespace diorama
