#include "engine/merge/scene_merge.h"

#include "engine/merge/merge_draft.h"
#include "engine/merge/object_links.h"
#include "engine/merge/object_merge.h"
#include "engine/merge/solid_merge.h"

#include <fmt/ranges.h>

namespace diorama {

namespace {

std::string changedKeysInWords(const Snapshot& base, const Snapshot& side) {
    std::vector<std::string> keys = keysOf({&base.values, &side.values});
    std::erase_if(keys, [&](const std::string& key) {
        return sameValue(memberOf(base.values, key), memberOf(side.values, key));
    });
    if (base.location.parent != side.location.parent) {
        keys.emplace_back("parent");
    }
    return keys.empty() ? "content" : fmt::format("{}", fmt::join(keys, ", "));
}

/// The solids that one side cut into pieces.
struct SideCuts {
    SideCuts(const Scene& base, const Scene& side) : wholeOf(piecesCutIn(base, side)) {
        for (const auto& [piece, whole] : wholeOf) {
            wholes.insert(whole);
        }
    }

    /// This maps each piece to the solid that it was cut from.
    IdMap wholeOf;
    std::unordered_set<Id> wholes;
};

/// Fills a draft by merging each object by itself.
class DraftWriter {
public:
    explicit DraftWriter(MergeDraft& draft)
        : m_draft(draft), m_scenes(draft.scenes), m_ourCuts(m_scenes.base, m_scenes.ours),
          m_theirCuts(m_scenes.base, m_scenes.theirs) {}

    void run() {
        for (const Id id : idsIn({&m_scenes.ours, &m_scenes.theirs})) {
            const Versions<Snapshot> versions = snapshotsOf(id);
            if (versions.ours.object && versions.theirs.object) {
                addShared(versions.view());
            } else if (versions.base.object) {
                addUnlessDeleted(versions.view());
            } else {
                addNew(versions.view());
            }
        }

        // A group that is kept keeps what was in it. This comes last, so that those objects are first merged by
        // themselves.
        for (const Snapshot& kept : m_keptThoughDeleted) {
            m_draft.keepDescendants(kept);
        }

        MergedValues sections = mergeValues(nullptr, m_scenes.map(&Scene::unknownSections));
        m_draft.unknownSections = std::move(sections.values);
        listValueConflicts(m_draft.entries.at({}), std::move(sections.conflicts));
    }

private:
    [[nodiscard]] Versions<Snapshot> snapshotsOf(Id id) const {
        return m_scenes.map([id](const Scene& scene) { return Snapshot(scene, id); });
    }

    /// One side deleted the object. It is kept, with a conflict, only if the other side changed it.
    void addUnlessDeleted(Versions<const Snapshot&> versions) {
        const bool weHaveIt = versions.ours.object != nullptr;
        const Snapshot& only = weHaveIt ? versions.ours : versions.theirs;
        if (only.resembles(versions.base)) {
            return;
        }

        m_draft.keep(only);
        m_keptThoughDeleted.push_back(only);
        m_draft.addConflict(MergeConflict::Deleted, *only.object, {}, {},
                            fmt::format("{} deleted it, and {} changed its {}; it is kept",
                                        weHaveIt ? "theirs" : "ours", weHaveIt ? "ours" : "theirs",
                                        changedKeysInWords(versions.base, only)));
    }

    /// A piece that one side cut from a solid takes on what the other side did to that solid.
    void addNew(Versions<const Snapshot&> versions) {
        const bool isOurs = versions.ours.object != nullptr;
        const Snapshot& added = isOurs ? versions.ours : versions.theirs;
        const SideCuts& cuts = isOurs ? m_ourCuts : m_theirCuts;
        const auto cut = cuts.wholeOf.find(added.object->id);
        if (cut == cuts.wholeOf.end() || !addMergedPiece(added, cut->second, isOurs)) {
            m_draft.keep(added);
        }
    }

    /// Merges a piece as if it were its side's version of the whole solid. Returns false, and adds nothing, if the
    /// other side made no change that a piece can take on.
    bool addMergedPiece(const Snapshot& added, Id wholeId, bool isOurs) {
        Versions<Snapshot> whole = snapshotsOf(wholeId);
        const Snapshot& other = isOurs ? whole.theirs : whole.ours;
        if (!other.object || other.resembles(whole.base) || isReshaped(whole.base, other)) {
            return false;
        }

        Snapshot& cutter = isOurs ? whole.ours : whole.theirs;
        cutter = added;
        std::optional<MergedObject> piece = mergeObject(whole.view());
        if (!piece) {
            return false;
        }

        // Each piece has a name of its own.
        piece->object->id = added.object->id;
        piece->object->name = added.object->name;
        std::erase_if(piece->conflicts, [](const ValueConflict& each) { return each.path[0] == "name"; });
        addMerged(std::move(*piece), whole.view());
        return true;
    }

    /// Says why the two versions of a solid cannot be mixed, or returns an empty text. Pieces cannot follow a new
    /// shape.
    [[nodiscard]] std::string clashOfCuts(Versions<const Snapshot&> versions) const {
        const Id id = versions.ours.object->id;
        if (m_theirCuts.wholes.contains(id) && isReshaped(versions.base, versions.ours)) {
            return "ours reshaped it, and theirs cut it into pieces, which are there too";
        }
        if (m_ourCuts.wholes.contains(id) && isReshaped(versions.base, versions.theirs)) {
            return "ours cut it into pieces, and theirs reshaped it";
        }
        return {};
    }

    /// Adds an object that both sides have.
    void addShared(Versions<const Snapshot&> versions) {
        const auto& [base, ours, theirs] = versions;
        if (ours.typeName() != theirs.typeName() && (ours.resembles(base) || theirs.resembles(base))) {
            m_draft.keep(ours.resembles(base) ? theirs : ours);
            return;
        }

        std::optional<MergedObject> merged = mergeObject(versions, clashOfCuts(versions));
        if (!merged) {
            m_draft.keep(ours);
            keepBeside(*ours.object, theirs, "type");
            return;
        }

        addMerged(std::move(*merged), versions);
        if (ours.content != theirs.content && ours.content != base.content && theirs.content != base.content) {
            keepBeside(*ours.object, theirs, "file");
        }
    }

    void addMerged(MergedObject merged, Versions<const Snapshot&> versions) {
        MergeDraft::Entry& entry = m_draft.add(std::move(merged.object), std::move(merged.location));
        listValueConflicts(entry, std::move(merged.conflicts));
        if (!merged.theirPlacement) {
            return;
        }

        const Id ourParent = versions.ours.location.parent;
        const Id theirParent = versions.theirs.location.parent;
        std::string what = "both gave it another place among its siblings; ours is kept";
        if (ourParent != theirParent) {
            what = fmt::format("both moved it: ours is in {} and theirs is in {}; ours is kept",
                               parentInWords(m_scenes.ours, ourParent), parentInWords(m_scenes.theirs, theirParent));
        }
        MergeConflict& conflict =
            m_draft.addConflict(MergeConflict::Parent, *entry.object, {"parent"}, theirParent.text(), what);
        conflict.also = std::move(*merged.theirPlacement);
    }

    void listValueConflicts(MergeDraft::Entry& entry, std::vector<ValueConflict> conflicts) {
        for (ValueConflict& conflict : conflicts) {
            collectIds(conflict.theirs, entry.reserved);
            collectIds(conflict.also, entry.reserved);

            if (conflict.cause.empty()) {
                conflict.cause = fmt::format("ours is {} and theirs is {}", valueInWords(conflict.ours, m_scenes.ours),
                                             valueInWords(conflict.theirs, m_scenes.theirs));
            }
            MergeConflict& listed = m_draft.addConflict(MergeConflict::Differs, *entry.object, std::move(conflict.path),
                                                        std::move(conflict.theirs), conflict.cause + "; ours is kept");
            listed.also = std::move(conflict.also);
        }
    }

    /// Adds their version as a copy with a new id, and lists a conflict over `key`.
    void keepBeside(const Object& ours, const Snapshot& theirs, const std::string& key) {
        std::unique_ptr<Object> copy = theirs.object->clone();
        copy->id = Id::random();
        copy->name += theirCopySuffix;
        const std::string id = m_draft.add(std::move(copy), theirs.location).object->id.text();

        m_draft.addConflict(MergeConflict::Content, ours, {key}, id,
                            fmt::format("both changed it; ours is kept, and theirs is there as {}", id));
    }

    MergeDraft& m_draft;
    Versions<const Scene&> m_scenes;
    SideCuts m_ourCuts;
    SideCuts m_theirCuts;
    std::vector<Snapshot> m_keptThoughDeleted;
};

} // namespace

Result<MergedScene> mergeScenes(const Scene& base, const Scene& ours, const Scene& theirs, const Path& folder) {
    MergeDraft draft{.scenes = {base, ours, theirs}};
    DraftWriter(draft).run();
    mendDraft(draft, folder);

    Result<Scene> scene = assembleDraft(draft);
    DIORAMA_TRY(scene);
    return MergedScene{std::move(*scene), std::move(draft.conflicts)};
}

} // namespace diorama
