#include "engine/reflect/property_path.h"
#include "engine/scene/nodes/geometry.h"
#include "engine/scene/scene.h"

#include <map>

namespace diorama {

void Scene::rest(Object& object) {
    if (const std::unique_ptr<Record> values = std::move(object.m_rest)) {
        for (const auto& [key, value] : *values) {
            assign(object, *object.type().find(key), value);
        }
        m_posed.erase(&object);
    }
}

void Scene::pose(std::span<const PosedValue> values) {
    // Whatever is posed now goes back to rest, unless it gets a new value.
    std::unordered_map<Object*, Record> wanted;
    for (Object* object : m_posed) {
        wanted[object] = *object->m_rest;
    }
    for (const auto& [id, path, leaf] : values) {
        Object* object = findMutable(id);
        const Property* property = object ? object->type().find(pathHead(path)) : nullptr;
        if (!property) {
            continue;
        }
        Record& own = wanted[object];
        const Value* earlier = findMember(own, property->key);
        if (Result<Value> next =
                patchedValue(*property, earlier ? *earlier : property->get(*object), pathTail(path), leaf)) {
            setMember(own, property->key, std::move(*next));
        }
    }
    for (const auto& [object, own] : wanted) {
        Record atRest;
        for (const auto& [key, value] : own) {
            const Property& property = *object->type().find(key);
            if (Value saved = object->savedValue(property); saved != value) {
                atRest.emplace_back(key, std::move(saved));
            }
            if (property.get(*object) != value) {
                assign(*object, property, value);
            }
        }
        object->m_rest = atRest.empty() ? nullptr : std::make_unique<Record>(std::move(atRest));
        if (object->m_rest) {
            m_posed.insert(object);
        } else {
            m_posed.erase(object);
        }
    }
}

void Scene::deform(const Geometry& geometry, MeshHandle vertices) {
    auto& own = static_cast<Geometry&>(*findMutable(geometry.id));
    own.m_deformed = std::move(vertices);
    m_update.mark(own, SceneUpdate::OwnBound);
}

} // namespace diorama
