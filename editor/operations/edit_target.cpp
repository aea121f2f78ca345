#include "editor/operations/edit_target.h"

#include "editor/operations/custom_properties.h"
#include "editor/operations/state_edits.h"
#include "engine/reflect/codec.h"
#include "engine/reflect/property_path.h"
#include "engine/scene/nodes/prefab.h"

namespace diorama {

EditTarget::EditTarget(std::vector<Id> objects, std::string prefix)
    : m_objects(std::move(objects)), m_prefix(std::move(prefix)) {}

EditTarget EditTarget::ofState(std::vector<Id> owners, std::size_t kind) {
    EditTarget subject(std::move(owners), statePath(kind) + '/');
    subject.m_stateKind = kind;
    return subject;
}

EditTarget EditTarget::ofCustom(std::vector<Id> objects, EntityField field) {
    EditTarget subject(std::move(objects));
    subject.m_field = std::make_shared<const EntityField>(std::move(field));
    return subject;
}

Property EditTarget::customProperty() const {
    Property property{{.label = m_field->name, .min = m_field->min, .max = m_field->max}, m_field->name};
    property.kind =
        std::array{
            Kind::Text, Kind::Number, Kind::Bool, Kind::Vector, Kind::Color, Kind::Link}[static_cast<std::size_t>(
            m_field->type)];
    property.size = property.kind == Kind::Vector || property.kind == Kind::Color ? 3 : 1;
    for (const std::string& choice :
         property.kind == Kind::Text ? std::span(m_field->choices) : std::span<const std::string>()) {
        property.choices.push_back({choice, choice});
    }
    property.kind = property.choices.empty() ? property.kind : Kind::Choice;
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
        const Value* own = findMember(customPropertiesOf(object), m_field->name);
        const Value& value = own ? *own : m_field->initial;
        return m_field->type == FieldType::Color
                   ? toValue(colorFromText(value.as<std::string>()).value_or(Vec3(1)))
                   : (m_field->type == FieldType::Vector && !value.get<Numbers>() ? m_field->initial : value);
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
        return object && std::ranges::all_of(property.when, [&](const Condition& condition) {
                   return std::ranges::count(condition.values, valueOf(*object, condition.key)) > 0;
               });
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
            const Value value = change(valueOf(*object, key));
            command.push_back(setCustomProperty(
                *object, m_field->name, m_field->type == FieldType::Color ? colorToText(toVec4(value)) : value));
            continue;
        }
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
