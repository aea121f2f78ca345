#include "engine/io/compare/scene_merge.h"

#include "engine/core/assert.h"
#include "engine/io/compare/snapshot.h"
#include "engine/io/compare/value_merge.h"

#include <fmt/ranges.h>

namespace diorama {

namespace {

void collectLinks(const Value& value, std::vector<Id>& ids) {
    if (value.as<Id>()) {
        ids.push_back(value.as<Id>());
    }
    for (const Value& item : value.as<List>()) {
        collectLinks(item, ids);
    }
    for (const auto& [key, member] : value.as<Record>()) {
        collectLinks(member, ids);
    }
}

/// Merges each object by itself, then mends what only shows in the whole: missing parents and resources, and cycles.
class SceneMerger {
public:
    SceneMerger(const Scene& base, const Scene& ours, const Scene& theirs)
        : m_base(base), m_ours(ours), m_theirs(theirs) {}

    MergedScene run() {
        for (const Id id : idsIn({&m_ours, &m_theirs})) {
            mergeObject(id);
        }
        // Both of these add to the list as it is walked.
        for (std::size_t i = 0; i < m_order.size(); ++i) {
            keepWhatItNeeds(m_order[i]);
            if (i + 1 == m_order.size()) {
                breakCycles();
            }
        }
        Scene scene = assemble();
        return {std::move(scene), std::move(m_conflicts)};
    }

private:
    struct Merged {
        std::unique_ptr<Object> object;
        Location location;
        /// Resources that only the losing side of a conflict refers to.
        std::vector<Id> reserved;
    };

    Merged& keep(const Snapshot& version, Id id) {
        m_order.push_back(id);
        Merged& merged = m_merged[id] = {version.object->clone(), version.location};
        merged.object->id = id;
        return merged;
    }

    void conflict(MergeConflict::Kind kind, const Object& object, std::vector<std::string> path, Value other,
                  const std::string& what) {
        std::string message =
            fmt::format("{}: {}{}{}", object.description(), fmt::join(path, "/"), path.empty() ? "" : ": ", what);
        m_conflicts.push_back({kind, object.id, std::move(path), std::move(other), std::move(message)});
    }

    void mergeObject(Id id) {
        const Snapshot base(m_base, id);
        const Snapshot ours(m_ours, id);
        const Snapshot theirs(m_theirs, id);
        if (!ours.object || !theirs.object) {
            const Snapshot& only = ours.object ? ours : theirs;
            if (!only.resembles(base)) {
                keep(only, id);
            }
            if (base.object && !only.resembles(base)) {
                conflict(MergeConflict::Deleted, *only.object, {}, {},
                         fmt::format("{} deleted it, and {} changed its {}; it is kept",
                                     ours.object ? "theirs" : "ours", ours.object ? "ours" : "theirs",
                                     changedKeys(base, only)));
            }
        } else if (ours.typeName() == theirs.typeName()) {
            mergeVersions(base, ours, theirs);
        } else if (ours.resembles(base) || theirs.resembles(base)) {
            keep(ours.resembles(base) ? theirs : ours, id);
        } else {
            keep(ours, id);
            keepBeside(*ours.object, theirs, "type");
        }
    }

    static std::string changedKeys(const Snapshot& base, const Snapshot& side) {
        std::vector<std::string> keys = keysOf({&base.values, &side.values});
        std::erase_if(keys, [&](const std::string& key) {
            return sameValue(memberOf(base.values, key), memberOf(side.values, key));
        });
        if (base.location.parent != side.location.parent) {
            keys.emplace_back("parent");
        }
        return keys.empty() ? "content" : fmt::format("{}", fmt::join(keys, ", "));
    }

    void keepBeside(const Object& ours, const Snapshot& theirs, const std::string& key) {
        const Id copy = Id::random();
        keep(theirs, copy).object->name += " (theirs)";
        conflict(MergeConflict::Content, ours, {key}, copy.text(),
                 fmt::format("both changed it; ours is kept, and theirs is there as {}", copy.text()));
    }

    void mergeVersions(const Snapshot& base, const Snapshot& ours, const Snapshot& theirs) {
        const Object& object = *ours.object;
        Merged& merged = keep(ours.content == base.content ? theirs : ours, object.id);
        if (ours.content != theirs.content && ours.content != base.content && theirs.content != base.content) {
            keepBeside(object, theirs, "file");
        }
        const auto differs = [&](std::span<const std::string> path, const Value& ourValue, const Value& theirValue) {
            collectLinks(theirValue, merged.reserved);
            conflict(MergeConflict::Differs, object, {path.begin(), path.end()}, theirValue,
                     fmt::format("ours is {} and theirs is {}; ours is kept", valueInWords(ourValue, m_ours),
                                 valueInWords(theirValue, m_theirs)));
        };
        writeValues(*merged.object, object.type(), mergeRecords(base.values, ours.values, theirs.values, differs));
        if (!object.id) {
            m_sections =
                mergeRecords(m_base.unknownSections(), m_ours.unknownSections(), m_theirs.unknownSections(), differs);
        }

        const bool weMoved = !base.object || ours.location.parent != base.location.parent;
        const bool theyMoved = !base.object || theirs.location.parent != base.location.parent;
        const bool takeTheirs = !weMoved && (theyMoved || ours.location.order == base.location.order);
        merged.location = takeTheirs ? theirs.location : ours.location;
        if (weMoved && theyMoved && ours.location.parent != theirs.location.parent) {
            conflict(MergeConflict::Parent, object, {"parent"}, theirs.location.parent.text(),
                     fmt::format("ours is {} and theirs is {}; ours is kept",
                                 valueInWords(ours.location.parent, m_ours),
                                 valueInWords(theirs.location.parent, m_theirs)));
        }
    }

    void keepWhatItNeeds(Id id) {
        Merged& user = m_merged.at(id);
        const auto revive = [&](Id needed, std::string_view use) {
            const bool weHaveIt = m_ours.find(needed) != nullptr;
            if (m_merged.contains(needed) || (!weHaveIt && !m_theirs.find(needed))) {
                return;
            }
            const Object& object = *keep(Snapshot(weHaveIt ? m_ours : m_theirs, needed), needed).object;
            // Nobody chooses to delete a mesh or an image: it goes with its last user.
            if (!use.empty() && !dynamic_cast<const Asset*>(&object)) {
                conflict(MergeConflict::Deleted, object, {}, {},
                         fmt::format("{} deleted it, but {} {} {}; it is kept", weHaveIt ? "theirs" : "ours",
                                     user.object->description(), use, weHaveIt ? "in ours" : "in theirs"));
            }
        };
        revive(user.location.parent, "has it as its parent");
        for (const Id resource : referencesOf(*user.object)) {
            revive(resource, "uses it");
        }
        for (const Id resource : user.reserved) {
            if (m_theirs.find<Resource>(resource)) {
                revive(resource, {});
            }
        }
    }

    /// Our tree has no cycle, so each cycle holds a node that took their parent. Giving it ours again ends in a tree.
    void breakCycles() {
        std::unordered_map<Id, std::size_t> visitedFrom;
        for (std::size_t start = 0; start < m_order.size(); ++start) {
            Id id = m_order[start];
            while (id && m_merged.contains(id) && visitedFrom.emplace(id, start).second) {
                id = m_merged.at(id).location.parent;
            }
            if (id && m_merged.contains(id) && visitedFrom.at(id) == start) {
                undoTheirMoveIn(id);
                visitedFrom.clear();
                start = static_cast<std::size_t>(-1);
            }
        }
    }

    void undoTheirMoveIn(Id cycle) {
        Id id = cycle;
        const auto tookTheirs = [&] {
            return m_ours.find(id) && Snapshot(m_ours, id).location.parent != m_merged.at(id).location.parent;
        };
        do {
            id = m_merged.at(id).location.parent;
        } while (!tookTheirs() && id != cycle);
        Merged& node = m_merged.at(id);
        conflict(MergeConflict::Parent, *node.object, {"parent"}, node.location.parent.text(),
                 fmt::format("theirs is {}, which would form a cycle with our changes; ours is kept",
                             valueInWords(node.location.parent, m_theirs)));
        node.location = tookTheirs() ? Snapshot(m_ours, id).location : Location{{}, node.location.order};
        keepWhatItNeeds(id);
    }

    /// Only files edited by other means can give an id another type, and leave an object with a parent or a resource
    /// that it cannot have.
    void add(Scene& scene, Merged& merged) {
        Object& object = *merged.object;
        bool fits = scene.find<Node>(merged.location.parent) != nullptr;
        merged.location.parent = fits ? merged.location.parent : Id();
        visitReferences(object, object.type(), [&](Reference& reference, std::string_view target) {
            const auto* resource = scene.find<Resource>(reference.id);
            if (!resource || (resource->typeName() != target && resource->typeName() == resource->type().name)) {
                reference = {};
                fits = false;
            }
        });
        if (!fits) {
            conflict(MergeConflict::Content, object, {}, {},
                     "its parent or a resource became another type of object, and is left off");
        }
        if (object.id) {
            const bool added = scene.add(std::move(merged.object), merged.location).has_value();
            DIORAMA_ASSERT(added);
        }
    }

    Scene assemble() {
        Scene scene;
        std::vector<Id> pending;
        std::unordered_multimap<Id, Id> children;
        for (const Id id : m_order) {
            if (const Merged& merged = m_merged.at(id); !dynamic_cast<Spatial*>(merged.object.get())) {
                pending.push_back(id);
            } else if (id) {
                children.emplace(merged.location.parent, id);
            }
        }
        std::ranges::stable_partition(pending, [&](Id id) { return referencesOf(*m_merged.at(id).object).empty(); });
        pending.emplace_back();
        for (std::size_t i = 0; i < pending.size(); ++i) {
            add(scene, m_merged.at(pending[i]));
            const auto [first, last] = children.equal_range(pending[i]);
            std::transform(first, last, std::back_inserter(pending), [](const auto& entry) { return entry.second; });
        }
        applySettings(scene, *m_merged.at({}).object);
        scene.update();
        return scene;
    }

    void applySettings(Scene& scene, const Object& settings) {
        for (const Property& property : settings.type().properties) {
            const bool accepted = scene.set({}, property.key, property.get(settings)).has_value();
            DIORAMA_ASSERT(accepted);
        }
        scene.keepUnknown(settings.unknown ? *settings.unknown : Record(), std::move(m_sections));
        std::vector<MergeConflict> open = conflictsOf(scene);
        open.insert(open.end(), m_conflicts.begin(), m_conflicts.end());
        std::ignore = scene.set({}, "conflicts", conflictsValue(open));
    }

    const Scene& m_base;
    const Scene& m_ours;
    const Scene& m_theirs;
    std::unordered_map<Id, Merged> m_merged;
    std::vector<Id> m_order;
    Record m_sections;
    std::vector<MergeConflict> m_conflicts;
};

} // namespace

MergedScene mergeScenes(const Scene& base, const Scene& ours, const Scene& theirs) {
    return SceneMerger(base, ours, theirs).run();
}

} // namespace diorama
