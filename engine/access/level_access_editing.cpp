#include "engine/access/level_access.h"
#include "engine/core/order_key.h"
#include "engine/format/base64.h"
#include "engine/format/image_reader.h"
#include "engine/format/json_reader.h"
#include "engine/format/json_writer.h"
#include "engine/format/mesh_codec.h"
#include "engine/format/prefab_expander.h"
#include "engine/platform/path_spelling.h"
#include "engine/reflect/property_path.h"
#include "engine/reflect/validation.h"
#include "engine/scene/copier.h"
#include "engine/scene/mesh.h"

namespace diorama {

namespace {

/// Removes a member, and returns its value. The value is null if there is no such member.
Value takeMember(Record& values, std::string_view key) {
    Value taken = memberOf(values, key);
    std::erase_if(values, [&](const auto& member) { return member.first == key; });
    return taken;
}

/// Removes a member that must be text or null, and returns its text.
Result<std::string> takeText(Record& values, std::string_view key) {
    const Value taken = takeMember(values, key);
    if (!taken.isNull() && !taken.get<std::string>()) {
        return fail("{}: expected text", key);
    }
    return taken.as<std::string>();
}

/// JSON holds an image's bytes as base64, and a plugin passes them as they are. No image file is base64 throughout.
std::string imageBytesOf(const std::string& data) {
    // The decoder stops at the first "=", which may be a byte of a header such as "GIF89a=".
    const bool endsAtPadding = data.find_first_not_of('=', data.find('=')) == std::string::npos;
    if (!endsAtPadding) {
        return data;
    }
    return fromBase64(data).value_or(data);
}

/// Moves the keys that hold a mesh's arrays out of `values` and into `mesh`.
Result<> takeMeshArrays(Mesh& mesh, Record& values) {
    // The file format's reader takes the arrays from parsed JSON.
    std::string text = "{";
    appendJsonMembers(text, values);
    text += '}';
    JsonDocument storage;
    const Result<JsonElement> record = parseJson(storage, text);
    DIORAMA_TRY(record);

    Result<MeshArrays> arrays = meshFromJson(record->get_object().value_unsafe());
    DIORAMA_TRY(arrays);
    mesh.data = std::make_shared<const MeshData>(std::move(*arrays));

    std::erase_if(values, [](const auto& member) { return isMeshKey(member.first); });
    return {};
}

} // namespace

Result<> LevelAccess::checkEditable() const {
    if (!m_editedScene && !m_editor.apply) {
        return fail("the level cannot be changed here");
    }
    return {};
}

Result<Id> LevelAccess::add(std::string_view typeName, Record values, Id parent) {
    const Result<const Type*> type = findType(typeName);
    DIORAMA_TRY(type);
    std::unique_ptr<Object> object = (*type)->create();
    const Id id = Id::random();
    object->id = id;

    if (auto* image = dynamic_cast<Image*>(object.get())) {
        DIORAMA_TRY(takeImageSource(*image, values), typeName);
    } else if (auto* mesh = dynamic_cast<Mesh*>(object.get())) {
        DIORAMA_TRY(takeMeshArrays(*mesh, values), typeName);
    }
    DIORAMA_TRY(writeProperties(*object, std::move(values)));

    // A resource has no place in the tree, so its parent is ignored.
    Result<Location> place = Location();
    if (dynamic_cast<const Spatial*>(object.get())) {
        place = nextPlaceIn(parent);
        DIORAMA_TRY(place);
    }

    auto* prefab = dynamic_cast<Prefab*>(object.get());
    Command command = commandOf(AddObject{std::move(object), std::move(*place)});
    if (prefab) {
        prefab->file = locate(prefab->file).string();
        const Result<PrefabHandle> file = loadPrefab(prefab->file);
        DIORAMA_TRY(file);
        PrefabExpander(m_scene, command).expand(id, **file, prefab->overrides());
    }

    DIORAMA_TRY(execute(std::move(command)));
    return id;
}

Result<> LevelAccess::set(Id id, std::string_view path, Value value) {
    DIORAMA_TRY(find(id));

    // These two properties decide what a prefab's children are, so neither can change by itself.
    if (const auto* prefab = m_scene.find<Prefab>(id)) {
        if (pathHead(path) == "open") {
            return fail("{}: only the editor opens and closes a prefab", prefab->description());
        }
        if (const auto* file = value.get<std::string>(); file && pathHead(path) == "file") {
            return setPrefabFile(*prefab, *file);
        }
    }
    return execute(commandOf(SetValue{id, std::string(path), std::move(value)}));
}

Result<> LevelAccess::remove(Id id) {
    DIORAMA_TRY(find(id));
    const auto* spatial = updatedScene().find<Spatial>(id);
    if (!spatial) {
        return execute(commandOf(RemoveObject{id}));
    }

    if (!spatial->parent()) {
        return fail("{} cannot be removed", spatial->description());
    }
    if (spatial->fromPrefab) {
        DIORAMA_TRY(refuseOrWarn(fmt::format("{} cannot be removed by itself", spatial->description()),
                                 "it comes back with its prefab when the level is opened again"));
    }

    Command command;
    removeSubtree(command, *spatial);
    return execute(std::move(command));
}

Result<> LevelAccess::reparent(Id id, Id parent) {
    DIORAMA_TRY(find(id));
    Result<Location> place = nextPlaceIn(parent);
    DIORAMA_TRY(place);
    return execute(commandOf(Reparent{id, std::move(*place)}));
}

Result<> LevelAccess::apply(Command command) {
    // The command may add children whose order keys were not given out here.
    m_lastOrders.clear();
    return execute(std::move(command));
}

Result<> LevelAccess::execute(Command command) {
    DIORAMA_TRY(checkEditable());
    if (m_editor.apply) {
        return m_editor.apply(std::move(command));
    }

    // A refused command is rolled back, which leaves the scene in need of an update too.
    m_needsUpdate = true;
    DIORAMA_TRY(m_sizeGuard.apply(*m_editedScene, std::move(command)));
    return {};
}

Result<> LevelAccess::refuseOrWarn(const std::string& problem, std::string_view outcome) {
    if (m_strictness == Strictness::Strict) {
        return fail("{}", problem);
    }
    if (m_warnedProblems.insert(problem).second) {
        warn(fmt::format("{}; {}", problem, outcome));
    }
    return {};
}

Result<Location> LevelAccess::nextPlaceIn(Id parent) {
    const Result<const Node*> found = find<Node>(parent);
    DIORAMA_TRY(found);
    const Node& node = **found;

    // Only the first addition under a parent needs its children sorted. Later ones go on from the last key.
    const auto [entry, isFirst] = m_lastOrders.try_emplace(parent);
    if (isFirst && node.childCount() > 0) {
        updatedScene();
    }

    std::string& lastOrder = entry->second;
    if (!m_needsUpdate && !node.children().empty()) {
        lastOrder = std::max(lastOrder, node.children().back()->order());
    }
    lastOrder = orderAfter(lastOrder);
    return Location{parent, lastOrder};
}

Path LevelAccess::locate(std::string_view file) const {
    // A path that leads nowhere from the working folder may be meant from the folder that the level will be saved in.
    // If it stays relative, it is saved as it was written.
    Path path = pathFromText(file);
    if (m_strictness == Strictness::Lenient && !fileIdentity(path)) {
        return path;
    }
    return fullPathOf(path);
}

Result<> LevelAccess::takeImageSource(Image& image, Record& values) {
    const Result<std::string> file = takeText(values, "file");
    const Result<std::string> data = takeText(values, "data");
    DIORAMA_TRY(file);
    DIORAMA_TRY(data);

    ImageLoader loader(m_warnings);
    const std::string& name = memberOf(values, "name").as<std::string>();
    if (!file->empty()) {
        image.source = loader.fromFile(locate(*file));
    } else if (!data->empty()) {
        image.source = loader.fromBytes(imageBytesOf(*data), name);
    } else {
        warn(fmt::format("image \"{}\": it has neither a file nor data; a checker stands in", name));
    }
    return {};
}

Result<> LevelAccess::writeProperties(Object& object, Record values) {
    const Type& type = object.type();
    const auto unknownProperty = [&](std::string_view key) {
        return fmt::format("{}: there is no property \"{}\"", type.name, key);
    };

    // The file's writer adds these keys itself, and a record that has a key twice cannot be read.
    for (const char* key : {"type", "parent", "order"}) {
        if (findMember(values, key) && !type.find(key)) {
            DIORAMA_TRY(refuseOrWarn(unknownProperty(key), "it is left out"));
            takeMember(values, key);
        }
    }

    std::vector<std::string> unknownKeys;
    DIORAMA_TRY(validate(type, values, &unknownKeys), type.name);
    for (const std::string& key : unknownKeys) {
        DIORAMA_TRY(refuseOrWarn(unknownProperty(key), "it is kept as it is"));
    }

    writeValues(object, type, values);
    return {};
}

Result<PrefabHandle> LevelAccess::loadPrefab(const Path& file) {
    PrefabHandle loaded = m_prefabs.load(file);
    if (!loaded->trouble.empty()) {
        DIORAMA_TRY(refuseOrWarn(loaded->trouble, "a box stands in"));
    }
    if (!m_editor.file.empty() && loaded->uses.contains(m_editor.file)) {
        return fail("a prefab cannot contain itself");
    }
    return loaded;
}

Result<> LevelAccess::setPrefabFile(const Prefab& prefab, std::string_view file) {
    // The parts of a nested prefab belong to the outer one's file, and those of an open prefab hold unsaved work.
    if (prefab.fromPrefab || prefab.open) {
        return fail("{}: its file cannot change while it is open or a part of another prefab", prefab.description());
    }

    const Path path = locate(file);
    const Result<PrefabHandle> loaded = loadPrefab(path);
    DIORAMA_TRY(loaded);

    Command command = commandOf(SetValue{prefab.id, "file", path.string()});
    PrefabExpander(updatedScene(), command).refresh(prefab, **loaded);
    return execute(std::move(command));
}

} // namespace diorama
