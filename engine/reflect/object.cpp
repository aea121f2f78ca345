#include "engine/reflect/object.h"

#include "engine/reflect/type_builder.h"

namespace diorama {

const Type& Object::staticType() {
    static const Type type = TypeBuilder<Object>("object", "Object")
                                 .add("name", &Object::name, {})
                                 .add("controllers", &Object::controllers, {})
                                 .build();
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

Value Object::savedValue(const Property& property) const {
    const Value* atRest = m_rest ? findMember(*m_rest, property.key) : nullptr;
    return atRest ? *atRest : property.get(*this);
}

Record readValues(const Object& object, const Type& type) {
    Record values;
    for (const Property& property : type.properties) {
        if (Value value = object.savedValue(property); value != property.defaultValue) {
            values.emplace_back(property.key, std::move(value));
        }
    }

    if (object.unknown) {
        values.insert(values.end(), object.unknown->begin(), object.unknown->end());
    }
    return values;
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
    if (name.empty()) {
        return fmt::format("{} {}", typeName(), id.text());
    }
    return fmt::format("{} \"{}\" ({})", typeName(), name, id.text());
}

} // namespace diorama
