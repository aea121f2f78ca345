#include "editor/operations/prefab_edits.h"

#include "editor/document/document.h"
#include "editor/document/orphans.h"
#include "editor/operations/copying.h"
#include "editor/operations/creation.h"
#include "editor/operations/hierarchy.h"
#include "editor/operations/placement.h"
#include "editor/operations/resource_snapshot.h"
#include "engine/format/open_file.h"
#include "engine/format/packing.h"
#include "engine/format/prefab_expander.h"
#include "engine/format/scene_file.h"
#include "engine/merge/snapshot.h"
#include "engine/reflect/codec.h"
#include "engine/reflect/property_path.h"
#include "engine/scene/part_ids.h"

namespace diorama {

namespace {

tl::unexpected<Error> containsItself(const Path& file) {
    return refusal(QObject::tr("%1 would contain itself.").arg(toQString(file.filename().string())));
}

Result<> checkPlaceable(const Document& document, const PrefabFile& file) {
    if (!file.trouble.empty()) {
        return fail("{}", file.trouble);
    }
    const Prefab* open = openPrefabOf(document.scene());
    for (const Path& around : {document.file(), open ? Path(open->file) : Path()}) {
        if (!around.empty() && file.uses.contains(fullPathOf(around))) {
            return containsItself(around);
        }
    }
    return {};
}

/// Names the first fault of a prefab's file. It is empty if there is none.
QString faultNote(const PrefabFile& file) {
    if (file.faults.empty()) {
        return {};
    }
    return toQString(fmt::format("{}: {}", file.file.filename().string(), file.faults.front().inWords()));
}

std::unique_ptr<Prefab> referenceTo(const PrefabFile& file, Id id) {
    auto prefab = makeObject<Prefab>(pieceName(file.file));
    prefab->id = id;
    prefab->file = file.file.string();
    return prefab;
}

void refreshInstances(PrefabExpander& expander, const Scene& scene, PrefabLoader& loader, const std::set<Path>& files) {
    for (const Prefab* prefab : prefabsIn(scene)) {
        // A file that cannot be read just now, as in the middle of being written, leaves its instances as they are.
        if (!prefab->fromPrefab && !prefab->open && files.contains(prefab->file) &&
            loader.load(prefab->file)->trouble.empty()) {
            expander.refresh(*prefab, *loader.load(prefab->file));
        }
    }
}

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
void writeResourcesBack(Command& command, const ResourceList& needed, const IdMap& inFile, const Scene& file) {
    for (const Resource* resource : needed.resources()) {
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

/// The resources that a file holds although none of its objects uses them, with what those refer to.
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

/// Replaces the objects in a prefab's file by the children of `open`. Its settings, its spare resources and all its ids
/// stay, so that the file changes only in what was edited.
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
    const IdMap resourcesInFile = resourceIdsInFile(level, scene);
    const std::unordered_set<Id> spare = spareResourcesOf(scene);

    Command command;
    removeSubtree(command, scene.root(), false);
    writeResourcesBack(command, needed, resourcesInFile, scene);
    Copier copier(resourcesInFile, [&](Id id) { return inFile.contains(id) ? inFile.at(id) : partId(open.id, id); });
    copier.addChildren(open, {});
    append(command, copier.finish());
    DIORAMA_TRY(applyCommand(scene, std::move(command)), open.file);
    scene.update();

    // What this edit left without a user goes.
    Command tidying = scene.holdsUnknownData() ? Command() : removeUnusedResources(scene);
    std::erase_if(tidying, [&](const Edit& edit) { return spare.contains(std::get<RemoveObject>(edit).object); });
    const Result<FileSet> files = applyAndEncode(scene, std::move(tidying), open.file);
    DIORAMA_TRY(files);
    return guard.saveEdit(*files, open.openHash);
}

/// Whether an instance shows what its file holds now.
bool isUpToDate(const Document& document, const Prefab& prefab) {
    Command changes;
    PrefabExpander(document.scene(), changes).refresh(prefab, *PrefabLoader(document.file()).load(prefab.file));
    return changes.empty();
}

} // namespace

Result<Operation> placePrefab(const Document& document, const PrefabFile& file, const Transform& world, Id id) {
    DIORAMA_TRY(checkPlaceable(document, file));
    std::unique_ptr<Prefab> prefab = referenceTo(file, id);
    prefab->local = world;
    Operation operation{QObject::tr("Place %1").arg(displayName(*prefab)), {}, std::vector{id}, faultNote(file)};
    operation.command.emplace_back(additionOf(document, std::move(prefab)));
    PrefabExpander(document.scene(), operation.command).expand(id, file, {});
    return operation;
}

Result<Operation> replaceSelection(const Document& document, const PrefabFile& file) {
    DIORAMA_TRY(checkPlaceable(document, file));
    DIORAMA_TRY(checkLevelBytes(file.instanceBytes * std::ssize(movableSelection(document))), file.file.string());

    Operation operation{QObject::tr("Replace Selected"), {}, std::vector<Id>(), faultNote(file)};
    PrefabExpander expander(document.scene(), operation.command);
    NameMaker names;
    for (const Spatial* top : movableSelection(document)) {
        const Spatial& old = top->fromPrefab ? *ownerOf(*top) : *top;
        if (std::ranges::count(*operation.select, old.id) > 0) {
            continue;
        }
        std::unique_ptr<Prefab> prefab = referenceTo(file, old.id);
        prefab->name = names.next(*old.parent(), prefab->name);
        prefab->local = old.local;
        prefab->layer = {old.layer.id};
        prefab->collision = old.collision;
        prefab->properties = old.properties;
        removeSubtree(operation.command, old);
        operation.command.emplace_back(AddObject{std::move(prefab), {old.parent()->id, old.order()}});
        expander.expand(old.id, file, {});
        operation.select->push_back(old.id);
    }
    if (operation.select->empty()) {
        return refusal(QObject::tr("Select the objects to replace."));
    }
    return operation;
}

Result<Operation> makePrefab(const Document& document, const Path& file, double gridStep) {
    Result<Operation> operation = deleteSelection(document);
    DIORAMA_TRY(operation);
    const Path path = fullPathOf(file);
    const auto& tops = document.selectedTops();
    if (std::ranges::any_of(tops, &Spatial::isLocked)) {
        return refusal(QObject::tr("Some of the selection is locked."));
    }
    if (const Prefab* open = openPrefabOf(document.scene());
        open && std::ranges::any_of(tops, [&](const Spatial* top) { return open->isWithin(*top); })) {
        return refusal(QObject::tr("Finish editing the prefab first."));
    }
    if (leadToOneFile(path, document.file()) ||
        std::ranges::any_of(tops, [&](const Spatial* top) { return filesPlacedIn(*top).contains(path); })) {
        return containsItself(path);
    }

    const Vec3 base = baseOf(tops, gridStep);
    Scene scene = extractSelection(document);
    Command shift;
    for (const Spatial* top : scene.root().children()) {
        shift.emplace_back(SetValue{top->id, "translation", toValue(tidy(top->local.translation - base))});
    }
    const Result<FileSet> files = applyAndEncode(scene, std::move(shift), path);
    DIORAMA_TRY(files);
    DIORAMA_TRY(document.guard().save(*files, KnownFile::chosenInDialog()));

    Result<Operation> placed = placePrefab(document, *PrefabLoader(document.file()).load(path), {base});
    DIORAMA_TRY(placed);
    // It stays in the group that the selection was in, and so keeps what that hands down.
    const Node& parent = *tops.front()->parent();
    if (const Decomposition local = decompose(parent.world().inverse() * Transform{base}.affine());
        !local.sheared && !parent.fromPrefab &&
        std::ranges::all_of(tops, [&](const Spatial* top) { return top->parent() == &parent; })) {
        auto& [instance, place] = std::get<AddObject>(placed->command.front());
        static_cast<Spatial&>(*instance).local = {tidy(local.transform.translation), local.transform.rotation,
                                                  local.transform.scale};
        place = {parent.id, tops.front()->order()};
    }
    append(operation->command, std::move(placed->command));
    return Operation{QObject::tr("Make Prefab"), std::move(operation->command), placed->select};
}

std::vector<const Prefab*> selectedPrefabs(const Document& document) {
    std::vector<const Prefab*> prefabs;
    std::unordered_set<const Prefab*> seen;
    for (const Spatial* top : document.selectedTops()) {
        if (const Prefab* prefab = top->fromPrefab ? ownerOf(*top) : top->asPrefab();
            prefab && seen.insert(prefab).second) {
            prefabs.push_back(prefab);
        }
    }
    return prefabs;
}

Result<Operation> unpackSelection(const Document& document) {
    Operation operation{QObject::tr("Unpack"), {}, std::vector<Id>()};
    for (const Prefab* prefab : selectedPrefabs(document)) {
        if (!prefab->trouble().empty()) {
            return fail("{}", prefab->trouble());
        }
        if (!prefab->open && !unpacksWithoutLoss(*prefab)) {
            return refusal(
                QObject::tr("%1 has a missing file or overrides without a part. Mend that in the Problems panel first.")
                    .arg(displayName(*prefab)));
        }
        auto group = std::make_unique<Node>();
        group->id = prefab->id;
        writeValues(*group, group->type(), readValues(*prefab, Node::staticType()));
        Copier copier({}, std::identity());
        copier.addChildren(*prefab, prefab->id);
        removeSubtree(operation.command, *prefab);
        operation.command.emplace_back(AddObject{std::move(group), {prefab->parent()->id, prefab->order()}});
        append(operation.command, copier.finish());
        operation.select->push_back(prefab->id);
    }
    if (operation.command.empty()) {
        return refusal(QObject::tr("Select a prefab or a placed model."));
    }
    return operation;
}

Result<Operation> openPrefab(const Document& document, const Prefab& prefab) {
    if (openPrefabOf(document.scene())) {
        return refusal(QObject::tr("Finish editing the other prefab first."));
    }
    if (!isSceneFile(prefab.file)) {
        return refusal(QObject::tr("A model is edited in the program that made it. Unpack it to change this copy."));
    }
    // The hash comes first, so that a change between the two readings leads to a question, and not to a loss.
    const std::string hash = hashOfFile(prefab.file);
    const PrefabHandle file = PrefabLoader(document.file()).load(prefab.file);
    DIORAMA_TRY(checkPlaceable(document, *file));

    Operation operation{QObject::tr("Edit Prefab"), {}, std::vector{prefab.id}, faultNote(*file)};
    Command& command = operation.command;
    removeSubtree(command, prefab, false);
    const Record overrides = prefab.overrides();
    command.emplace_back(SetValue{prefab.id, "overrides", overrides.empty() ? Value() : overrides});
    command.emplace_back(SetValue{prefab.id, "open", true});
    command.emplace_back(SetValue{prefab.id, "openHash", hash});
    const IdMap resources =
        PrefabExpander(document.scene(), command, PrefabExpander::Sharing::WhileEqual).bringInResources(file->scene);
    command.emplace_back(
        SetValue{prefab.id, "openResources", snapshotOfResources(document.scene(), command, resources)});
    Copier copier(resources, [&, idInLevel = partIdsOf(prefab)](Id id) { return idInLevel(file->parts.at(id)); });
    copier.addChildren(file->scene.root(), prefab.id);
    append(command, copier.finish());
    return operation;
}

Result<Operation> closePrefab(const Document& document, bool save) {
    const Scene& scene = document.scene();
    const Prefab* open = openPrefabOf(scene);
    if (!open) {
        return refusal(QObject::tr("No prefab is being edited."));
    }
    if (save) {
        DIORAMA_TRY(saveContents(scene, *open, document.guard()));
    }
    Operation operation{
        save ? QObject::tr("Finish Prefab") : QObject::tr("Discard Prefab Edits"), {}, std::vector{open->id}};
    removeSubtree(operation.command, *open, false);
    operation.command.emplace_back(SetValue{open->id, "open", false});
    operation.command.emplace_back(SetValue{open->id, "openHash", ""});
    operation.command.emplace_back(SetValue{open->id, "openResources", Value()});
    PrefabLoader loader(document.file());
    PrefabExpander expander(scene, operation.command);
    expander.expand(open->id, *loader.load(open->file), open->overrides());
    if (save) {
        refreshInstances(expander, scene, loader, prefabFilesUsing(scene, {open->file}));
    } else if (open->openResources) {
        restoreResources(operation, scene, *open->openResources, loader.load(open->file)->scene);
    }
    return operation;
}

std::vector<Override> overridesBelow(const Spatial& top) {
    std::vector<Override> overrides;
    walk(top, [&](const Spatial& part) {
        for (const auto& [key, value] : overridesOf(part)) {
            overrides.push_back({part.id, key});
        }
    });
    return overrides;
}

Operation revertOverrides(const Scene& scene, std::span<const Override> overrides) {
    Operation operation{QObject::tr("Revert to Prefab")};
    for (const auto& [id, key] : overrides) {
        const Object& part = *scene.find(id);
        operation.command.emplace_back(SetValue{id, key, originalValue(part, *part.type().find(key))});
    }
    return operation;
}

Result<Operation> applyOverrides(const Document& document, const Prefab& prefab, std::span<const Override> overrides) {
    if (!isSceneFile(prefab.file)) {
        return refusal(QObject::tr("Diorama does not write into a model's file."));
    }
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
    DIORAMA_TRY(document.guard().save(*files, isUpToDate(document, prefab) ? KnownFile{opened->hash}
                                                                           : KnownFile{.changed = true}));
    PrefabLoader loader(document.file());
    return Operation{QObject::tr("Apply to Prefab"),
                     refreshPrefabs(level, loader, prefabFilesUsing(level, {prefab.file}))};
}

std::set<Path> prefabFilesUsing(const Scene& scene, const std::set<Path>& changed) {
    std::set<Path> files;
    for (const Prefab* prefab : prefabsIn(scene)) {
        if (changed.contains(prefab->file)) {
            files.insert((prefab->fromPrefab ? ownerOf(*prefab) : prefab)->file);
        }
    }
    return files;
}

Command refreshPrefabs(const Scene& scene, PrefabLoader& loader, const std::set<Path>& files) {
    Command command;
    PrefabExpander expander(scene, command);
    refreshInstances(expander, scene, loader, files);
    return command;
}

Command relinkPrefabs(const Scene& scene, PrefabLoader& loader, const NewPlaces& places) {
    Command command;
    PrefabExpander expander(scene, command);
    for (const Prefab* prefab : prefabsIn(scene)) {
        const auto place = places.find(prefab->file);
        if (!prefab->fromPrefab && place != places.end() && loader.load(place->second)->trouble.empty()) {
            command.emplace_back(SetValue{prefab->id, "file", fullPathOf(place->second).string()});
            expander.refresh(*prefab, *loader.load(place->second));
        }
    }
    return command;
}

} // namespace diorama
