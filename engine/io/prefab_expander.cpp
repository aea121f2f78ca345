#include "engine/io/prefab_expander.h"

#include "engine/io/json_writer.h"
#include "engine/scene/conform.h"
#include "engine/scene/copier.h"

namespace diorama {

const Object* PrefabExpander::find(Id resource) const {
    const auto added = m_added.find(resource);
    return added != m_added.end() ? added->second : m_scene.find(resource);
}

Id PrefabExpander::bringIn(const Resource& resource, const IdMap& earlier) {
    // A prefab that was made in this level goes on sharing the level's surfaces.
    const auto* own = m_scene.find<Resource>(resource.id);
    if (own && !own->fromPrefab && packedId(own->id) == own->id && own->typeName() == resource.typeName() &&
        own->name == resource.name && own->contentName() == resource.contentName()) {
        return own->id;
    }

    std::unique_ptr<Object> copy = resource.clone();
    renameIds(*copy, earlier);
    Record values = readValues(*copy, copy->type());
    // An image's folder differs between machines, so it counts only where two images would be mistaken.
    const std::string content = resource.contentName();
    const std::string signature = fmt::format("{} {}", resource.typeName(), toJson(values));
    copy->id = idFromText(signature + Path(content).filename().string());
    if (const auto* taken = dynamic_cast<const Resource*>(find(copy->id)); taken && taken->contentName() != content) {
        copy->id = idFromText(signature + content);
    }

    const Id id = copy->id;
    if (!find(id)) {
        copy->fromPrefab = std::make_shared<const Origin>(Origin{resource.id, std::move(values)});
        m_added[id] = copy.get();
        m_command.emplace_back(AddObject{std::move(copy), {}});
    }
    return id;
}

const PrefabExpander::Plan& PrefabExpander::planFor(const PrefabFile& file) {
    const auto [entry, isNew] = m_plans.try_emplace(&file);
    Plan& plan = entry->second;
    if (!isNew) {
        return plan;
    }
    ResourceList used(file.scene);
    std::ranges::for_each(file.scene.root().children(), [&](const Spatial* top) { used.addUsedBelow(*top); });
    for (const Resource* resource : used.resources()) {
        plan.resources.emplace(resource->id, bringIn(*resource, plan.resources));
    }
    walk(file.scene.root(), [&](const Spatial& spatial) {
        if (spatial.id) {
            Value values = readValues(spatial, spatial.type());
            bool hasLinks = false;
            forEachId(values, [&](Id id) { hasLinks = hasLinks || (id && file.parts.contains(id)); });
            renameIds(values, plan.resources);
            Origin origin{file.parts.at(spatial.id), values.as<Record>(),
                          spatial.fromPrefab ? spatial.fromPrefab->trouble : file.trouble};
            plan.parts.push_back({&spatial, std::make_shared<const Origin>(std::move(origin)), hasLinks});
        }
    });
    return plan;
}

std::vector<AddObject> PrefabExpander::partsOf(Id prefab, const PrefabFile& file) {
    const Plan& plan = planFor(file);
    IdMap ids;
    for (const Part& part : plan.parts) {
        ids[part.original->id] = partId(prefab, part.origin->part);
    }
    std::vector<AddObject> parts;
    for (const auto& [original, origin, hasLinks] : plan.parts) {
        std::unique_ptr<Object> part = original->clone();
        part->id = ids.at(original->id);
        part->fromPrefab = origin;
        writeValues(*part, part->type(), origin->values);
        if (hasLinks) {
            renameIds(*part, ids);
        }
        parts.push_back(
            {std::move(part), {original->parent()->id ? ids.at(original->parent()->id) : prefab, original->order()}});
    }
    return parts;
}

Record PrefabExpander::applyOverrides(Object& part, const Record& values) const {
    Record refused;
    for (const auto& [key, written] : values) {
        const Property* property = part.type().find(key);
        Value value = written;
        bool fits = property && conform(*property, value);
        if (fits) {
            property->set(part, value);
            visitReferences(part, part.type(), [&](const Reference& reference, std::string_view target) {
                fits = fits && find(reference.id) && find(reference.id)->type().is(target);
            });
        }
        if (property && !fits) {
            property->set(part, originalValue(part, *property));
        }
        if (!fits) {
            refused.emplace_back(key, written);
        }
    }
    return refused;
}

void PrefabExpander::expand(Id prefab, const PrefabFile& file, Record overrides) {
    const bool hadOverrides = !overrides.empty();
    std::unordered_map<Id, Value*> byPart;
    for (auto& [key, values] : overrides) {
        byPart[packedId(Id(key))] = &values;
    }
    for (AddObject& part : partsOf(prefab, file)) {
        if (const auto own = byPart.find(part.object->fromPrefab->part);
            own != byPart.end() && own->second->get<Record>()) {
            *own->second = applyOverrides(*part.object, own->second->as<Record>());
        }
        m_command.emplace_back(std::move(part));
    }
    std::erase_if(overrides, [](const auto& member) { return member.second == Value(Record()); });
    if (hadOverrides) {
        m_command.emplace_back(
            SetValue{prefab, "overrides", overrides.empty() ? Value() : Value(std::move(overrides))});
    }
}

void PrefabExpander::refresh(const Prefab& prefab, const PrefabFile& file) {
    std::size_t count = 0;
    walk(prefab, [&](const Spatial&) { ++count; });
    const std::vector<AddObject> wanted = partsOf(prefab.id, file);
    const auto isThere = [&](const AddObject& part) {
        const auto* present = m_scene.find<Spatial>(part.object->id);
        return present && present->fromPrefab && present->fromPrefab->values == part.object->fromPrefab->values &&
               present->fromPrefab->trouble == part.object->fromPrefab->trouble &&
               present->typeName() == part.object->typeName() && present->parent()->id == part.location.parent &&
               present->order() == part.location.order;
    };
    if (wanted.size() + 1 != count || !std::ranges::all_of(wanted, isThere)) {
        removeSubtree(m_command, prefab, false);
        expand(prefab.id, file, prefab.overrides());
    }
}

Result<> expandPrefabs(Scene& scene, PrefabLoader& loader, Warnings& warnings) {
    Command command;
    PrefabExpander expander(scene, command);
    std::set<PrefabHandle> seen;
    for (const Prefab* prefab : prefabsIn(scene)) {
        if (prefab->open) {
            continue;
        }
        const PrefabHandle file = loader.load(prefab->file);
        DIORAMA_TRY(loader.spend(*file));
        if (seen.insert(file).second) {
            warnings.insert(warnings.end(), file->warnings.begin(), file->warnings.end());
            if (!file->trouble.empty()) {
                warnings.push_back(fmt::format("{}: {}; a box stands in", prefab->description(), file->trouble));
            }
        }
        expander.expand(prefab->id, *file, prefab->overrides());
    }
    DIORAMA_TRY(applyCommand(scene, std::move(command)));
    scene.update();
    return {};
}

} // namespace diorama
