#include "engine/scene/lost_overrides.h"

#include "engine/reflect/codec.h"
#include "engine/scene/links.h"
#include "engine/scene/part_ids.h"

#include <fmt/ranges.h>

#include <filesystem>
#include <map>

namespace diorama {

namespace {

/// How badly a part matches some lost overrides. The part that they were made for probably has the smallest mismatch.
/// Earlier members weigh more.
struct PartMismatch {
    /// A part that holds overrides kept its name, so it is not the one that was renamed.
    bool hasOverrides = false;
    /// Only the parts of a model go by their names, so only they lose overrides to a renaming.
    bool isOutsideModel = false;
    /// A moved part usually still lies nearer to its old place than to that of another.
    double distanceMoved = 0;
    bool isGroup = false;

    friend auto operator<=>(const PartMismatch&, const PartMismatch&) = default;
};

bool comesFromModel(const Spatial& part) {
    const Spatial* above = part.parent();
    while (!above->asPrefab()) {
        above = above->parent();
    }
    return !above->asPrefab()->file.ends_with(".diorama");
}

PartMismatch mismatchOf(const Spatial& part, const LostOverride& lost) {
    PartMismatch mismatch{.hasOverrides = !overridesOf(part).empty(),
                          .isOutsideModel = !comesFromModel(part),
                          .isGroup = part.asNode() != nullptr};
    if (const Value& moved = memberOf(lost.values, "translation"); moved.as<Numbers>().size == 3) {
        mismatch.distanceMoved = distance(Vec3(toVec4(moved)), part.local.translation);
    }
    return mismatch;
}

void redirectLinks(Command& command, const Scene& scene, const IdMap& ids) {
    const auto redirect = [&](const Spatial& spatial, const char* key) {
        if (Value value = spatial.savedValue(*spatial.type().find(key)); renameIds(value, ids)) {
            command.emplace_back(SetValue{spatial.id, key, std::move(value)});
        }
    };

    for (const Spatial* linker : scene.linkers()) {
        redirect(*linker, "properties");
    }
    for (const TypeIndex::Group& group : scene.spatialsByType()) {
        if (group.type->find("scope")) {
            for (const Spatial* spatial : group.spatials) {
                redirect(*spatial, "scope");
            }
        }
    }
}

} // namespace

bool holdsMissingFile(const Prefab& prefab) {
    bool found = false;
    walk(prefab, [&](const Spatial& spatial) {
        if (spatial.fromPrefab && !spatial.fromPrefab->trouble.empty()) {
            found = true;
        }
        return !found;
    });
    return found;
}

std::vector<LostOverride> lostOverridesOf(const Prefab& prefab) {
    std::vector<LostOverride> all;
    if (!prefab.waiting || prefab.open || holdsMissingFile(prefab)) {
        return all;
    }

    for (const auto& [part, saved] : prefab.waiting->as<Record>()) {
        Record values = saved.as<Record>();
        std::erase_if(values, [](const auto& member) { return member.first == idVariantKey; });
        if (!values.empty()) {
            all.push_back({part, std::move(values)});
        }
    }
    return all;
}

std::string valuesInWords(const LostOverride& lost) {
    std::vector<std::string> words;
    for (const auto& [key, value] : lost.values) {
        std::vector<std::string> members;
        for (const auto& member : value.as<Record>()) {
            members.push_back(member.first);
        }

        if (members.empty()) {
            words.push_back(key);
        } else {
            words.push_back(fmt::format("{} ({})", key, fmt::join(members, ", ")));
        }
    }
    return fmt::format("{}", fmt::join(words, ", "));
}

Warnings lostOverrideWarnings(const Prefab& prefab) {
    const std::vector<LostOverride> lost = lostOverridesOf(prefab);
    if (lost.empty()) {
        return {};
    }

    std::string what;
    if (lost.size() == 1) {
        what = fmt::format("its overrides of {}", valuesInWords(lost.front()));
    } else {
        what = fmt::format("the overrides of {} parts", lost.size());
    }

    return {fmt::format("{}: {} have no effect, because their part is gone from {} or has changed; reattach or discard "
                        "them in the Problems panel",
                        prefab.description(), what, std::filesystem::path(prefab.file).filename().string())};
}

std::vector<const Spatial*> partsThatCouldTake(const Prefab& prefab, const LostOverride& lost) {
    std::multimap<PartMismatch, const Spatial*> ranked;
    walk(prefab, [&](const Spatial& part) {
        const auto hasProperty = [&](const auto& member) { return part.type().find(member.first) != nullptr; };
        if (&part != &prefab && std::ranges::all_of(lost.values, hasProperty)) {
            ranked.emplace(mismatchOf(part, lost), &part);
        }
    });

    std::vector<const Spatial*> parts;
    std::ranges::transform(ranked, std::back_inserter(parts), [](const auto& entry) { return entry.second; });
    return parts;
}

Command reattachOverride(const Scene& scene, const Prefab& prefab, const LostOverride& lost, const Spatial& part) {
    Command command = discardOverride(prefab, lost);

    // The old part is still there if it only changed, and links to it are then sound.
    if (const Id gone = partIdsOf(prefab)(Id(lost.part)); !scene.find(gone)) {
        redirectLinks(command, scene, {{gone, part.id}});
    }

    for (const auto& [key, value] : lost.values) {
        command.emplace_back(SetValue{part.id, key, value});
    }
    return command;
}

Command discardOverride(const Prefab& prefab, const LostOverride& lost) {
    Record remaining = prefab.waiting->as<Record>();
    std::erase_if(remaining, [&](const auto& member) { return member.first == lost.part; });

    Value overrides = remaining.empty() ? Value() : Value(std::move(remaining));
    return commandOf(SetValue{prefab.id, "overrides", std::move(overrides)});
}

} // namespace diorama
