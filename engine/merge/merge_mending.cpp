#include "engine/format/prefab_loader.h"
#include "engine/geometry/solids/room.h"
#include "engine/merge/merge_draft.h"
#include "engine/merge/object_links.h"
#include "engine/merge/object_merge.h"

namespace diorama {

namespace {

/// How an object depends on another, which decides what comes back with that one.
enum class Need : std::uint8_t { Parent, Resource, Link, Part };

/// Does the work of mendDraft().
class DraftMender {
public:
    DraftMender(MergeDraft& draft, const Path& folder) : m_draft(draft), m_scenes(draft.scenes), m_folder(folder) {
        for (const Id id : idsIn({&m_scenes.base})) {
            if (!m_draft.entries.contains(id) && sideWith(id)) {
                m_anyDeleted = true;
                if (const auto* prefab = sideWith(id)->find<Prefab>(id)) {
                    m_deletedPrefabs.push_back(prefab);
                }
            }
        }
    }

    void run() {
        // Both steps add to the list as it is walked.
        for (std::size_t i = 0; i < m_draft.order.size(); ++i) {
            keepWhatItNeeds(m_draft.order[i]);
            if (i + 1 == m_draft.order.size()) {
                breakCycles();
            }
        }
    }

private:
    /// Returns the side that has an object: ours if both have it, and null if neither has.
    [[nodiscard]] const Scene* sideWith(Id id) const {
        if (m_scenes.ours.find(id)) {
            return &m_scenes.ours;
        }
        return m_scenes.theirs.find(id) ? &m_scenes.theirs : nullptr;
    }

    [[nodiscard]] const Scene& otherSide(const Scene& side) const {
        return &side == &m_scenes.ours ? m_scenes.theirs : m_scenes.ours;
    }

    [[nodiscard]] const char* nameOf(const Scene& side) const { return &side == &m_scenes.ours ? "ours" : "theirs"; }

    /// Restores an object that one side deleted and `user` needs, and lists a conflict.
    void bringBack(Id needed, const Object& user, Need need) {
        const Scene* side = sideWith(needed);
        if (!side || m_draft.entries.contains(needed)) {
            return;
        }

        const Snapshot version(*side, needed);
        const Object& object = *m_draft.keep(version).object;

        // A room is not the same room without its doors.
        if (need == Need::Link || need == Need::Part || dynamic_cast<const Room*>(&object)) {
            m_draft.keepDescendants(version);
        }

        // Nobody chooses to delete a mesh or an image: it goes with its last user.
        if (dynamic_cast<const Asset*>(&object)) {
            return;
        }

        std::string_view use = "uses it";
        if (need == Need::Parent) {
            use = "has it as its parent";
        } else if (need == Need::Part) {
            use = "may link to a part of it";
        }
        m_draft.addConflict(MergeConflict::Deleted, object, {}, {},
                            fmt::format("{} deleted it, but {} {} in {}; it is kept", nameOf(otherSide(*side)),
                                        user.description(), use, nameOf(*side)));
    }

    void keepWhatItNeeds(Id id) {
        if (!m_anyDeleted) {
            return;
        }
        const MergeDraft::Entry& entry = m_draft.entries.at(id);
        const Object& user = *entry.object;

        bringBack(entry.location.parent, user, Need::Parent);
        for (const Id resource : referencesOf(user)) {
            bringBack(resource, user, Need::Resource);
        }
        followLinks(user);
        for (const Id resource : entry.reserved) {
            if (m_scenes.theirs.find<Resource>(resource)) {
                bringBack(resource, user, Need::Resource);
            }
        }
    }

    void followLinks(const Object& user) {
        const std::vector<Id> named = idsNamedBy(user);

        // Deleting an object leaves the links to it dangling. The side that did so knew of those, but not of new ones.
        const auto isNewTo = [&](const Scene& deleter, Id target) {
            const Object* known = deleter.find(user.id);
            return !known || std::ranges::count(idsNamedBy(*known), target) < std::ranges::count(named, target);
        };

        for (const Id target : named) {
            if (m_draft.entries.contains(target)) {
                continue;
            }
            if (const Scene* side = sideWith(target)) {
                if (isNewTo(otherSide(*side), target)) {
                    bringBack(target, user, Need::Link);
                }
                continue;
            }

            // An id that no version holds is broken already, or is that of a prefab's part.
            if (m_scenes.base.find(target) || packedId(target) != target) {
                continue;
            }
            for (const Prefab* prefab : m_deletedPrefabs) {
                if (isNewTo(otherSide(*sideWith(prefab->id)), target) && mayHavePart(*prefab, target)) {
                    bringBack(prefab->id, user, Need::Part);
                }
            }
        }
    }

    /// Only the prefab's file can tell. If that is not at hand, the safe answer is yes.
    bool mayHavePart(const Prefab& prefab, Id part) {
        if (m_folder.empty()) {
            return true;
        }
        const PrefabHandle file = m_prefabs.load((m_folder / prefab.file).lexically_normal());
        return !file->trouble.empty() || std::ranges::any_of(file->parts, [&](const auto& entry) {
            return entry.first && partId(prefab.id, entry.second) == part;
        });
    }

    /// Our tree has no cycle, so each cycle holds a node that took their parent. Giving it ours again ends in a tree.
    void breakCycles() {
        while (const Id inCycle = findCycle()) {
            undoTheirMoveIn(inCycle);
        }
    }

    /// Returns a node that is its own ancestor, or a null id. It climbs from each node, and marks what it passes with
    /// that node. A climb that meets its own mark has found a cycle.
    [[nodiscard]] Id findCycle() const {
        std::unordered_map<Id, Id> reachedFrom;
        for (const Id start : m_draft.order) {
            Id id = start;
            while (id && m_draft.entries.contains(id) && reachedFrom.emplace(id, start).second) {
                id = m_draft.entries.at(id).location.parent;
            }
            if (id && m_draft.entries.contains(id) && reachedFrom.at(id) == start) {
                return id;
            }
        }
        return {};
    }

    void undoTheirMoveIn(Id cycle) {
        const auto tookTheirs = [this](Id id) {
            const auto* ours = m_scenes.ours.find<Spatial>(id);
            return ours && ours->parent()->id != m_draft.entries.at(id).location.parent;
        };

        // This goes once round the cycle, to find a node that took their parent.
        Id id = cycle;
        do {
            id = m_draft.entries.at(id).location.parent;
        } while (!tookTheirs(id) && id != cycle);

        MergeDraft::Entry& node = m_draft.entries.at(id);
        MergeConflict& conflict =
            m_draft.addConflict(MergeConflict::Parent, *node.object, {"parent"}, node.location.parent.text(),
                                fmt::format("theirs is {}, which would form a cycle with our changes; ours is kept",
                                            valueInWords(node.location.parent, m_scenes.theirs)));
        if (tookTheirs(id)) {
            conflict.also = transformValuesOf(Snapshot(m_scenes.theirs, id));
            node.location = Snapshot(m_scenes.ours, id).location;
            static_cast<Spatial&>(*node.object).local = m_scenes.ours.find<Spatial>(id)->local;
        } else {
            node.location.parent = {};
        }
        keepWhatItNeeds(id);
    }

    MergeDraft& m_draft;
    Versions<const Scene&> m_scenes;
    const Path& m_folder;
    PrefabLoader m_prefabs;
    bool m_anyDeleted = false;
    std::vector<const Prefab*> m_deletedPrefabs;
};

} // namespace

void mendDraft(MergeDraft& draft, const Path& folder) {
    DraftMender(draft, folder).run();
}

} // namespace diorama
