#include "engine/reflect/property_path.h"
#include "engine/scene/nodes/geometry.h"
#include "engine/scene/scene.h"

#include <unordered_map>

namespace diorama {

void Scene::restoreSavedValues(Object& object) {
    const std::unique_ptr<Record> saved = std::move(object.m_rest);
    if (!saved) {
        return;
    }

    for (const auto& [key, value] : *saved) {
        assign(object, *object.type().find(key), value);
    }
    m_posed.erase(&object);
}

void Scene::poseObject(Object& object, const Record& values) {
    Record atRest;
    for (const auto& [key, value] : values) {
        const Property& property = *object.type().find(key);
        if (Value saved = object.savedValue(property); saved != value) {
            atRest.emplace_back(key, std::move(saved));
        }
        if (property.get(object) != value) {
            assign(object, property, value);
        }
    }

    if (atRest.empty()) {
        object.m_rest.reset();
        m_posed.erase(&object);
    } else {
        object.m_rest = std::make_unique<Record>(std::move(atRest));
        m_posed.insert(&object);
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

        // Several paths may lead into one property, so each patches what the ones before it left.
        Record& objectValues = wanted[object];
        const Value* earlier = findMember(objectValues, property->key);
        Value current = earlier ? *earlier : property->get(*object);
        if (Result<Value> next = patchedValue(*property, std::move(current), pathTail(path), leaf)) {
            setMember(objectValues, property->key, std::move(*next));
        }
    }

    for (const auto& [object, objectValues] : wanted) {
        poseObject(*object, objectValues);
    }
}

void Scene::deform(const Geometry& geometry, MeshHandle vertices) {
    auto& own = static_cast<Geometry&>(*findMutable(geometry.id));
    own.m_deformed = std::move(vertices);
    m_update.mark(own, SceneUpdate::OwnBound);
}

} // namespace diorama
