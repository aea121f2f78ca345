#include "engine/geometry/footprint.h"

#include "engine/geometry/emitter.h"
#include "engine/geometry/solids/block.h"
#include "engine/geometry/solids/extrusion.h"
#include "engine/geometry/solids/roof.h"
#include "engine/geometry/solids/room.h"
#include "engine/reflect/validation.h"

#include <unordered_map>

namespace diorama {

namespace {

/// A vertex with its share of the indices, and the copy of both that the graphics driver keeps.
constexpr std::int64_t bytesPerVertex = 128;
/// The same for a particle, which has no indices and fewer attributes.
constexpr std::int64_t bytesPerParticle = 64;
/// One text can be as large as the whole level, so this includes what is needed for only one mesh at a time: the work
/// of simplifying and indexing it, and its old version during an edit.
constexpr std::int64_t bytesPerTextVertex = 640;
/// A mesh apart from its vertices.
constexpr std::int64_t bytesPerMesh = 1000;
/// A face of a block or a brush: its plane, its corners and its vertices.
constexpr std::int64_t bytesPerFace = 1000;
/// A corner of a ragged outline adds about three faces to a solid's convex pieces, and a ring's six. A room has its
/// hull and its air, and the skin keeps both once more in the world.
constexpr std::int64_t facesPerExtrusionCorner = 6;
constexpr std::int64_t facesPerRoomCorner = 8;
/// A roof's faces depend on its room, which its own values do not tell. This is enough for the max number of corners.
constexpr std::int64_t facesPerRoof = 256;
/// A cutter's face is kept once more in the world, and adds faces to the solid that it cuts.
constexpr std::int64_t facesPerCutterFace = 3;
constexpr std::int64_t bytesPerListItem = 48;
constexpr std::int64_t bytesPerListNumber = 16;
constexpr std::int64_t bytesPerMember = 80;
/// Names and ids up to this length are within an object's own bytes.
constexpr std::int64_t maxUncountedText = 64;

std::int64_t bytesOfValue(const Value& value);

std::int64_t bytesOfMembers(const Record& record) {
    std::int64_t bytes = 0;
    for (const auto& [key, member] : record) {
        bytes += bytesPerMember + std::ssize(key) + bytesOfValue(member);
    }
    return bytes;
}

std::int64_t bytesOfValue(const Value& value) {
    if (const auto* text = value.get<std::string>()) {
        return std::ssize(*text) > maxUncountedText ? std::ssize(*text) : 0;
    }

    std::int64_t bytes = bytesOfMembers(value.as<Record>());
    for (const Value& item : value.as<List>()) {
        bytes += item.get<double>() ? bytesPerListNumber : bytesPerListItem + bytesOfValue(item);
    }
    return bytes;
}

/// Whether objects of a type make their vertices from parameters.
bool isParametric(const Type& type) {
    thread_local std::unordered_map<const Type*, bool> known;
    const auto [entry, isNew] = known.try_emplace(&type, &type == &Block::staticType());
    if (isNew && type.create) {
        const std::unique_ptr<Object> sample = type.create();
        entry->second = entry->second || dynamic_cast<const Shape*>(sample.get());
    }
    return entry->second;
}

bool isParameter(const Type& type, const Property& property) {
    return &property - type.properties.data() >= std::ssize(Geometry::baseType().properties) && isParametric(type);
}

/// Sets each whole-numbered parameter that a controller drives to the highest value that it reaches.
void raiseToAnimatedPeak(Object& object) {
    for (const Controller& controller : object.controllers) {
        const Property* property = object.type().find(controller.property);
        if (!property || property->kind != Kind::Integer || !isParameter(object.type(), *property)) {
            continue;
        }

        double peak = property->max;
        if (controller.kind == ControllerKind::Keys && !controller.values.empty()) {
            peak = std::min(peak, std::ceil(std::ranges::max(controller.values)));
        }
        property->set(object, std::max(peak, property->get(object).as<double>()));
    }
}

/// An object outside any scene, which has therefore built nothing.
std::unique_ptr<Object> unbuiltObject(const Type& type, const Record& values) {
    std::unique_ptr<Object> object = type.create();
    for (const auto& [key, written] : values) {
        const Property* property = type.find(key);
        if (property && (isParameter(type, *property) || key == "controllers")) {
            if (Value value = written; validate(*property, value)) {
                property->set(*object, value);
            }
        }
    }

    raiseToAnimatedPeak(*object);
    return object;
}

std::int64_t meshBytesOf(const Shape& shape) {
    const Type* type = &shape.type();
    std::int64_t bytesEach = bytesPerVertex;
    if (type == &TextShape::staticType()) {
        bytesEach = bytesPerTextVertex;
    } else if (type == &ParticleShape::staticType() || type == &Emitter::staticType()) {
        bytesEach = bytesPerParticle;
    }
    return bytesPerMesh + shape.vertexCount() * bytesEach;
}

/// How many faces a solid has whose type is not parametric. It is 0 for any other object.
std::int64_t facesOfSolid(const Type& type, const Record& values) {
    const auto itemsOf = [&](std::string_view key) { return std::ssize(memberOf(values, key).as<List>()); };
    if (&type == &Brush::staticType()) {
        return itemsOf("faces");
    }
    if (&type == &Room::staticType()) {
        return facesPerRoomCorner * itemsOf("outline");
    }
    if (&type == &Extrusion::staticType()) {
        return facesPerExtrusionCorner * itemsOf("outline");
    }
    return &type == &Roof::staticType() ? facesPerRoof : 0;
}

} // namespace

bool affectsFootprint(const Type& type, const Property& property) {
    switch (property.kind) {
    case Kind::Text:
        return !property.path;
    case Kind::Struct:
    case Kind::Array:
    case Kind::Data:
        return true;
    default:
        return property.key == "cuts" || isParameter(type, property);
    }
}

Record footprintValuesOf(const Object& object) {
    const Type& type = object.type();
    Record values = object.unknown ? *object.unknown : Record();
    for (const Property& property : type.properties) {
        if (!affectsFootprint(type, property)) {
            continue;
        }
        if (Value value = object.savedValue(property); value != property.defaultValue) {
            values.emplace_back(property.key, std::move(value));
        }
    }
    return values;
}

Footprint footprintOf(const Type& type, const Record& values) {
    Footprint footprint{.ownBytes = bytesPerObject};
    for (const auto& [key, value] : values) {
        footprint.ownBytes += bytesOfValue(value);
    }

    const std::int64_t bytesEach = bytesPerFace * (memberOf(values, "cuts").as<bool>() ? facesPerCutterFace : 1);
    if (!isParametric(type)) {
        footprint.ownBytes += bytesEach * facesOfSolid(type, values);
        return footprint;
    }

    const std::unique_ptr<Object> object = unbuiltObject(type, values);
    if (const auto* block = dynamic_cast<const Block*>(object.get())) {
        footprint.ownBytes += bytesEach * block->faceCount();
        return footprint;
    }

    const auto& shape = static_cast<const Shape&>(*object);
    const std::int64_t meshBytes = meshBytesOf(shape);
    const bool reshapes = std::ranges::any_of(shape.controllers, [&](const Controller& controller) {
        const Property* property = type.find(controller.property.substr(0, controller.property.find('/')));
        return property && isParameter(type, *property);
    });
    if (reshapes) {
        // Equal shapes part ways as soon as their controllers do.
        footprint.ownBytes += meshBytes;
    } else {
        footprint.sharedBytes = meshBytes;
        footprint.sharedKey = std::hash<std::string>()(shape.meshKey());
    }
    return footprint;
}

} // namespace diorama
