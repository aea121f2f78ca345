#include "engine/scene/part_ids.h"

namespace diorama {

Id partIdVariant(Id prefab, Id source, int variant) {
    if (variant == 0) {
        return partId(prefab, source);
    }
    return idFromText(fmt::format("{} {} in {}", variant, packedId(source).text(), prefab.text()));
}

int idVariantOf(const Spatial& part, Id prefab) {
    for (int variant = 0; variant <= maxIdVariant; ++variant) {
        if (part.id == partIdVariant(prefab, part.fromPrefab->part, variant)) {
            return variant;
        }
    }
    return 0;
}

int idVariantIn(const Record& values) {
    const double variant = memberOf(values, idVariantKey).as<double>();
    const bool isValid = variant >= 0 && variant <= maxIdVariant;
    return isValid ? static_cast<int>(variant) : 0;
}

const Spatial* findPart(const Scene& scene, const Prefab& prefab, Id source) {
    for (int variant = 0; variant <= maxIdVariant; ++variant) {
        const auto* part = scene.find<Spatial>(partIdVariant(prefab.id, source, variant));
        if (part && ownerOf(*part) == &prefab) {
            return part;
        }
    }
    return nullptr;
}

IdMap partNamesOf(const Scene& file) {
    IdMap names{{Id(), Id()}};
    std::unordered_set<Id> hashedNames;
    std::vector<Id> clashing;
    walk(file.root(), [&](const Spatial& spatial) {
        if (!spatial.id) {
            return;
        }

        const Id name = packedId(spatial.id);
        names[spatial.id] = name;
        if (name != spatial.id) {
            hashedNames.insert(name);
            if (file.find<Spatial>(name)) {
                clashing.push_back(name);
            }
        }
    });

    // Two spatials clash if the id of one, such as "crate", hashes to the id of the other. The first keeps the name.
    // The other is a part of a prefab whose ids cancelled each other out, and takes the next free name.
    for (const Id id : clashing) {
        Id name = id;
        while (hashedNames.contains(name) || file.find<Spatial>(name)) {
            name = idFromText("after " + name.text());
        }
        names[id] = name;
        hashedNames.insert(name);
    }
    return names;
}

std::function<Id(Id name)> partIdsOf(const Prefab& prefab) {
    std::unordered_map<Id, int> variants;
    for (const auto& [part, values] : prefab.overrides()) {
        variants[packedId(Id(part))] = idVariantIn(values.as<Record>());
    }

    return [owner = prefab.id, known = std::move(variants)](Id name) {
        const auto found = known.find(packedId(name));
        const int variant = found != known.end() ? found->second : 0;
        return partIdVariant(owner, name, variant);
    };
}

} // namespace diorama
