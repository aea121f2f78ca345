#include "engine/format/prefab_expander.h"

#include "engine/format/json_writer.h"
#include "engine/geometry/size_guard.h"
#include "engine/reflect/validation.h"
#include "engine/scene/copier.h"
#include "engine/scene/part_ids.h"

namespace diorama {

namespace {

/// Says whether a resource has a name, or had it when the prefab that is being edited in place was opened.
bool goesByName(const Scene& scene, const Resource& resource, const std::string& name) {
    if (resource.name == name) {
        return true;
    }

    return std::ranges::any_of(scene.prefabs(), [&](const Prefab* prefab) {
        if (!prefab->open || !prefab->openResources) {
            return false;
        }
        const Value* recorded = findMember(prefab->openResources->as<Record>(), resource.id.text());
        return recorded && memberOf(recorded->as<Record>(), "name").as<std::string>() == name;
    });
}

} // namespace

const Object* PrefabExpander::find(Id resource) const {
    const auto added = m_added.find(resource);
    return added != m_added.end() ? added->second : m_scene.find(resource);
}

Id PrefabExpander::addResource(const Resource& resource, const IdMap& earlier) {
    // A prefab that was made in this level has resources with the ids of the level's own.
    const auto* own = m_scene.find<Resource>(resource.id);
    const bool isLevelsOwn = own && !own->fromPrefab && packedId(own->id) == own->id &&
                             own->typeName() == resource.typeName() && goesByName(m_scene, *own, resource.name) &&
                             own->contentName() == resource.contentName();
    if (isLevelsOwn && m_sharing == Sharing::ByName) {
        return own->id;
    }

    std::unique_ptr<Object> copy = resource.clone();
    renameIds(*copy, earlier);
    Record values = readValues(*copy, copy->type());
    if (isLevelsOwn && values == readValues(*own, own->type())) {
        return own->id;
    }

    // Otherwise the id follows from the content. An image's folder differs between machines, so it counts only if two
    // different images would get the same id.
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

IdMap PrefabExpander::bringInResources(const Scene& file) {
    ResourceList used(file);
    for (const Spatial* top : file.root().children()) {
        used.addUsedBelow(*top);
    }

    IdMap ids;
    for (const Resource* resource : used.resources()) {
        ids.emplace(resource->id, addResource(*resource, ids));
    }
    return ids;
}

const PrefabExpander::Plan& PrefabExpander::planFor(const PrefabFile& file) {
    const auto [entry, isNew] = m_plans.try_emplace(&file);
    Plan& plan = entry->second;
    if (!isNew) {
        return plan;
    }

    plan.resources = bringInResources(file.scene);
    walk(file.scene.root(), [&](const Spatial& spatial) {
        // The root has no id, and is not a part.
        if (!spatial.id) {
            return;
        }

        Value values = readValues(spatial, spatial.type());
        bool hasLinks = false;
        forEachId(values, [&](Id id) {
            if (id && file.parts.contains(id)) {
                hasLinks = true;
            }
        });
        renameIds(values, plan.resources);

        Origin origin{file.parts.at(spatial.id), values.as<Record>(),
                      spatial.fromPrefab ? spatial.fromPrefab->trouble : file.trouble};
        plan.parts.push_back({&spatial, std::make_shared<const Origin>(std::move(origin)), hasLinks});
    });
    return plan;
}

bool PrefabExpander::isTaken(Id id) {
    // The caller appends to the command too, so this first catches up with the edits since the last call.
    for (; m_editsSeen < m_command.size(); ++m_editsSeen) {
        if (const auto* addition = std::get_if<AddObject>(&m_command[m_editsSeen])) {
            m_presence[addition->object->id] = true;
        } else if (const auto* removal = std::get_if<RemoveObject>(&m_command[m_editsSeen])) {
            m_presence[removal->object] = false;
        }
    }

    const auto edited = m_presence.find(id);
    return edited != m_presence.end() ? edited->second : m_scene.find(id) != nullptr;
}

IdMap PrefabExpander::freeIdsFor(Id prefab, const Plan& plan, const OverridesByPart& overrides) {
    IdMap ids;
    for (const Part& part : plan.parts) {
        const auto saved = overrides.find(part.origin->part);
        int variant = saved != overrides.end() ? idVariantIn(*saved->second) : 0;
        Id id = partIdVariant(prefab, part.origin->part, variant);
        while (isTaken(id) && variant < maxIdVariant) {
            id = partIdVariant(prefab, part.origin->part, ++variant);
        }

        m_presence[id] = true;
        ids[part.original->id] = id;
    }
    return ids;
}

std::vector<AddObject> PrefabExpander::partsOf(Id prefab, const Plan& plan, const IdMap& ids) {
    std::vector<AddObject> parts;
    for (const auto& [original, origin, hasLinks] : plan.parts) {
        std::unique_ptr<Object> part = original->clone();
        part->id = ids.at(original->id);
        part->fromPrefab = origin;
        writeValues(*part, part->type(), origin->values);
        if (hasLinks) {
            renameIds(*part, ids);
        }

        // The file's top-level objects become children of the prefab.
        const Id parentInFile = original->parent()->id;
        const Id parent = parentInFile ? ids.at(parentInFile) : prefab;
        parts.push_back({std::move(part), {parent, original->order()}});
    }
    return parts;
}

Record PrefabExpander::applyOverrides(Object& part, const Record& values) const {
    Record refused;
    for (const auto& [key, written] : values) {
        // The part's id holds its variant from now on.
        if (key == idVariantKey) {
            continue;
        }

        const Property* property = part.type().find(key);
        Value value = written;
        bool fits = property && validate(*property, value);
        if (fits) {
            // References can be checked only once the value is set.
            property->set(part, value);
            visitReferences(part, part.type(), [&](const Reference& reference, std::string_view target) {
                const Object* resource = find(reference.id);
                if (!resource || !resource->type().is(target)) {
                    fits = false;
                }
            });
        }

        if (!fits) {
            if (property) {
                property->set(part, originalValue(part, *property));
            }
            refused.emplace_back(key, written);
        }
    }
    return refused;
}

void PrefabExpander::expand(Id prefab, const PrefabFile& file, Record overrides) {
    if (m_partBytes > maxLevelBytes()) {
        return;
    }
    m_partBytes += file.instanceBytes;

    const bool hadOverrides = !overrides.empty();
    OverridesByPart byPart;
    for (auto& [key, values] : overrides) {
        if (auto* record = values.get<Record>()) {
            byPart[packedId(Id(key))] = record;
        }
    }

    const Plan& plan = planFor(file);
    for (AddObject& part : partsOf(prefab, plan, freeIdsFor(prefab, plan, byPart))) {
        if (const auto own = byPart.find(part.object->fromPrefab->part); own != byPart.end()) {
            *own->second = applyOverrides(*part.object, *own->second);
        }
        m_command.emplace_back(std::move(part));
    }

    // Only the overrides that no part took stay on the prefab.
    std::erase_if(overrides, [](const auto& member) { return member.second == Value(Record()); });
    if (hadOverrides) {
        m_command.emplace_back(
            SetValue{prefab, "overrides", overrides.empty() ? Value() : Value(std::move(overrides))});
    }
}

bool PrefabExpander::isUpToDate(const Prefab& prefab, const Plan& plan) const {
    // The walk counts the prefab itself too.
    std::size_t count = 0;
    walk(prefab, [&](const Spatial&) { ++count; });
    if (count != plan.parts.size() + 1) {
        return false;
    }

    IdMap ids;
    for (const Part& part : plan.parts) {
        const Spatial* present = findPart(m_scene, prefab, part.origin->part);
        if (!present) {
            return false;
        }
        ids[part.original->id] = present->id;
    }

    return std::ranges::all_of(partsOf(prefab.id, plan, ids), [&](const AddObject& wanted) {
        const Spatial& present = *m_scene.find<Spatial>(wanted.object->id);
        const Origin& origin = *wanted.object->fromPrefab;
        return present.fromPrefab->values == origin.values && present.fromPrefab->trouble == origin.trouble &&
               present.typeName() == wanted.object->typeName() && present.parent()->id == wanted.location.parent &&
               present.order() == wanted.location.order;
    });
}

void PrefabExpander::refresh(const Prefab& prefab, const PrefabFile& file) {
    if (m_partBytes <= maxLevelBytes() && !isUpToDate(prefab, planFor(file))) {
        removeSubtree(m_command, prefab, false);
        expand(prefab.id, file, prefab.overrides());
    }
}

namespace {

/// Returns the closed prefabs, grouped by their file, in the order of each file's first use.
std::vector<std::vector<const Prefab*>> instancesByFile(const Scene& scene) {
    std::vector<std::vector<const Prefab*>> groups;
    std::unordered_map<std::string_view, std::size_t> groupIndices;
    for (const Prefab* prefab : prefabsIn(scene)) {
        if (prefab->open) {
            continue;
        }

        const auto [entry, isNew] = groupIndices.try_emplace(prefab->file, groups.size());
        if (isNew) {
            groups.emplace_back();
        }
        groups[entry->second].push_back(prefab);
    }
    return groups;
}

Result<> expandInstances(Scene& scene, SizeGuard& guard, std::span<const Prefab* const> instances,
                         const PrefabFile& file) {
    DIORAMA_TRY(checkLevelBytes(file.instanceBytes * std::ssize(instances)));

    Command command;
    PrefabExpander expander(scene, command);
    for (const Prefab* prefab : instances) {
        expander.expand(prefab->id, file, prefab->overrides());
    }
    DIORAMA_TRY(guard.apply(scene, std::move(command)));
    return {};
}

} // namespace

Result<> expandPrefabs(Scene& scene, PrefabLoader& loader, Warnings& warnings, ReadFaults& faults) {
    const std::vector<std::vector<const Prefab*>> groups = instancesByFile(scene);
    SizeGuard guard;
    for (const std::vector<const Prefab*>& instances : groups) {
        const Prefab& first = *instances.front();
        const PrefabHandle file = loader.load(first.file);
        DIORAMA_TRY(expandInstances(scene, guard, instances, *file), first.description());
        loader.release(first.file);

        warnings.insert(warnings.end(), file->warnings.begin(), file->warnings.end());
        for (const ReadFault& fault : file->faults) {
            faults.push_back({fmt::format("{}: {}", first.file, fault.message), fault.remedy, true});
        }
        if (!file->trouble.empty()) {
            warnings.push_back(fmt::format("{}: {}; a box stands in", first.description(), file->trouble));
        }
    }
    scene.update();
    return {};
}

} // namespace diorama
