#include "editor/model/subject.h"

#include "editor/model/state_edits.h"
#include "engine/scene/property_path.h"

namespace diorama {

Subject::Subject(std::vector<Id> objects, std::string prefix)
    : m_objects(std::move(objects)), m_prefix(std::move(prefix)) {}

Subject Subject::ofState(std::vector<Id> owners, std::size_t kind) {
    Subject subject(std::move(owners), statePath(kind) + '/');
    subject.m_stateKind = kind;
    return subject;
}

Value Subject::valueOf(const Object& object, std::string_view key) const {
    if (!m_stateKind) {
        return valueAt(object, m_prefix + std::string(key));
    }
    const Object* state = originOf(object, *m_stateKind).state;
    return state ? valueAt(*state, key) : stateType(*m_stateKind).find(key)->defaultValue;
}

void Subject::read(const Scene& scene, std::string_view key, const std::function<bool(const Value&)>& visit) const {
    for (const Id id : m_objects) {
        if (const Object* object = scene.find(id); object && !visit(valueOf(*object, key))) {
            return;
        }
    }
}

std::optional<Value> Subject::common(const Scene& scene, std::string_view key) const {
    std::optional<Value> shared;
    bool agree = true;
    read(scene, key, [&](const Value& value) {
        agree = !shared || *shared == value;
        shared = value;
        return agree;
    });
    return agree ? shared : std::nullopt;
}

bool Subject::applies(const Scene& scene, const Property& property) const {
    return std::ranges::any_of(m_objects, [&](Id id) {
        const Object* object = scene.find(id);
        return object && std::ranges::all_of(property.when, [&](const Condition& condition) {
                   return std::ranges::count(condition.values, valueOf(*object, condition.key)) > 0;
               });
    });
}

Command Subject::edit(const Scene& scene, std::string_view key,
                      const std::function<Value(const Value&)>& change) const {
    Command command;
    IdSet editedShared;
    for (const Id id : m_objects) {
        const Object* object = scene.find(id);
        if (!object) {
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
