#include "engine/merge/scene_diff.h"

#include "engine/core/single_line.h"
#include "engine/format/json_writer.h"
#include "engine/geometry/solids/room.h"
#include "engine/merge/outline_alignment.h"
#include "engine/merge/snapshot.h"
#include "engine/merge/value_merge.h"
#include "engine/scene/mesh.h"
#include "engine/scene/nodes/prefab.h"

#include <fmt/ranges.h>

namespace diorama {

namespace {

/// Compares two scenes object by object. An object whose type changed counts as removed and added.
class Differ {
public:
    Differ(const Scene& before, const Scene& after, const Path& beforeFolder, const Path& afterFolder)
        : m_before(before), m_after(after), m_beforeFolder(beforeFolder), m_afterFolder(afterFolder) {}

    std::vector<ObjectChange> run() {
        for (const Id id : idsIn({&m_after, &m_before})) {
            const Snapshot before(m_before, id);
            const Snapshot after(m_after, id);
            if (before.typeName() != after.typeName()) {
                notePresence(ObjectChange::Removed, before, m_before);
                notePresence(ObjectChange::Added, after, m_after);
            } else if (std::vector<std::string> details = compare(before, after); !details.empty()) {
                m_changes.push_back({ObjectChange::Changed, after.object->description(), std::move(details)});
            }
        }
        return std::move(m_changes);
    }

private:
    void notePresence(ObjectChange::Kind kind, const Snapshot& snapshot, const Scene& scene) {
        if (snapshot.object) {
            m_changes.push_back({kind, snapshot.object->description()});
            if (snapshot.location.parent) {
                m_changes.back().details.push_back("in " + parentInWords(scene, snapshot.location.parent));
            }
        }
    }

    std::vector<std::string> compare(const Snapshot& before, const Snapshot& after) {
        m_details.clear();
        if (before.location.parent != after.location.parent) {
            m_details.push_back(fmt::format("parent: from {} to {}", parentInWords(m_before, before.location.parent),
                                            parentInWords(m_after, after.location.parent)));
        } else if (before.location.order != after.location.order) {
            m_details.emplace_back("order: it has another place among its siblings");
        }

        if (!samePath(before.content, after.content)) {
            if (dynamic_cast<const Mesh*>(after.object)) {
                m_details.emplace_back("its vertices or their file changed");
            } else {
                m_details.push_back(fmt::format("file: from {} to {}", toJson(before.content), toJson(after.content)));
            }
        }

        if (before.values != after.values && after.object->type().find("outline")) {
            const std::array<std::string, 2> keys{"outline", "walls"};
            compareRecords(&after.object->type(), "", without(before.values, keys), without(after.values, keys));
            compareOutlines(before.values, after.values);
        } else if (before.values != after.values && dynamic_cast<const Prefab*>(after.object)) {
            // These two are the editor's notes on an edit in place, of which "open" tells already.
            const std::array<std::string, 2> keys{"openHash", "openResources"};
            compareRecords(&after.object->type(), "", without(before.values, keys), without(after.values, keys));
        } else if (before.values != after.values) {
            compareRecords(&after.object->type(), "", before.values, after.values);
        }
        // The root stands for the file's unknown sections too.
        if (!after.object->id) {
            compareRecords(nullptr, "", m_before.unknownSections(), m_after.unknownSections());
        }
        return m_details;
    }

    /// Names each corner that came, went or moved, and each wall whose surfaces changed. Corners count from 1.
    void compareOutlines(const Record& before, const Record& after) {
        const Outline old = outlineAmong(before);
        const Outline now = outlineAmong(after);
        const auto words = [](const Vec2& corner) { return fmt::format("({}, {})", corner.x, corner.y); };

        const std::vector<std::optional<std::size_t>> matches = matchCorners(old, now);
        for (std::size_t i = 0; i < old.size(); ++i) {
            if (std::ranges::count(matches, std::optional(i)) == 0) {
                m_details.push_back(fmt::format("outline: the corner at {} is removed", words(old[i])));
            }
        }

        // A new wall is compared with the one that it was split from.
        std::size_t source = 0;
        for (std::size_t i = 0; i < now.size(); ++i) {
            source = matches[i].value_or(source);
            if (!matches[i]) {
                m_details.push_back(fmt::format("outline: corner {} is added at {}", i + 1, words(now[i])));
            } else if (old[source] != now[i]) {
                m_details.push_back(
                    fmt::format("outline: corner {} moved from {} to {}", i + 1, words(old[source]), words(now[i])));
            }
            compareRecords(&WallSurfaces::staticType(), fmt::format("walls/{}/", i), wallAmong(before, source),
                           wallAmong(after, i));
        }
    }

    [[nodiscard]] bool samePath(const std::string& before, const std::string& after) const {
        return before == after ||
               (m_beforeFolder / before).lexically_normal() == (m_afterFolder / after).lexically_normal();
    }

    void compareRecords(const Type* type, const std::string& prefix, const Record& before, const Record& after) {
        const MemberIndex membersBefore(before);
        const MemberIndex membersAfter(after);
        for (const std::string& key : keysOf({&before, &after})) {
            const Property* property = type ? type->find(key) : nullptr;
            const auto valueIn = [&](const MemberIndex& members) -> const Value& {
                static const Value none;
                if (const Value* member = members.find(key)) {
                    return *member;
                }
                return property ? property->defaultValue : none;
            };
            compareValues(property, prefix + key, valueIn(membersBefore), valueIn(membersAfter));
        }
    }

    void compareValues(const Property* property, const std::string& path, const Value& before, const Value& after) {
        if (sameValue(before, after) ||
            (property && property->path && samePath(before.as<std::string>(), after.as<std::string>()))) {
            return;
        }

        // Records, and lists of records that kept their length, are compared in detail. Anything else is one change.
        const List& items = before.as<List>();
        if (before.get<Record>() && after.get<Record>()) {
            compareRecords(property ? property->record : nullptr, path + '/', before.as<Record>(), after.as<Record>());
        } else if (!items.empty() && items.front().get<Record>() && items.size() == after.as<List>().size()) {
            for (std::size_t i = 0; i < items.size(); ++i) {
                compareValues(property ? property->element.get() : nullptr, fmt::format("{}/{}", path, i), items[i],
                              after.as<List>()[i]);
            }
        } else {
            const auto words = [](const Value& value, const Scene& scene) {
                return value.isNull() ? "none" : valueInWords(value, scene);
            };
            m_details.push_back(fmt::format("{}: from {} to {}", path, words(before, m_before), words(after, m_after)));
        }
    }

    const Scene& m_before;
    const Scene& m_after;
    const Path& m_beforeFolder;
    const Path& m_afterFolder;
    std::vector<ObjectChange> m_changes;
    std::vector<std::string> m_details;
};

constexpr std::array<std::string_view, 3> changeVerbs{"added", "removed", "changed"};

} // namespace

std::vector<ObjectChange> diffScenes(const Scene& before, const Scene& after, const Path& beforeFolder,
                                     const Path& afterFolder) {
    return Differ(before, after, beforeFolder, afterFolder).run();
}

std::string changesInWords(std::span<const ObjectChange> changes) {
    std::string text;
    for (const ObjectChange& change : changes) {
        text += fmt::format("{} {}", changeVerbs[change.kind], singleLine(change.object));
        for (const std::string& detail : change.details) {
            text += (change.kind == ObjectChange::Changed ? "\n    " : " ") + singleLine(detail);
        }
        text += '\n';
    }
    return text;
}

std::string changeCounts(std::span<const ObjectChange> changes) {
    std::vector<std::string> parts;
    for (const auto kind : {ObjectChange::Added, ObjectChange::Removed, ObjectChange::Changed}) {
        if (const auto count = std::ranges::count(changes, kind, &ObjectChange::kind); count > 0) {
            parts.push_back(fmt::format("{} {}", count, changeVerbs[kind]));
        }
    }
    return parts.empty() ? "no changes" : fmt::format("{}", fmt::join(parts, ", "));
}

} // namespace diorama
