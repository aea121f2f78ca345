#include "engine/export/game_data.h"

#include "engine/reflect/codec.h"
#include "engine/scene/links.h"
#include "engine/scene/nodes/geometry.h"
#include "engine/scene/nodes/marker.h"

namespace diorama {

namespace {

Collision collisionOf(const ModelSource& source, const Spatial& spatial) {
    return source.geometryOf(spatial) ? spatial.collisionInForce() : Collision::None;
}

std::string nameOrId(const Spatial& spatial) {
    return spatial.name.empty() ? spatial.id.text() : spatial.name;
}

Record describeMarker(const Spatial& spatial) {
    Record facts{{"type", std::string(spatial.type().name)}};
    for (const std::string_view key : {"role", "size", "text", "closed"}) {
        if (const Property* property = spatial.type().find(key)) {
            facts.emplace_back(key, property->get(spatial));
        }
    }

    if (const auto* path = dynamic_cast<const PathNode*>(&spatial)) {
        List points;
        for (const Spatial* point : path->children()) {
            points.push_back(toValue(point->local.translation));
        }
        facts.emplace_back("points", std::move(points));
    }
    return facts;
}

/// Returns the suffix from which Godot's importer makes a collider.
const char* godotSuffixOf(Collision collision) {
    switch (collision) {
    case Collision::Mesh:
        return "-col";
    case Collision::Convex:
        return "-convcol";
    case Collision::Only:
        return "-colonly";
    case Collision::Inherit:
    case Collision::None:
        break;
    }
    return "";
}

/// Returns null if the link's target is not exported.
Value exportedLink(const ModelSource& source, Id target, const std::unordered_map<Id, int>& nodeIndices) {
    const auto index = nodeIndices.find(target);
    if (index == nodeIndices.end()) {
        return {};
    }
    return Record{{"node", index->second}, {"name", exportedName(source, *source.scene().find<Spatial>(target))}};
}

} // namespace

std::string exportedName(const ModelSource& source, const Spatial& spatial) {
    const GameRules& rules = source.scene().root().game;
    const Collision collision = collisionOf(source, spatial);
    if (collision == Collision::Inherit || collision == Collision::None) {
        return spatial.name;
    }
    if (rules.collisionNames == CollisionNames::Unreal) {
        return (collision == Collision::Only ? "UCX_" : "") + nameOrId(spatial);
    }
    return nameOrId(spatial) + godotSuffixOf(collision);
}

std::string colliderName(const ModelSource& source, const Spatial& spatial) {
    const GameRules& rules = source.scene().root().game;
    if (rules.collisionNames == CollisionNames::Unreal && collisionOf(source, spatial) == Collision::Convex) {
        return "UCX_" + nameOrId(spatial);
    }
    return {};
}

Value extrasOf(const ModelSource& source, const Spatial& spatial, const std::unordered_map<Id, int>& nodeIndices) {
    Value extras = spatial.properties ? *spatial.properties : Value();
    if (extras.isNull() && spatial.isMarker()) {
        extras = Record();
    }

    if (auto* members = extras.get<Record>()) {
        for (auto& [key, value] : *members) {
            if (const Id* target = linkIn(value)) {
                value = exportedLink(source, *target, nodeIndices);
            }
        }
        if (spatial.isMarker()) {
            setMember(*members, "diorama", describeMarker(spatial));
        }
    }
    return extras;
}

} // namespace diorama
