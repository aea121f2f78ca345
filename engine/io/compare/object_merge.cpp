#include "engine/io/compare/object_merge.h"

#include "engine/animation/keys.h"
#include "engine/geometry/brush.h"
#include "engine/io/compare/list_rules.h"
#include "engine/io/compare/solid_merge.h"
#include "engine/scene/conform.h"
#include "engine/scene/prefab.h"
#include "engine/scene/property_path.h"

#include <charconv>

namespace diorama {

namespace {

const std::array<std::string, 3> transformKeys{"translation", "rotation", "scale"};

MergedValues mergeAs(const Type& type, Versions<const Record&> values) {
    return &type == &Brush::staticType() ? mergeBrushes(values) : mergeValues(&type, values);
}

/// A controller names what it drives by a path, in which a texture layer or a face is a number. This renumbers the
/// paths that one side added, so that each still leads to its item in the merged list. Returns whether it changed any.
bool followListItems(Record& side, const Record& base, const Record& merged, const Type& type) {
    const auto drivenBy = [](const Value& controller) -> const Value& {
        return memberOf(controller.as<Record>(), "property");
    };

    bool changed = false;
    List controllers = memberOf(side, "controllers").as<List>();
    for (Value& controller : controllers) {
        const std::string path = drivenBy(controller).as<std::string>();
        const Property* list = type.find(pathHead(path));
        const std::optional<ListRule> rule = list ? ruleForList(*list) : std::nullopt;
        if (!rule || std::ranges::count(memberOf(base, "controllers").as<List>(), Value(path), drivenBy) > 0) {
            continue;
        }

        const auto matches =
            matchItems(memberOf(merged, list->key).as<List>(), memberOf(side, list->key).as<List>(), *rule);
        const std::string_view step = pathHead(pathTail(path));
        std::size_t index = matches.size();
        std::from_chars(step.begin(), step.end(), index);
        if (index >= matches.size() || matches[index] == index) {
            continue;
        }

        // A path to an item that is gone is sent past the end, where faultOf() finds it.
        const std::size_t moved = matches[index].value_or(memberOf(merged, list->key).as<List>().size());
        setMember(*controller.get<Record>(), "property",
                  fmt::format("{}/{}/{}", list->key, moved, pathTail(pathTail(path))));
        changed = true;
    }

    if (changed) {
        setMember(side, "controllers", std::move(controllers));
    }
    return changed;
}

MergedValues mergeFollowingItems(const Type& type, Versions<Record> values) {
    MergedValues merged = mergeAs(type, values.view());
    const bool oursMoved = followListItems(values.ours, values.base, merged.values, type);
    const bool theirsMoved = followListItems(values.theirs, values.base, merged.values, type);
    return oursMoved || theirsMoved ? mergeAs(type, values.view()) : merged;
}

/// What is wrong with an object that has these values, although each is allowed. Empty if nothing is.
std::string faultOf(const Type& type, Record values) {
    if (const Result<> conforms = conform(type, values); !conforms) {
        return conforms.error().message;
    }
    const std::unique_ptr<Object> object = type.create();
    writeValues(*object, type, values);

    if (auto* solid = dynamic_cast<Solid*>(object.get())) {
        solid->refresh();
        if (const auto pieces = solid->pieces(); !pieces) {
            return pieces.error().message;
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

void keepOursWhole(MergedValues& merged, Versions<const Record&> values, std::string cause) {
    std::vector<std::string> keys = keysOf({&values.ours, &values.theirs});
    std::erase_if(keys, [&](const std::string& key) {
        return sameValue(memberOf(values.ours, key), memberOf(values.theirs, key));
    });
    merged = {values.ours};
    if (!keys.empty()) {
        keepOursTogether(merged, keys, values, std::move(cause));
    }
}

MergedValues mergeChecked(const Type& type, const Versions<Record>& values, const std::string& refusal) {
    if (refusal.empty() && sameMembers(values.base, values.ours)) {
        return {values.theirs};
    }
    if (refusal.empty() && (sameMembers(values.base, values.theirs) || sameMembers(values.ours, values.theirs))) {
        return {values.ours};
    }

    MergedValues merged = mergeFollowingItems(type, values);
    if (!refusal.empty()) {
        keepOursWhole(merged, values.view(), refusal);
    } else if (const std::string fault = faultOf(type, merged.values);
               !fault.empty() && faultOf(type, values.ours).empty() && faultOf(type, values.theirs).empty()) {
        keepOursWhole(merged, values.view(), "with both changes, " + fault);
    }
    return merged;
}

const Node& parentOf(const Snapshot& node) {
    return *static_cast<const Spatial*>(node.object)->parent();
}

/// A transform is measured from the parent, so two changes to it cannot be mixed if they were made under parents that
/// differ. That is harmless only while they touch different values, under parents that are turned and scaled alike.
bool placementsClash(Versions<const Snapshot&> nodes, const MergedValues& merged) {
    const auto& [base, ours, theirs] = nodes;
    const auto changedBy = [&](auto member) {
        return !nodes.base.object ||
               (member(nodes.ours) != member(nodes.base) && member(nodes.theirs) != member(nodes.base));
    };

    if (ours.location.parent == theirs.location.parent) {
        // The order of a plain group's children changes nothing in the level.
        const bool orderMatters = ours.location.parent && &parentOf(ours).type() != &Node::staticType();
        return orderMatters && base.object && ours.location.order != theirs.location.order &&
               changedBy([](const Snapshot& node) { return node.location.order; });
    }
    if (changedBy([](const Snapshot& node) { return node.location.parent; })) {
        return true;
    }

    const bool transformsConflict = std::ranges::any_of(merged.conflicts, [](const ValueConflict& conflict) {
        return std::ranges::count(transformKeys, conflict.path.front()) > 0;
    });
    return transformsConflict ||
           (changedBy(transformValuesOf) && parentOf(ours).world().linear() != parentOf(theirs).world().linear());
}

void mergePlacement(MergedObject& result, MergedValues& merged, Versions<const Snapshot&> nodes) {
    const auto& [base, ours, theirs] = nodes;
    if (!placementsClash(nodes, merged)) {
        const bool weMoved = !base.object || ours.location.parent != base.location.parent;
        const bool theyMoved = !base.object || theirs.location.parent != base.location.parent;
        const bool takeTheirs = !weMoved && (theyMoved || ours.location.order == base.location.order);
        result.location = takeTheirs ? theirs.location : ours.location;
        return;
    }

    result.location = ours.location;
    result.theirPlacement = Record{{"order", theirs.location.order}};
    if (ours.location.parent != theirs.location.parent) {
        // The conflict over the parent stands for the transform too.
        keepOursTogether(merged, transformKeys, nodes.map(&Snapshot::values), {});
        merged.conflicts.pop_back();
        std::ranges::copy(transformValuesOf(theirs), std::back_inserter(*result.theirPlacement));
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
        result.object = (ours.content == base.content ? theirs : ours).object->clone();
    } else {
        return std::nullopt;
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
