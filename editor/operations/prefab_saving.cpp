#include "editor/operations/prefab_saving.h"

#include "editor/document/document.h"
#include "editor/document/orphans.h"
#include "editor/operations/copying.h"
#include "editor/operations/placement.h"
#include "editor/operations/resource_snapshot.h"
#include "engine/format/open_file.h"
#include "engine/format/prefab_expander.h"
#include "engine/format/scene_file.h"
#include "engine/geometry/solids/solid.h"
#include "engine/merge/snapshot.h"
#include "engine/reflect/codec.h"
#include "engine/reflect/property_path.h"
#include "engine/scene/part_ids.h"

namespace diorama {

namespace {

Result<FileSet> applyAndEncode(Scene& scene, Command command, const Path& file) {
    DIORAMA_TRY(applyCommand(scene, std::move(command)), file.string());
    scene.update();
    return encodeScene(scene, file);
}

void addResources(Command& command, const ResourceList& needed, const Scene& to) {
    for (const Resource* resource : needed.resources()) {
        if (!to.find(resource->id)) {
            command.emplace_back(AddObject{cloneWithOrigin(*resource), {}});
        }
    }
}

/// Maps the ids that a file's objects have in one of its instances to those that they have in the file.
IdMap idsInFile(const Prefab& instance, const Scene& file) {
    const std::function<Id(Id)> idInLevel = partIdsOf(instance);
    IdMap ids;
    for (const auto& [id, name] : partNamesOf(file)) {
        ids[idInLevel(name)] = id;
    }
    return ids;
}

/// Maps the ids that a file's own resources have in a level to those that they have in the file.
IdMap resourceIdsInFile(const Scene& level, const Scene& file) {
    Command unused;
    PrefabExpander expander(level, unused, PrefabExpander::Sharing::WhileEqual);

    IdMap ids;
    for (const auto& [inFile, inLevel] : expander.bringInResources(file)) {
        if (!file.find(inFile)->fromPrefab) {
            ids.emplace(inLevel, inFile);
        }
    }
    return ids;
}

/// Appends the edits that give a file the level's version of each resource, under the id that the file knows it by.
void writeResourcesBack(Command& command, const ResourceList& needed, const IdMap& inFile, const Scene& file,
                        const Prefab& open) {
    for (const Resource* resource : needed.resources()) {
        // What the level had made of the file's resource before editing began is no part of this edit.
        if (inFile.contains(resource->id) && isAsRecorded(open.openResources.get(), *resource)) {
            continue;
        }

        std::unique_ptr<Object> copy = cloneWithOrigin(*resource);
        renameIds(*copy, inFile);
        if (const auto known = inFile.find(copy->id); known != inFile.end()) {
            copy->id = known->second;
        }

        if (const auto* present = file.find<Resource>(copy->id)) {
            updateObject(command, Snapshot(present), Snapshot(copy.get()));
        } else {
            command.emplace_back(AddObject{std::move(copy), {}});
        }
    }
}

/// Returns the resources that a file holds although none of its objects uses them, with what those refer to.
std::unordered_set<Id> spareResourcesOf(const Scene& file) {
    ResourceList used(file);
    used.addUsedBelow(file.root());

    ResourceList spare(file);
    for (const Resource* resource : file.resources()) {
        if (!used.contains(resource->id)) {
            spare.add(resource->id);
        }
    }

    const std::vector<Id> ids = idsOf(spare.resources());
    return {ids.begin(), ids.end()};
}

/// Chooses a new id for each of a file's resources that must stay as it is, although the level is about to write
/// another version under its id. The level's version keeps the id, so that the two files go on sharing it.
IdMap displacedResources(const ResourceList& needed, const IdMap& inFile, const Scene& file, const Prefab& open) {
    std::unordered_set<Id> usedAsCopies;
    for (const auto& [levelId, fileId] : inFile) {
        if (levelId != fileId && needed.contains(levelId)) {
            usedAsCopies.insert(fileId);
        }
    }
    const std::unordered_set<Id> spare = spareResourcesOf(file);

    IdMap newIds;
    for (const Resource* resource : needed.resources()) {
        const auto* present = file.find<Resource>(resource->id);
        if (!present || inFile.contains(resource->id)) {
            continue;
        }

        const bool isUneditedSpare = spare.contains(present->id) && !isRecorded(open.openResources.get(), present->id);
        const bool differs = readValues(*present, present->type()) != readValues(*resource, resource->type());
        if (usedAsCopies.contains(present->id) || (isUneditedSpare && differs)) {
            newIds[present->id] = Id::random();
        }
    }
    return newIds;
}

/// Copies resources of a file to new ids, and points its other resources at the copies.
Command moveResources(const Scene& file, const IdMap& newIds) {
    ResourceList all(file);
    for (const Resource* resource : file.resources()) {
        all.add(resource->id);
    }

    Command command;
    for (const Resource* resource : all.resources()) {
        std::unique_ptr<Object> copy = cloneWithOrigin(*resource);
        renameIds(*copy, newIds);
        if (const auto moved = newIds.find(resource->id); moved != newIds.end()) {
            copy->id = moved->second;
            command.emplace_back(AddObject{std::move(copy), {}});
        } else {
            updateObject(command, Snapshot(resource), Snapshot(copy.get()));
        }
    }
    return command;
}

/// A file cannot name what its cutters cut in the level.
void keepScopesInFile(Command& command, const Scene& file) {
    walk(file.root(), [&](const Spatial& spatial) {
        if (const auto* solid = dynamic_cast<const Solid*>(&spatial); solid && solid->scope && !solid->fromPrefab) {
            List inFile;
            std::ranges::copy_if(*solid->scope, std::back_inserter(inFile), [&](Id id) { return file.find(id); });
            command.emplace_back(SetValue{solid->id, "scope", std::move(inFile)});
        }
    });
}

/// Says whether an instance shows what its file holds now.
bool isUpToDate(const Document& document, const Prefab& prefab) {
    Command changes;
    PrefabExpander(document.scene(), changes).refresh(prefab, *PrefabLoader(document.file()).load(prefab.file));
    return changes.empty();
}

} // namespace

tl::unexpected<Error> containsItself(const Path& file) {
    return refusal(QObject::tr("%1 would contain itself.").arg(toQString(file.filename().string())));
}

Result<> saveSelectionAsPrefab(const Document& document, const Path& path, const Vec3& base) {
    Scene scene = extractSelection(document);
    Command command;
    for (const Spatial* top : scene.root().children()) {
        command.emplace_back(SetValue{top->id, "translation", toValue(tidy(top->local.translation - base))});
    }
    keepScopesInFile(command, scene);

    const Result<FileSet> files = applyAndEncode(scene, std::move(command), path);
    DIORAMA_TRY(files);
    return document.guard().save(*files, KnownFile::chosenInDialog());
}

Result<> saveContents(const Scene& level, const Prefab& open, FileGuard& guard) {
    ResourceList needed(level);
    for (const Spatial* child : open.children()) {
        if (filesPlacedIn(*child).contains(fullPathOf(open.file))) {
            return containsItself(open.file);
        }
        needed.addUsedBelow(*child);
    }

    Result<OpenedFile> old = openFile(open.file, nullptr, nullptr, OnFault::Salvage);
    Scene scene = old ? std::move(old->scene) : Scene();
    const IdMap inFile = idsInFile(open, scene);
    IdMap resourcesInFile = resourceIdsInFile(level, scene);
    std::unordered_set<Id> spare = spareResourcesOf(scene);

    // No two resources of the level may end up under one id in the file.
    const IdMap displaced = displacedResources(needed, resourcesInFile, scene, open);
    DIORAMA_TRY(applyCommand(scene, moveResources(scene, displaced)), open.file);
    scene.update();
    for (auto& [levelId, fileId] : resourcesInFile) {
        if (displaced.contains(fileId)) {
            fileId = displaced.at(fileId);
        }
    }
    for (const auto& [oldId, newId] : displaced) {
        if (spare.erase(oldId) > 0) {
            spare.insert(newId);
        }
    }

    Command command;
    removeSubtree(command, scene.root(), false);
    writeResourcesBack(command, needed, resourcesInFile, scene, open);

    // An object that is new gets the id from which its present one follows, since partId() is its own inverse.
    const auto idInFile = [&](Id id) { return inFile.contains(id) ? inFile.at(id) : partId(open.id, id); };
    Copier copier(resourcesInFile, idInFile);
    copier.addChildren(open, {});
    append(command, copier.finish());
    DIORAMA_TRY(applyCommand(scene, std::move(command)), open.file);
    scene.update();

    // The resources that this edit has left without a user are removed.
    Command tidying = scene.holdsUnknownData() ? Command() : removeUnusedResources(scene);
    std::erase_if(tidying, [&](const Edit& edit) { return spare.contains(std::get<RemoveObject>(edit).object); });
    keepScopesInFile(tidying, scene);

    const Result<FileSet> files = applyAndEncode(scene, std::move(tidying), open.file);
    DIORAMA_TRY(files);
    return guard.saveEdit(*files, open.openHash);
}

Result<> saveOverrides(const Document& document, const Prefab& prefab, std::span<const Override> overrides) {
    const Scene& level = document.scene();
    Result<OpenedFile> opened = openFile(prefab.file, nullptr, nullptr, OnFault::Salvage);
    DIORAMA_TRY(opened);
    const IdMap inFile = idsInFile(prefab, opened->scene);

    ResourceList needed(level);
    Command edits;
    for (const auto& [id, key] : overrides) {
        Value value = valueAt(*level.find(id), key);
        forEachId(value, [&](Id used) { needed.add(used); });
        renameIds(value, inFile);
        if (!inFile.contains(id)) {
            return fail("{}: it no longer has {}", prefab.file, level.find(id)->description());
        }
        edits.emplace_back(SetValue{inFile.at(id), key, std::move(value)});
    }

    Command command;
    addResources(command, needed, opened->scene);
    append(command, std::move(edits));
    const Result<FileSet> files = applyAndEncode(opened->scene, std::move(command), prefab.file);
    DIORAMA_TRY(files);

    // If the instance lags behind its file, the designer has not seen the values that these replace.
    const KnownFile known = isUpToDate(document, prefab) ? KnownFile{opened->hash} : KnownFile{.changed = true};
    return document.guard().save(*files, known);
}

} // namespace diorama
