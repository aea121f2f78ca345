#include "editor/operations/prefab_edits.h"

#include "editor/document/document.h"
#include "editor/operations/copying.h"
#include "editor/operations/creation.h"
#include "editor/operations/hierarchy.h"
#include "editor/operations/placement.h"
#include "editor/operations/prefab_saving.h"
#include "editor/operations/resource_snapshot.h"
#include "editor/operations/rooms/followers.h"
#include "editor/operations/scopes.h"
#include "engine/format/open_file.h"
#include "engine/format/packing.h"
#include "engine/format/prefab_expander.h"
#include "engine/geometry/solids/solid.h"
#include "engine/reflect/property_path.h"
#include "engine/scene/part_ids.h"

namespace diorama {

namespace {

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

/// A cutter that has become a part goes on cutting what stayed behind, by an override.
void keepCuttingOutside(Command& command, const Scene& scene, const Heirs& parts) {
    const auto isPart = [&](Id id) { return parts.contains(id); };
    for (const auto& [id, heirs] : parts) {
        const auto* solid = scene.find<Solid>(id);
        if (!solid || !solid->scope || std::ranges::all_of(*solid->scope, isPart)) {
            continue;
        }

        List scope;
        for (const Id target : *solid->scope) {
            scope.emplace_back(isPart(target) ? parts.at(target).front() : target);
        }
        command.emplace_back(SetValue{heirs.front(), "scope", std::move(scope)});
    }
}

Result<> checkCanBecomePrefab(const Document& document, const Path& path) {
    const std::vector<const Spatial*>& tops = document.selectedTops();
    if (std::ranges::any_of(tops, &Spatial::isLocked)) {
        return refusal(QObject::tr("Some of the selection is locked."));
    }

    const Prefab* open = openPrefabOf(document.scene());
    if (open && std::ranges::any_of(tops, [&](const Spatial* top) { return open->isWithin(*top); })) {
        return refusal(QObject::tr("Finish editing the prefab first."));
    }

    const auto placesTheFile = [&](const Spatial* top) { return filesPlacedIn(*top).contains(path); };
    if (leadToOneFile(path, document.file()) || std::ranges::any_of(tops, placesTheFile)) {
        return containsItself(path);
    }
    return {};
}

/// Puts a new instance into the group that all of `tops` were in, so that it inherits what they did. It stays where it
/// is if they had several parents, or if it would need shear there.
void keepInGroup(AddObject& instance, std::span<const Spatial* const> tops, const Vec3& base) {
    const Node& parent = *tops.front()->parent();
    const bool areSiblings = std::ranges::all_of(tops, [&](const Spatial* top) { return top->parent() == &parent; });
    const Decomposition local = decompose(parent.world().inverse() * Transform{base}.affine());
    if (local.sheared || parent.fromPrefab || !areSiblings) {
        return;
    }

    const Transform& transform = local.transform;
    static_cast<Spatial&>(*instance.object).local = {tidy(transform.translation), transform.rotation, transform.scale};
    instance.location = {parent.id, tops.front()->order()};
}

/// Returns the prefab that a spatial is a part of, or the spatial itself if it is a prefab of the level, or null.
const Prefab* instanceOf(const Spatial& spatial) {
    return spatial.fromPrefab ? ownerOf(spatial) : spatial.asPrefab();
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
    updateScopes(operation.command, document.scene());
    return operation;
}

Result<Operation> makePrefab(const Document& document, const Path& file, double gridStep) {
    Result<Operation> deletion = deleteSelection(document);
    DIORAMA_TRY(deletion);
    const Path path = fullPathOf(file);
    DIORAMA_TRY(checkCanBecomePrefab(document, path));

    const std::vector<const Spatial*>& tops = document.selectedTops();
    const Vec3 base = baseOf(tops, gridStep);
    DIORAMA_TRY(saveSelectionAsPrefab(document, path, base));

    const PrefabHandle saved = PrefabLoader(document.file()).load(path);
    Result<Operation> placed = placePrefab(document, *saved, {base});
    DIORAMA_TRY(placed);
    auto& instance = std::get<AddObject>(placed->command.front());
    keepInGroup(instance, tops, base);

    // A light or a cutter that stays behind goes on reaching the objects, which are parts now.
    const std::function<Id(Id)> idInLevel = partIdsOf(static_cast<const Prefab&>(*instance.object));
    Heirs heirs;
    for (const auto& [id, name] : saved->parts) {
        heirs[id] = {idInLevel(name)};
    }

    Operation operation{QObject::tr("Make Prefab"), std::move(deletion->command), placed->select};
    append(operation.command, std::move(placed->command));
    updateScopes(operation.command, document.scene(), heirs);
    keepCuttingOutside(operation.command, document.scene(), heirs);
    return operation;
}

std::vector<const Prefab*> selectedPrefabs(const Document& document) {
    std::vector<const Prefab*> prefabs;
    std::unordered_set<const Prefab*> seen;
    for (const Spatial* top : document.selectedTops()) {
        const Prefab* prefab = instanceOf(*top);
        if (prefab && seen.insert(prefab).second) {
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

    // The parts go, and the prefab keeps their overrides until it is closed.
    removeSubtree(command, prefab, false);
    const Record overrides = prefab.overrides();
    command.emplace_back(SetValue{prefab.id, "overrides", overrides.empty() ? Value() : overrides});
    command.emplace_back(SetValue{prefab.id, "open", true});
    command.emplace_back(SetValue{prefab.id, "openHash", hash});

    // The file's objects come in as the level's own, under the ids that its parts had.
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

    const QString text = save ? QObject::tr("Finish Prefab") : QObject::tr("Discard Prefab Edits");
    Operation operation{text, {}, std::vector{open->id}};
    PrefabLoader loader(document.file());
    if (!save) {
        followDiscard(operation.command, scene, *open, *loader.load(open->file));
    }

    removeSubtree(operation.command, *open, false);
    operation.command.emplace_back(SetValue{open->id, "open", false});
    operation.command.emplace_back(SetValue{open->id, "openHash", ""});
    operation.command.emplace_back(SetValue{open->id, "openResources", Value()});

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
    DIORAMA_TRY(saveOverrides(document, prefab, overrides));

    const Scene& level = document.scene();
    PrefabLoader loader(document.file());
    const std::set<Path> files = prefabFilesUsing(level, {prefab.file});
    return Operation{QObject::tr("Apply to Prefab"), refreshPrefabs(level, loader, files)};
}

std::set<Path> prefabFilesUsing(const Scene& scene, const std::set<Path>& changed) {
    std::set<Path> files;
    for (const Prefab* prefab : prefabsIn(scene)) {
        if (changed.contains(prefab->file)) {
            files.insert(instanceOf(*prefab)->file);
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

QString distinctName(const Scene& scene, const Resource& resource) {
    // The resources of an open prefab are saved as the level's own, so after reopening only its snapshot tells.
    const Prefab* open = openPrefabOf(scene);
    const Value* snapshot = open ? open->openResources.get() : nullptr;
    if (!resource.fromPrefab && !isRecorded(snapshot, resource.id)) {
        return displayName(resource);
    }

    const auto isLevelsNamesake = [&](const Resource* other) {
        return other->name == resource.name && other->typeName() == resource.typeName() && !other->fromPrefab &&
               (resource.fromPrefab || !isRecorded(snapshot, other->id));
    };
    if (std::ranges::any_of(scene.resources(), isLevelsNamesake)) {
        return QObject::tr("%1 (prefab)").arg(displayName(resource));
    }
    return displayName(resource);
}

} // namespace diorama
