#include "engine/scene/nodes/prefab.h"

#include "engine/core/hash.h"
#include "engine/reflect/type_builder.h"
#include "engine/scene/part_ids.h"

namespace diorama {

namespace {

constexpr std::uint64_t idDigits = (std::uint64_t{1} << 48U) - 1;

} // namespace

const Type& Prefab::staticType() {
    static const Type type = TypeBuilder<Prefab>("prefab", "Prefab", &Node::staticType())
                                 .add("file", &Prefab::file, {.path = true})
                                 .add("overrides", &Prefab::waiting, {})
                                 .add("open", &Prefab::open, {})
                                 .add("openHash", &Prefab::openHash, {})
                                 .build();
    return type;
}

std::string_view Prefab::trouble() const {
    return children().empty() || !children().front()->fromPrefab ? std::string_view()
                                                                 : children().front()->fromPrefab->trouble;
}

Record Prefab::overrides() const {
    Record all = waiting ? waiting->as<Record>() : Record();
    std::unordered_map<std::string, std::size_t> places;
    for (std::size_t i = 0; i < all.size(); ++i) {
        places.emplace(all[i].first, i);
    }

    walk(*this, [&](const Spatial& part) {
        if (&part == this || !part.fromPrefab->trouble.empty()) {
            return !open;
        }

        Record values = overridesOf(part);
        if (const int variant = fromPrefab ? 0 : idVariantOf(part, id); variant != 0) {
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
    const Spatial* above = &spatial;
    while (above && above->fromPrefab) {
        above = above->parent();
    }
    return above && above != &spatial ? above->asPrefab() : nullptr;
}

const Value& originalValue(const Object& object, const Property& property) {
    const Value* value = findMember(object.fromPrefab->values, property.key);
    return value ? *value : property.defaultValue;
}

Record overridesOf(const Object& object) {
    Record values;
    if (object.fromPrefab) {
        for (const Property& property : object.type().properties) {
            if (Value value = object.savedValue(property); value != originalValue(object, property)) {
                values.emplace_back(property.key, std::move(value));
            }
        }
    }
    return values;
}

Id idFromText(std::string_view text) {
    return Id(contentHash(text).substr(0, 12));
}

Id packedId(Id id) {
    return id.bits() > idDigits ? id : idFromText(id.text());
}

Id partId(Id prefab, Id source) {
    return Id(fmt::format("{:012x}", (packedId(source).bits() ^ idFromText("in " + prefab.text()).bits()) & idDigits));
}

} // namespace diorama
