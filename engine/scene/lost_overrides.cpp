#include "engine/scene/lost_overrides.h"

#include "engine/reflect/codec.h"
#include "engine/scene/links.h"
#include "engine/scene/part_ids.h"

#include <fmt/ranges.h>

#include <filesystem>
#include <map>

namespace diorama {

namespace {

/// The signs that a part is the one that some overrides were made for. Less is more likely, and earlier members weigh
/// more.
struct Unlikeness {
    /// A part that holds overrides kept its name, so it is not the one that was renamed.
    bool hasOverrides = false;
    /// Only the parts of a model go by their names, so only they lose overrides to a renaming.
    bool isOutsideModel = false;
    /// A moved part usually still lies nearer to its old place than to that of another.
    double distanceMoved = 0;
    bool isGroup = false;

    friend auto operator<=>(const Unlikeness&, const Unlikeness&) = default;
};

bool comesFromModel(const Spatial& part) {
    const Spatial* above = part.parent();
    while (!above->asPrefab()) {
        above = above->parent();
    }
    return !above->asPrefab()->file.ends_with(".diorama");
}

Unlikeness unlikenessOf(const Spatial& part, const LostOverride& lost) {
    Unlikeness signs{.hasOverrides = !overridesOf(part).empty(),
                     .isOutsideModel = !comesFromModel(part),
                     .isGroup = part.asNode() != nullptr};
    if (const Value& moved = memberOf(lost.values, "translation"); moved.as<Numbers>().size == 3) {
        signs.distanceMoved = distance(Vec3(toVec4(moved)), part.local.translation);
    }
    return signs;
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
    for (const Light* light : scene.lights()) {
        redirect(*light, "scope");
    }
}

} // namespace

bool holdsMissingFile(const Prefab& prefab) {
    bool found = false;
    walk(prefab, [&](const Spatial& spatial) {
        found = found || (spatial.fromPrefab && !spatial.fromPrefab->trouble.empty());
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
        words.push_back(members.empty() ? key : fmt::format("{} ({})", key, fmt::join(members, ", ")));
    }
    return fmt::format("{}", fmt::join(words, ", "));
}

Warnings lostOverrideWarnings(const Prefab& prefab) {
    const std::vector<LostOverride> lost = lostOverridesOf(prefab);
    if (lost.empty()) {
        return {};
    }

    const std::string what = lost.size() == 1 ? fmt::format("its overrides of {}", valuesInWords(lost.front()))
                                              : fmt::format("the overrides of {} parts", lost.size());
    return {fmt::format("{}: {} have no effect, because their part is gone from {} or has changed; reattach or discard "
                        "them in the Problems panel",
                        prefab.description(), what, std::filesystem::path(prefab.file).filename().string())};
}

std::vector<const Spatial*> partsThatCouldTake(const Prefab& prefab, const LostOverride& lost) {
    std::multimap<Unlikeness, const Spatial*> ranked;
    walk(prefab, [&](const Spatial& part) {
        const auto hasProperty = [&](const auto& member) { return part.type().find(member.first) != nullptr; };
        if (&part != &prefab && std::ranges::all_of(lost.values, hasProperty)) {
            ranked.emplace(unlikenessOf(part, lost), &part);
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
    return commandOf(SetValue{prefab.id, "overrides", remaining.empty() ? Value() : Value(std::move(remaining))});
}

} // namespace diorama
