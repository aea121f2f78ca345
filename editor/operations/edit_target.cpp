#include "editor/operations/edit_target.h"

#include "editor/operations/custom_properties.h"
#include "editor/operations/state_edits.h"
#include "engine/reflect/codec.h"
#include "engine/reflect/property_path.h"
#include "engine/scene/nodes/prefab.h"

namespace diorama {

namespace {

Kind propertyKindOf(const EntityField& field) {
    switch (field.type) {
    case FieldType::Text:
        return field.choices.empty() ? Kind::Text : Kind::Choice;
    case FieldType::Number:
        return Kind::Number;
    case FieldType::Bool:
        return Kind::Bool;
    case FieldType::Vector:
        return Kind::Vector;
    case FieldType::Color:
        return Kind::Color;
    case FieldType::Link:
        break;
    }
    return Kind::Link;
}

/// Returns a custom property in the form that its control edits. A colour is stored as a text, and edited as numbers.
Value customValueOf(const Object& object, const EntityField& field) {
    const Value* own = findMember(customPropertiesOf(object), field.name);
    const Value& value = own ? *own : field.initial;
    if (field.type == FieldType::Color) {
        return toValue(colorFromText(value.as<std::string>()).value_or(Vec3(1)));
    }
    if (field.type == FieldType::Vector && !value.get<Numbers>()) {
        return field.initial;
    }
    return value;
}

/// This is the reverse of customValueOf().
Edit setCustomValue(const Object& object, const EntityField& field, const Value& value) {
    if (field.type == FieldType::Color) {
        return setCustomProperty(object, field.name, colorToText(toVec4(value)));
    }
    return setCustomProperty(object, field.name, value);
}

} // namespace

EditTarget::EditTarget(std::vector<Id> objects, std::string prefix)
    : m_objects(std::move(objects)), m_prefix(std::move(prefix)) {}

EditTarget EditTarget::ofState(std::vector<Id> owners, std::size_t kind) {
    EditTarget target(std::move(owners), statePath(kind) + '/');
    target.m_stateKind = kind;
    return target;
}

EditTarget EditTarget::ofCustom(std::vector<Id> objects, EntityField field) {
    EditTarget target(std::move(objects));
    target.m_field = std::make_shared<const EntityField>(std::move(field));
    return target;
}

Property EditTarget::customProperty() const {
    Property property{{.label = m_field->name, .min = m_field->min, .max = m_field->max}, m_field->name};
    property.kind = propertyKindOf(*m_field);
    const bool hasComponents = property.kind == Kind::Vector || property.kind == Kind::Color;
    property.size = hasComponents ? 3 : 1;

    if (property.kind == Kind::Choice) {
        for (const std::string& choice : m_field->choices) {
            property.choices.push_back({choice, choice});
        }
    }
    return property;
}

std::optional<Value> EditTarget::original(const Scene& scene, std::string_view key) const {
    const std::string path = m_prefix + std::string(key);
    std::optional<Value> shared;
    for (const Id id : m_objects) {
        const Object* object = scene.find(id);
        const Property* head = object && object->fromPrefab ? object->type().find(pathHead(path)) : nullptr;
        if (!head) {
            return std::nullopt;
        }

        // A blank object takes the prefab's value, so that the rest of the path can be read from it.
        const std::unique_ptr<Object> pristine = object->type().create();
        head->set(*pristine, originalValue(*object, *head));
        const Value value = valueAt(*pristine, path);
        if (shared.value_or(value) != value || (m_stateKind && value.isNull())) {
            return std::nullopt;
        }
        shared = value;
    }
    return shared;
}

Value EditTarget::valueOf(const Object& object, std::string_view key) const {
    if (m_field) {
        return customValueOf(object, *m_field);
    }
    if (!m_stateKind) {
        return valueAt(object, m_prefix + std::string(key));
    }

    const Object* state = originOf(object, *m_stateKind).state;
    return state ? valueAt(*state, key) : stateType(*m_stateKind).find(key)->defaultValue;
}

void EditTarget::read(const Scene& scene, std::string_view key, const std::function<bool(const Value&)>& visit) const {
    for (const Id id : m_objects) {
        if (const Object* object = scene.find(id); object && !visit(valueOf(*object, key))) {
            return;
        }
    }
}

std::optional<Value> EditTarget::common(const Scene& scene, std::string_view key) const {
    std::optional<Value> shared;
    bool agree = true;
    read(scene, key, [&](const Value& value) {
        agree = !shared || *shared == value;
        shared = value;
        return agree;
    });
    return agree ? shared : std::nullopt;
}

bool EditTarget::applies(const Scene& scene, const Property& property) const {
    return std::ranges::any_of(m_objects, [&](Id id) {
        const Object* object = scene.find(id);
        const auto holds = [&](const Condition& condition) {
            return std::ranges::count(condition.values, valueOf(*object, condition.key)) > 0;
        };
        return object && std::ranges::all_of(property.when, holds);
    });
}

Command EditTarget::edit(const Scene& scene, std::string_view key,
                         const std::function<Value(const Value&)>& change) const {
    Command command;
    IdSet editedShared;
    for (const Id id : m_objects) {
        const Object* object = scene.find(id);
        if (!object) {
            continue;
        }
        if (m_field) {
            command.push_back(setCustomValue(*object, *m_field, change(valueOf(*object, key))));
            continue;
        }

        // A shared state is edited once, however many of the objects use it.
        const StateOrigin origin = m_stateKind ? originOf(*object, *m_stateKind) : StateOrigin{};
        if (const Id shared = origin.sharedHere()) {
            if (editedShared.insert(shared).second) {
                command.emplace_back(SetValue{shared, std::string(key), change(valueOf(*object, key))});
            }
            continue;
        }

        if (m_stateKind && origin.source != StateSource::Here) {
            append(command, overrideState(scene, std::array{id}, *m_stateKind).command);
        }
        command.emplace_back(SetValue{id, m_prefix + std::string(key), change(valueOf(*object, key))});
    }
    return command;
}

} // namespace diorama
