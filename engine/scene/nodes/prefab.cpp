#include "engine/scene/nodes/prefab.h"

#include "engine/core/hash.h"
#include "engine/reflect/type_builder.h"
#include "engine/scene/part_ids.h"

namespace diorama {

namespace {

/// The bits of a packed id that hold its twelve digits. Its flag lies above them.
constexpr std::uint64_t idDigitsMask = (std::uint64_t{1} << 48U) - 1;

} // namespace

const Type& Prefab::staticType() {
    static const Type type = TypeBuilder<Prefab>("prefab", "Prefab", &Node::staticType())
                                 .add("file", &Prefab::file, {.path = true})
                                 .add("overrides", &Prefab::waiting, {})
                                 .add("open", &Prefab::open, {})
                                 .add("openHash", &Prefab::openHash, {})
                                 .add("openResources", &Prefab::openResources, {})
                                 .build();
    return type;
}

std::string_view Prefab::trouble() const {
    if (children().empty() || !children().front()->fromPrefab) {
        return {};
    }
    return children().front()->fromPrefab->trouble;
}

Record Prefab::overrides() const {
    Record all = waiting ? waiting->as<Record>() : Record();
    std::unordered_map<std::string, std::size_t> places;
    for (std::size_t i = 0; i < all.size(); ++i) {
        places.emplace(all[i].first, i);
    }

    walk(*this, [&](const Spatial& part) {
        // Neither the prefab nor a placeholder has overrides. Below an open prefab there are no parts at all.
        if (&part == this || !part.fromPrefab->trouble.empty()) {
            return !open;
        }

        Record values = overridesOf(part);
        const int variant = fromPrefab ? 0 : idVariantOf(part, id);
        if (variant != 0) {
            values.emplace_back(idVariantKey, variant);
        }
        if (values.empty()) {
            return true;
        }

        std::string key = part.fromPrefab->part.text();
        const auto place = places.find(key);
        if (place == places.end()) {
            all.emplace_back(std::move(key), std::move(values));
            return true;
        }

        // The values that the part could not take go on waiting beside those that it holds.
        Value& saved = all[place->second].second;
        for (const auto& [property, value] : saved.as<Record>()) {
            if (!findMember(values, property)) {
                values.emplace_back(property, value);
            }
        }
        saved = std::move(values);
        return true;
    });

    std::ranges::sort(all, {}, &Record::value_type::first);
    return all;
}

const Prefab* ownerOf(const Spatial& spatial) {
    if (!spatial.fromPrefab) {
        return nullptr;
    }

    // A nested prefab is a part too, so the owner is the nearest ancestor that is not one.
    const Spatial* above = spatial.parent();
    while (above && above->fromPrefab) {
        above = above->parent();
    }
    return above ? above->asPrefab() : nullptr;
}

const Value& originalValue(const Object& object, const Property& property) {
    const Value* value = findMember(object.fromPrefab->values, property.key);
    return value ? *value : property.defaultValue;
}

Record overridesOf(const Object& object) {
    if (!object.fromPrefab) {
        return {};
    }

    Record values;
    for (const Property& property : object.type().properties) {
        if (Value value = object.savedValue(property); value != originalValue(object, property)) {
            values.emplace_back(property.key, std::move(value));
        }
    }
    return values;
}

Id idFromText(std::string_view text) {
    return Id(contentHash(text).substr(0, 12));
}

Id packedId(Id id) {
    const bool isPacked = id.bits() > idDigitsMask;
    return isPacked ? id : idFromText(id.text());
}

Id partId(Id prefab, Id source) {
    // An exclusive or with the same key undoes itself.
    const std::uint64_t key = idFromText("in " + prefab.text()).bits();
    const std::uint64_t digits = (packedId(source).bits() ^ key) & idDigitsMask;
    return Id(fmt::format("{:012x}", digits));
}

} // namespace diorama
