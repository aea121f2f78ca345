#include "editor/operations/resource_snapshot.h"

#include "engine/reflect/validation.h"
#include "engine/scene/materials/image.h"

namespace diorama {

namespace {

const Object* findInSceneOrCommand(const Scene& scene, const Command& command, Id id) {
    if (const Object* present = scene.find(id)) {
        return present;
    }

    for (const Edit& edit : command) {
        const auto* addition = std::get_if<AddObject>(&edit);
        if (addition && addition->object->id == id) {
            return addition->object.get();
        }
    }
    return nullptr;
}

/// Adds the images that a value needs and the level lacks. Returns false if it needs something that is nowhere.
bool provideReferences(Command& command, const Scene& scene, const Scene& file, const Type& type,
                       const Property& property, const Value& value) {
    const std::unique_ptr<Object> holder = type.create();
    property.set(*holder, value);

    for (const Id id : referencesOf(*holder)) {
        if (findInSceneOrCommand(scene, command, id)) {
            continue;
        }

        const auto* image = file.find<Image>(id);
        if (!image) {
            return false;
        }
        std::unique_ptr<Object> copy = image->clone();
        copy->id = id;
        command.emplace_back(AddObject{std::move(copy), {}});
    }
    return true;
}

/// Gives nothing if what is recorded does not fit the property.
std::optional<Value> recordedValue(const Record& recorded, const Property& property) {
    const Value* written = findMember(recorded, property.key);
    if (!written) {
        return property.defaultValue;
    }

    // The snapshot may have been through a file, which turns ids into texts. Validation turns them back.
    Value value = *written;
    if (!validate(property, value)) {
        return std::nullopt;
    }
    return value;
}

} // namespace

Value snapshotOfResources(const Scene& scene, const Command& command, const IdMap& ids) {
    std::map<std::string, Value> sortedById;
    for (const auto& [inFile, inLevel] : ids) {
        const Object& resource = *findInSceneOrCommand(scene, command, inLevel);
        if (!dynamic_cast<const Asset*>(&resource)) {
            sortedById[inLevel.text()] = readValues(resource, resource.type());
        }
    }
    return sortedById.empty() ? Value() : Value(Record(sortedById.begin(), sortedById.end()));
}

bool isRecorded(const Value* snapshot, Id resource) {
    return snapshot && findMember(snapshot->as<Record>(), resource.text());
}

bool isAsRecorded(const Value* snapshot, const Resource& resource) {
    if (!isRecorded(snapshot, resource.id)) {
        return false;
    }

    const Record& recorded = findMember(snapshot->as<Record>(), resource.id.text())->as<Record>();
    return std::ranges::all_of(resource.type().properties, [&](const Property& property) {
        return recordedValue(recorded, property) == resource.savedValue(property);
    });
}

void restoreResources(Operation& operation, const Scene& scene, const Value& snapshot, const Scene& file) {
    for (const auto& [id, recorded] : snapshot.as<Record>()) {
        // One that the designer has deleted from the whole level stays deleted.
        const auto* resource = scene.find<Resource>(Id(id));
        if (!resource) {
            continue;
        }

        const Type& type = resource->type();
        for (const Property& property : type.properties) {
            std::optional<Value> value = recordedValue(recorded.as<Record>(), property);
            if (value == resource->savedValue(property)) {
                continue;
            }

            if (value && provideReferences(operation.command, scene, file, type, property, *value)) {
                operation.command.emplace_back(SetValue{resource->id, std::string(property.key), std::move(*value)});
            } else {
                operation.note = QObject::tr("“%1” keeps some of your changes, because what it used before is gone.")
                                     .arg(displayName(*resource));
            }
        }
    }
}

} // namespace diorama
