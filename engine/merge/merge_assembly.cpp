#include "engine/geometry/skin/skin.h"
#include "engine/geometry/skin/skin_queries.h"
#include "engine/merge/list_rules.h"
#include "engine/merge/merge_draft.h"
#include "engine/reflect/property_path.h"
#include "engine/scene/nodes/prefab.h"

namespace diorama {

namespace {

/// Detaches an entry from a parent or a resource that no longer fits, and lists a conflict. That happens when one side
/// finished editing a prefab in place, or a file was edited by other means and gave an id another type.
void dropInvalidReferences(MergeDraft& draft, const Scene& scene, MergeDraft::Entry& entry) {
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

/// Returns the resources, each after those that it refers to, then the root, and then the tree breadth first.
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

bool isSwitch(const Object* object) {
    return object && object->typeName() == "switch";
}

/// Returns the child that a switch node shows, or a null id. Its children are numbered from 1.
Id shownChild(const Scene& scene, Id id) {
    const auto* node = scene.find<Node>(id);
    const double number = isSwitch(node) ? valueAt(*node, "active").as<double>() : 0;
    if (number < 1 || number > static_cast<double>(node->children().size())) {
        return {};
    }
    return node->children()[static_cast<std::size_t>(number) - 1]->id;
}

/// A switch node names its child by number, and the merge may have given that child another.
Result<> followShownChild(MergeDraft& draft, Scene& scene, const Node& node) {
    const auto shown = draft.scenes.map([&](const Scene& version) { return shownChild(version, node.id); });
    const auto mergedNumber = [&](const Scene& side) {
        const Id child = shownChild(side, node.id);
        if (!child) {
            return valueAt(*side.find(node.id), "active");
        }
        const auto found = std::ranges::find(node.children(), child, &Spatial::id);
        if (found == node.children().end()) {
            return Value();
        }
        return Value(static_cast<int>(found - node.children().begin()) + 1);
    };

    // A conflict between the two numbers is replaced by one between the children that they name.
    std::erase_if(draft.conflicts, [&](const MergeConflict& conflict) {
        return conflict.object == node.id && conflict.path == std::vector<std::string>{"active"};
    });
    if (shown.ours != shown.base && shown.theirs != shown.base && shown.ours != shown.theirs) {
        draft.addConflict(MergeConflict::Differs, node, {"active"}, mergedNumber(draft.scenes.theirs),
                          fmt::format("ours shows {} and theirs shows {}; ours is kept",
                                      valueInWords(shown.ours, draft.scenes.ours),
                                      valueInWords(shown.theirs, draft.scenes.theirs)));
    }
    if (!shown.ours && !shown.theirs) {
        return {};
    }

    const Value number = mergedNumber(shown.ours != shown.base ? draft.scenes.ours : draft.scenes.theirs);
    if (number.isNull()) {
        draft.addConflict(MergeConflict::Content, node, {"active"}, {},
                          "one side shows a child that the other took away");
        return {};
    }
    DIORAMA_TRY(scene.set(node.id, "active", number));
    return {};
}

/// Lists a conflict if one side animated a switch's number and its children have changed. Such keys cannot be
/// renumbered, because the number would pass through other children between them.
void checkKeyedChildren(MergeDraft& draft, const Node& node) {
    const auto keysOnActive = [&](const Scene& version) {
        const Object* same = version.find(node.id);
        List tracks = same ? valueAt(*same, "controllers").as<List>() : List();
        std::erase_if(tracks, [](const Value& track) { return memberOf(track.as<Record>(), "property") != "active"; });
        return tracks;
    };

    for (const Scene* side : {&draft.scenes.ours, &draft.scenes.theirs}) {
        const auto& children = side->find<Node>(node.id)->children();
        const bool keepsNumbers = children.size() <= node.children().size() &&
                                  std::equal(children.begin(), children.end(), node.children().begin(),
                                             [](const Spatial* a, const Spatial* b) { return a->id == b->id; });
        if (!keepsNumbers && keysOnActive(*side) != keysOnActive(draft.scenes.base)) {
            draft.addConflict(MergeConflict::Content, node, {"controllers"}, {},
                              "one side keyed which child shows, and the other changed the children; check the keys");
            return;
        }
    }
}

/// Lists a conflict if the merge has several prefabs open for editing, and more than either side had.
void checkOpenPrefabs(MergeDraft& draft, const Scene& scene) {
    const auto openIn = [](const Scene& version) { return std::ranges::count(version.prefabs(), true, &Prefab::open); };
    const auto maxOpen = std::max<std::ptrdiff_t>({1, openIn(draft.scenes.ours), openIn(draft.scenes.theirs)});
    if (openIn(scene) <= maxOpen) {
        return;
    }

    for (const Id id : draft.order) {
        const auto* ours = draft.scenes.ours.find<Prefab>(id);
        if (const auto* prefab = scene.find<Prefab>(id); prefab && prefab->open && !(ours && ours->open)) {
            draft.addConflict(MergeConflict::Content, *prefab, {"open"}, {},
                              "each side is editing a prefab in place; finish one, and then the other");
        }
    }
}

bool isIdleCutter(const Scene& scene, Id id) {
    const auto* solid = scene.find<Solid>(id);
    const SkinBody* body = solid && solid->cuts && Skin::of(scene) ? Skin::of(scene)->bodyOf(*solid) : nullptr;
    return body && !cutsAnything(*Skin::of(scene), *body);
}

/// Lists a conflict for each door that one side put in a wall which the other took away from there.
void checkStrandedCutters(MergeDraft& draft, const Scene& scene) {
    for (const Id id : draft.order) {
        if (isIdleCutter(scene, id) && !isIdleCutter(draft.scenes.ours, id) && !isIdleCutter(draft.scenes.theirs, id)) {
            draft.addConflict(MergeConflict::Deleted, *scene.find(id), {}, {},
                              "it cuts nothing, because the other side moved or removed its wall; it is kept");
        }
    }
}

/// Returns the conflicts that earlier merges left open. One that is about an item of a list takes that item's new
/// number, and is dropped if the item is gone.
std::vector<MergeConflict> earlierConflicts(const MergeDraft& draft, const Scene& scene) {
    const std::vector<MergeConflict> ours = conflictsOf(draft.scenes.ours);

    std::vector<MergeConflict> kept;
    for (MergeConflict& conflict : conflictsOf(scene)) {
        const bool isOurs = std::ranges::count(ours, conflict.message, &MergeConflict::message) > 0;
        const Snapshot before(isOurs ? draft.scenes.ours : draft.scenes.theirs, conflict.object);
        const Snapshot after(scene, conflict.object);
        if (conflict.path.size() > 1 && before.object && after.object) {
            const std::optional<std::string> step =
                renumberedStep(after.object->type(), conflict.path[0], conflict.path[1], before.values, after.values);
            if (!step) {
                continue;
            }
            conflict.path[1] = *step;
        }
        kept.push_back(std::move(conflict));
    }
    return kept;
}

} // namespace

Result<Scene> assembleDraft(MergeDraft& draft) {
    Scene scene;
    for (const Id id : orderOfAddition(draft)) {
        MergeDraft::Entry& entry = draft.entries.at(id);
        dropInvalidReferences(draft, scene, entry);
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
        if (scene.hasSwitches() && isSwitch(scene.find(id)) && isSwitch(draft.scenes.ours.find(id)) &&
            isSwitch(draft.scenes.theirs.find(id))) {
            DIORAMA_TRY(followShownChild(draft, scene, *scene.find<Node>(id)));
            checkKeyedChildren(draft, *scene.find<Node>(id));
        }
    }
    checkOpenPrefabs(draft, scene);
    checkStrandedCutters(draft, scene);

    std::vector<MergeConflict> open = earlierConflicts(draft, scene);
    open.insert(open.end(), draft.conflicts.begin(), draft.conflicts.end());
    DIORAMA_TRY(scene.set({}, "conflicts", conflictsValue(open)));
    scene.update();
    return scene;
}

} // namespace diorama
