#include "engine/merge/object_merge.h"

#include "engine/animation/keys.h"
#include "engine/geometry/solids/brush.h"
#include "engine/geometry/solids/roof.h"
#include "engine/merge/list_rules.h"
#include "engine/merge/solid_merge.h"
#include "engine/reflect/property_path.h"
#include "engine/reflect/validation.h"

namespace diorama {

namespace {

const std::array<std::string, 3> transformKeys{"translation", "rotation", "scale"};

MergedValues mergeAs(const Type& type, Versions<const Record&> values) {
    return &type == &Brush::staticType() ? mergeBrushes(values) : mergeValues(&type, values);
}

/// In a path, this takes the place of the number of an item that the merged list lacks.
constexpr std::string_view removedItem = "removed";

const std::string& pathDrivenBy(const Value& controller) {
    return memberOf(controller.as<Record>(), "property").as<std::string>();
}

/// A controller names what it drives by a path, in which a texture layer or a face is a number. This gives one
/// version's paths the numbers that their items have in the merged lists. Returns whether it changed any.
bool followListItems(Record& version, const Record& merged, const Type& type) {
    bool changed = false;
    List controllers = memberOf(version, "controllers").as<List>();
    for (Value& controller : controllers) {
        const std::string path = pathDrivenBy(controller);
        const std::string_view step = pathHead(pathTail(path));
        const std::string followed =
            renumberedStep(type, pathHead(path), step, version, merged).value_or(std::string(removedItem));
        if (followed != step) {
            setMember(*controller.get<Record>(), "property",
                      fmt::format("{}/{}/{}", pathHead(path), followed, pathTail(pathTail(path))));
            changed = true;
        }
    }

    if (changed) {
        setMember(version, "controllers", std::move(controllers));
    }
    return changed;
}

/// Returns the key of the list from which a controller's item was removed, if there is such a controller.
std::optional<std::string> listWithRemovedTarget(const Record& values) {
    for (const Value& controller : memberOf(values, "controllers").as<List>()) {
        const std::string& path = pathDrivenBy(controller);
        if (pathHead(pathTail(path)) == removedItem) {
            return std::string(pathHead(path));
        }
    }
    return std::nullopt;
}

/// Merges twice if it has to: once to learn where the items of lists end up, and again with the controllers' paths
/// renumbered to match.
MergedValues mergeFollowingItems(const Type& type, const Versions<Record>& values) {
    MergedValues merged = mergeAs(type, values.view());

    Versions<Record> renumbered = values;
    bool anyMoved = false;
    for (Record* version : {&renumbered.base, &renumbered.ours, &renumbered.theirs}) {
        if (followListItems(*version, merged.values, type)) {
            anyMoved = true;
        }
    }
    if (!anyMoved) {
        return merged;
    }
    merged = mergeAs(type, renumbered.view());

    // No controller may drive a removed item. That holds for their controllers too, if a conflict offers them.
    std::optional<std::string> list = listWithRemovedTarget(merged.values);
    const auto isOverControllers = [](const ValueConflict& conflict) { return conflict.path.front() == "controllers"; };
    if (!list && std::ranges::any_of(merged.conflicts, isOverControllers)) {
        list = listWithRemovedTarget(renumbered.theirs);
    }

    if (list) {
        std::vector<std::string> keys{"controllers", *list};
        if (*list == "faces") {
            keys.emplace_back("surfaces");
        }
        keepOursTogether(merged, keys, values.view(),
                         fmt::format("a track drives one of its {} that one side removed or replaced", *list));
    }
    return merged;
}

/// Says what is wrong with an object that has all these values together. The text is empty if nothing is.
std::string faultOf(const Type& type, Record values) {
    if (const Result<> valid = validate(type, values); !valid) {
        return valid.error().message;
    }

    const std::unique_ptr<Object> object = type.create();
    writeValues(*object, type, values);

    // A roof has no shape without its room, so it cannot be judged here.
    const auto* spatial = dynamic_cast<const Spatial*>(object.get());
    const auto* solid = spatial ? dynamic_cast<const Solid*>(spatial->drawn()) : nullptr;
    if (solid && &type != &Roof::staticType()) {
        object->refresh();
        if (const Result<> built = solid->check(); !built) {
            return built.error().message;
        }
    }

    for (const Controller& controller : object->controllers) {
        if (controller.kind == ControllerKind::Keys || controller.kind == ControllerKind::Clock) {
            if (const Result<Value> driven = valueAtTime(*object, controller, 0); !driven) {
                return driven.error().message;
            }
        }
    }
    return {};
}

Record withMemberOf(Record values, const std::string& key, const Record& source) {
    values = without(std::move(values), std::array{key});
    if (const Value* member = findMember(source, key)) {
        values.emplace_back(key, *member);
    }
    return values;
}

/// Returns the properties that make a merge faulty. It starts from each side's sound values in turn, and takes over the
/// merged properties one by one. Those that would make the values faulty are the result.
std::vector<std::string> keysAtFault(const Type& type, const Record& merged, Versions<const Record&> values) {
    std::vector<std::string> keys;
    for (Record sound : {values.ours, values.theirs}) {
        for (const std::string& key : keysOf({&values.ours, &values.theirs})) {
            if (Record tried = withMemberOf(sound, key, merged); faultOf(type, tried).empty()) {
                sound = std::move(tried);
            } else if (std::ranges::count(keys, key) == 0) {
                keys.push_back(key);
            }
        }
    }

    // A brush's surfaces are numbered as its faces are.
    if (std::ranges::count(keys, "faces") > 0 && std::ranges::count(keys, "surfaces") == 0) {
        keys.emplace_back("surfaces");
    }
    // So are a room's walls as its corners are.
    if (std::ranges::count(keys, "outline") > 0 && std::ranges::count(keys, "walls") == 0 && type.find("walls")) {
        keys.emplace_back("walls");
    }
    return keys;
}

/// Merges the values, and keeps ours wherever two sound versions would together make a faulty object.
MergedValues mergeChecked(const Type& type, const Versions<Record>& values, const std::string& refusal) {
    if (sameMembers(values.base, values.ours) && refusal.empty()) {
        return {values.theirs};
    }
    if ((sameMembers(values.base, values.theirs) || sameMembers(values.ours, values.theirs)) && refusal.empty()) {
        return {values.ours};
    }

    MergedValues merged = mergeFollowingItems(type, values);
    if (!refusal.empty()) {
        keepOursTogether(merged, std::array<std::string, 5>{"faces", "surfaces", "translation", "rotation", "scale"},
                         values.view(), refusal);
    }

    const std::string fault = faultOf(type, merged.values);
    if (!fault.empty() && faultOf(type, values.ours).empty() && faultOf(type, values.theirs).empty()) {
        keepOursTogether(merged, keysAtFault(type, merged.values, values.view()), values.view(),
                         "with both changes, " + fault);
    }
    return merged;
}

/// One side gave an object another type, as when a prefab is unpacked. This converts all versions to values of that
/// type. It returns nothing if the other side changed something that the new type cannot hold.
std::optional<Versions<Record>> valuesAsNewType(Versions<const Snapshot&> versions, const Snapshot& converted) {
    const Snapshot& other = &converted == &versions.ours ? versions.theirs : versions.ours;
    if (other.typeName() != versions.base.typeName() || other.content != versions.base.content ||
        dynamic_cast<const Solid*>(converted.object)) {
        return std::nullopt;
    }

    std::vector<std::string> droppedKeys;
    for (const std::string& key : keysOf({&versions.base.values, &other.values})) {
        const Property* property = converted.object->type().find(key);
        const auto fits = [&](const Record& values) {
            Value value = memberOf(values, key);
            return value.isNull() || validate(*property, value).has_value();
        };
        if (property && fits(versions.base.values) && fits(other.values)) {
            continue;
        }
        if (!sameValue(memberOf(versions.base.values, key), memberOf(other.values, key))) {
            return std::nullopt;
        }
        droppedKeys.push_back(key);
    }
    return versions.map([&](const Snapshot& version) {
        return &version == &converted ? version.values : without(version.values, droppedKeys);
    });
}

/// Returns the controllers that drive a node's transform, and so work in its parent's space.
List placingTracksOf(const Snapshot& node) {
    List tracks = memberOf(node.values, "controllers").as<List>();
    std::erase_if(tracks, [](const Value& track) {
        return std::ranges::count(transformKeys, pathHead(pathDrivenBy(track))) == 0;
    });
    return tracks;
}

const Node& parentOf(const Snapshot& node) {
    return *static_cast<const Spatial*>(node.object)->parent();
}

/// A transform is measured from the parent, so two changes to it cannot be mixed if they were made under parents that
/// differ. That is harmless only while they touch different values, under parents that are turned and scaled alike.
bool placementsClash(Versions<const Snapshot&> nodes, const MergedValues& merged) {
    const auto& [base, ours, theirs] = nodes;
    const auto bothChanged = [&](auto member) {
        return !nodes.base.object ||
               (member(nodes.ours) != member(nodes.base) && member(nodes.theirs) != member(nodes.base));
    };

    if (ours.location.parent == theirs.location.parent) {
        // The order of a plain group's children changes nothing in the level.
        const bool orderMatters = ours.location.parent && &parentOf(ours).type() != &Node::staticType();
        return orderMatters && base.object && ours.location.order != theirs.location.order &&
               bothChanged([](const Snapshot& node) { return node.location.order; });
    }
    if (bothChanged([](const Snapshot& node) { return node.location.parent; })) {
        return true;
    }

    // Only one side moved it. Tracks that the other side changed would now play in another space.
    const Snapshot& stayed = ours.location.parent == base.location.parent ? ours : theirs;
    if (placingTracksOf(stayed) != placingTracksOf(base) && parentOf(ours).world() != parentOf(theirs).world()) {
        return true;
    }

    const bool transformsConflict = std::ranges::any_of(merged.conflicts, [](const ValueConflict& conflict) {
        return std::ranges::count(transformKeys, conflict.path.front()) > 0;
    });
    return transformsConflict ||
           (bothChanged(transformValuesOf) && parentOf(ours).world().linear() != parentOf(theirs).world().linear());
}

void mergePlacement(MergedObject& result, MergedValues& merged, Versions<const Snapshot&> nodes) {
    const auto& [base, ours, theirs] = nodes;
    if (!placementsClash(nodes, merged)) {
        // A change of parent wins over a change of order. If both sides changed only the order, ours wins.
        const bool weMoved = !base.object || ours.location.parent != base.location.parent;
        const bool theyMoved = !base.object || theirs.location.parent != base.location.parent;
        const bool takeTheirs = !weMoved && (theyMoved || ours.location.order == base.location.order);
        result.location = takeTheirs ? theirs.location : ours.location;
        return;
    }

    result.location = ours.location;
    result.theirPlacement = Record{{"order", theirs.location.order}};
    if (ours.location.parent != theirs.location.parent) {
        std::vector<std::string> keys(transformKeys.begin(), transformKeys.end());
        if (placingTracksOf(ours) != placingTracksOf(theirs)) {
            keys.emplace_back("controllers");
        }

        // The conflict over the parent stands for these too.
        keepOursTogether(merged, keys, nodes.map(&Snapshot::values), {});
        merged.conflicts.pop_back();
        for (const std::string& key : keys) {
            result.theirPlacement->emplace_back(key, memberOf(theirs.values, key));
        }
    }
}

} // namespace

Record transformValuesOf(const Snapshot& node) {
    Record values;
    for (const std::string& key : transformKeys) {
        values.emplace_back(key, memberOf(node.values, key));
    }
    return values;
}

std::optional<MergedObject> mergeObject(Versions<const Snapshot&> versions, const std::string& refusal) {
    const auto& [base, ours, theirs] = versions;
    const bool isOneType = ours.typeName() == theirs.typeName() && (!base.object || base.typeName() == ours.typeName());

    MergedObject result;
    std::optional<Versions<Record>> values = isOneType ? std::nullopt : valuesAsBrushes(versions);
    if (values) {
        result.object = std::make_unique<Brush>();
    } else if (ours.typeName() == theirs.typeName()) {
        // The values of a base of another type say nothing about these.
        values = {isOneType ? base.values : Record(), ours.values, theirs.values};
        const Snapshot& contentSource = ours.content == base.content ? theirs : ours;
        result.object = contentSource.object->clone();
    } else {
        const Snapshot& converted = ours.typeName() == base.typeName() ? theirs : ours;
        values = valuesAsNewType(versions, converted);
        if (!values) {
            return std::nullopt;
        }
        result.object = converted.object->clone();
    }
    result.object->id = ours.object->id;

    const Type& type = result.object->type();
    MergedValues merged = mergeChecked(type, *values, refusal);
    if (ours.object->id && dynamic_cast<const Spatial*>(ours.object)) {
        mergePlacement(result, merged, versions);
    }
    writeValues(*result.object, type, merged.values);
    result.conflicts = std::move(merged.conflicts);
    return result;
}

} // namespace diorama
