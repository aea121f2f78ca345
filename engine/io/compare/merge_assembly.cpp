#include "engine/io/compare/merge_draft.h"
#include "engine/scene/prefab.h"
#include "engine/scene/property_path.h"

namespace diorama {

namespace {

/// A parent can have stopped taking children: one side finished editing a prefab in place, or a file was edited by
/// other means and gave the id another type. The same can happen to a resource.
void leaveOffWhatCannotHold(MergeDraft& draft, const Scene& scene, MergeDraft::Entry& entry) {
    Object& object = *entry.object;

    const auto* parent = scene.find<Node>(entry.location.parent);
    if (!parent || (parent->asPrefab() && !parent->asPrefab()->open)) {
        entry.location.parent = {};
        draft.addConflict(MergeConflict::Content, object, {}, {},
                          "its parent can no longer have children, so it is at the top level");
    }

    bool lostResource = false;
    visitReferences(object, object.type(), [&](Reference& reference, std::string_view target) {
        const auto* resource = scene.find<Resource>(reference.id);
        const bool isUnknownType = resource && resource->typeName() != resource->type().name;
        if (!resource || !(resource->type().is(target) || isUnknownType)) {
            reference = {};
            lostResource = true;
        }
    });
    if (lostResource) {
        draft.addConflict(MergeConflict::Content, object, {}, {},
                          "a resource that it uses became another type of object, and is left off");
    }
}

/// Resources, each after those that it refers to, then the settings, then the tree from the top.
std::vector<Id> orderOfAddition(const MergeDraft& draft) {
    std::vector<Id> ids;
    std::unordered_multimap<Id, Id> children;
    for (const Id id : draft.order) {
        if (const MergeDraft::Entry& entry = draft.entries.at(id); !dynamic_cast<Spatial*>(entry.object.get())) {
            ids.push_back(id);
        } else if (id) {
            children.emplace(entry.location.parent, id);
        }
    }
    std::ranges::stable_partition(ids, [&](Id id) { return referencesOf(*draft.entries.at(id).object).empty(); });

    ids.emplace_back();
    for (std::size_t i = 0; i < ids.size(); ++i) {
        const auto [first, last] = children.equal_range(ids[i]);
        std::transform(first, last, std::back_inserter(ids), [](const auto& child) { return child.second; });
    }
    return ids;
}

/// The child that a switch node shows, or none.
Id shownChild(const Scene& scene, Id id) {
    const auto* node = scene.find<Node>(id);
    if (!node || node->typeName() != "switch") {
        return {};
    }
    const double number = valueAt(*node, "active").as<double>();
    if (number < 1 || number > static_cast<double>(node->children().size())) {
        return {};
    }
    return node->children()[static_cast<std::size_t>(number) - 1]->id;
}

/// A switch node names its child by number, and the merge may have given that child another.
Result<> followShownChild(MergeDraft& draft, Scene& scene, const Node& node) {
    const auto shown = draft.scenes.map([&](const Scene& version) { return shownChild(version, node.id); });
    if (!shown.ours || !shown.theirs) {
        return {};
    }
    const auto numberOf = [&](Id child) {
        const auto found = std::ranges::find(node.children(), child, &Spatial::id);
        return found == node.children().end() ? Value() : Value(static_cast<int>(found - node.children().begin()) + 1);
    };

    std::erase_if(draft.conflicts, [&](const MergeConflict& conflict) {
        return conflict.object == node.id && conflict.path == std::vector<std::string>{"active"};
    });
    if (shown.ours != shown.base && shown.theirs != shown.base && shown.ours != shown.theirs) {
        draft.addConflict(MergeConflict::Differs, node, {"active"}, numberOf(shown.theirs),
                          fmt::format("ours shows {} and theirs shows {}; ours is kept",
                                      valueInWords(shown.ours, draft.scenes.ours),
                                      valueInWords(shown.theirs, draft.scenes.theirs)));
    }

    const Value number = numberOf(shown.ours != shown.base ? shown.ours : shown.theirs);
    if (number.isNull()) {
        draft.addConflict(MergeConflict::Content, node, {"active"}, {},
                          "one side shows a child that the other took away");
        return {};
    }
    DIORAMA_TRY(scene.set(node.id, "active", number));
    return {};
}

} // namespace

Result<Scene> assembleDraft(MergeDraft& draft) {
    Scene scene;
    for (const Id id : orderOfAddition(draft)) {
        MergeDraft::Entry& entry = draft.entries.at(id);
        leaveOffWhatCannotHold(draft, scene, entry);
        if (id) {
            DIORAMA_TRY(scene.add(std::move(entry.object), entry.location));
        }
    }

    const Object& settings = *draft.entries.at({}).object;
    for (const Property& property : settings.type().properties) {
        DIORAMA_TRY(scene.set({}, property.key, property.get(settings)));
    }
    scene.keepUnknown(settings.unknown ? *settings.unknown : Record(), std::move(draft.unknownSections));
    scene.update();

    for (const Id id : draft.order) {
        if (const auto* node = scene.hasChoosers() ? scene.find<Node>(id) : nullptr) {
            DIORAMA_TRY(followShownChild(draft, scene, *node));
        }
    }

    std::vector<MergeConflict> open = conflictsOf(scene);
    open.insert(open.end(), draft.conflicts.begin(), draft.conflicts.end());
    DIORAMA_TRY(scene.set({}, "conflicts", conflictsValue(open)));
    scene.update();
    return scene;
}

} // namespace diorama
