#include "engine/merge/keyframe_merge.h"

#include "engine/merge/list_alignment.h"
#include "engine/merge/value_compare.h"

#include <algorithm>

namespace diorama {

namespace {

const std::array<std::string, 3> keyframeMembers{"values", "times", "slopes"};

bool sameKeyframes(const Record& a, const Record& b) {
    return std::ranges::all_of(keyframeMembers,
                               [&](const std::string& key) { return memberOf(a, key) == memberOf(b, key); });
}

double timeOfKeyframe(const Value& keyframe) {
    return keyframe.as<List>().front().as<double>();
}

/// Returns each key as a list of its time and then its numbers. Keys with slopes cannot be taken apart, and give
/// nothing: a slope was computed for a key's neighbours, and would be wrong between others.
std::optional<List> keyframesOf(const Record& controller) {
    const auto& times = memberOf(controller, "times").as<List>();
    const auto& values = memberOf(controller, "values").as<List>();
    if (findMember(controller, "slopes") || (!times.empty() && values.size() % times.size() != 0)) {
        return std::nullopt;
    }

    List keyframes;
    auto next = values.begin();
    for (const Value& time : times) {
        const auto end = next + std::ssize(values) / std::ssize(times);
        List keyframe{time};
        keyframe.insert(keyframe.end(), next, end);
        keyframes.emplace_back(std::move(keyframe));
        next = end;
    }
    return keyframes;
}

Result<List> mergedKeyframes(Versions<const Record&> controllers) {
    const auto lists = controllers.map(keyframesOf);
    if (!lists.base || !lists.ours || !lists.theirs) {
        return fail("both changed its keys");
    }

    const ListRule byTime{.identityOf = [](const Value& keyframe) { return canonicalText(timeOfKeyframe(keyframe)); },
                          .ordered = false};
    const Result<std::vector<AlignedItem>> aligned = alignItems({*lists.base, *lists.ours, *lists.theirs}, byTime);
    if (!aligned) {
        return fail("one side moved or removed a key that the other changed");
    }

    // A moved key looks like one removed and one added, and the other side's keys were placed by its old time.
    const auto retimes = [&](const List& side) {
        const auto matches = matchItems(*lists.base, side, byTime);
        const auto added = static_cast<std::size_t>(std::ranges::count(matches, std::optional<std::size_t>()));
        return added > 0 && side.size() - added < lists.base->size();
    };
    if (retimes(*lists.ours) || retimes(*lists.theirs)) {
        return fail("one side moved keys in time, and the other changed keys too");
    }

    List merged;
    for (const auto& [base, ours, theirs] : *aligned) {
        const bool weChanged = ours && (!base || *ours != *base);
        const bool theyChanged = theirs && (!base || *theirs != *base);
        if (weChanged && theyChanged && *ours != *theirs) {
            return fail("both changed the key at {} s", timeOfKeyframe(*ours));
        }
        merged.push_back(theyChanged ? *theirs : *ours);
    }
    if (merged.empty()) {
        return fail("with both changes, no key would be left");
    }
    std::ranges::stable_sort(merged, {}, timeOfKeyframe);
    return merged;
}

} // namespace

void mergeKeyframes(MergedValues& merged, Versions<const Record&> controllers) {
    if (sameKeyframes(controllers.base, controllers.ours) || sameKeyframes(controllers.base, controllers.theirs) ||
        sameKeyframes(controllers.ours, controllers.theirs)) {
        return;
    }

    const Result<List> keyframes = mergedKeyframes(controllers);
    if (!keyframes) {
        keepOursTogether(merged, keyframeMembers, controllers, keyframes.error().message);
        return;
    }

    List times;
    List values;
    for (const Value& keyframe : *keyframes) {
        const auto& numbers = keyframe.as<List>();
        times.push_back(numbers.front());
        values.insert(values.end(), numbers.begin() + 1, numbers.end());
    }
    setMember(merged.values, "times", std::move(times));
    setMember(merged.values, "values", std::move(values));
    std::erase_if(merged.conflicts, [](const ValueConflict& conflict) {
        return std::ranges::count(keyframeMembers, conflict.path.front()) > 0;
    });
}

} // namespace diorama
