#include "editor/operations/custom_properties.h"

namespace diorama {

const Record& customPropertiesOf(const Object& object) {
    static const Record none;
    const auto* spatial = dynamic_cast<const Spatial*>(&object);
    if (!spatial || !spatial->properties) {
        return none;
    }
    return spatial->properties->as<Record>();
}

Edit setCustomProperty(const Object& object, const std::string& name, const Value& value) {
    Record properties = customPropertiesOf(object);
    if (value.isNull()) {
        std::erase_if(properties, [&](const auto& member) { return member.first == name; });
    } else {
        setMember(properties, name, value);
    }
    return SetValue{object.id, "properties", properties.empty() ? Value() : Value(std::move(properties))};
}

std::string colorToText(const Vec3& color) {
    const glm::ivec3 levels(round(clamp(color, 0.0, 1.0) * 255.0));
    return fmt::format("#{:02x}{:02x}{:02x}", levels.x, levels.y, levels.z);
}

std::vector<EntityField> fieldsOf(const Object& object, const Project& project) {
    const Record& properties = customPropertiesOf(object);
    const EntityClass* entity = project.classNamed(memberOf(properties, classKey).as<std::string>());
    std::vector<EntityField> fields = entity ? entity->fields : std::vector<EntityField>();

    for (const auto& [name, value] : properties) {
        const std::optional<FieldType> type = fieldTypeOf(value);
        if (type && std::ranges::count(fields, name, &EntityField::name) == 0) {
            fields.push_back({name, *type, blankValue(*type)});
        }
    }
    return fields;
}

std::unique_ptr<Marker> newEntity(const EntityClass& entity) {
    auto marker = makeObject<Marker>(entity.name);
    marker->icon = entity.icon;
    marker->color = entity.color;

    Record properties{{std::string(classKey), entity.name}};
    for (const EntityField& field : entity.fields) {
        setMember(properties, field.name, field.initial);
    }
    marker->properties = std::make_shared<const Value>(std::move(properties));
    return marker;
}

} // namespace diorama
