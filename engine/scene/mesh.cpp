#include "engine/scene/mesh.h"

#include "engine/reflect/type_builder.h"

namespace diorama {

const Type& Mesh::staticType() {
    static const Type type = TypeBuilder<Mesh>("mesh", "Mesh", &Asset::staticType()).build();
    return type;
}

void Mesh::swapContent(Resource& other) {
    std::swap(data, static_cast<Mesh&>(other).data);
    std::swap(missingFile, static_cast<Mesh&>(other).missingFile);
}

std::unique_ptr<Object> Mesh::clone() const {
    std::unique_ptr<Object> copy = Resource::clone();
    auto& mesh = static_cast<Mesh&>(*copy);
    mesh.data = data;
    mesh.missingFile = missingFile;
    return copy;
}

} // namespace diorama
