#include "engine/scene/object.h"

#include "engine/scene/type_builder.h"

namespace diorama {

const Type& Object::staticType() {
    static const Type type = TypeBuilder<Object>("object", "Object").add("name", &Object::name, {}).build();
    return type;
}

const Type& Asset::staticType() {
    static const Type type = TypeBuilder<Asset>("asset", "Asset", &Object::staticType())
                                 .add("originFile", &Asset::origin, {.path = true})
                                 .add("originPart", &Asset::originPart, {})
                                 .add("originHash", &Asset::originHash, {})
                                 .build();
    return type;
}

std::unique_ptr<Object> Object::clone() const {
    std::unique_ptr<Object> copy = type().create();
    copy->id = id;
    writeValues(*copy, type(), readValues(*this, type()));
    return copy;
}

std::string Object::description() const {
    if (!id) {
        return std::string(typeName());
    }
    return name.empty() ? fmt::format("{} {}", typeName(), id.text())
                        : fmt::format("{} \"{}\" ({})", typeName(), name, id.text());
}

} // namespace diorama
