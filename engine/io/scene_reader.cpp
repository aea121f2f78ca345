#include "engine/core/text.h"
#include "engine/geometry/brush.h"
#include "engine/geometry/primitives.h"
#include "engine/geometry/shapes.h"
#include "engine/io/base64.h"
#include "engine/io/image_reader.h"
#include "engine/io/level_census.h"
#include "engine/io/mesh_codec.h"
#include "engine/io/path_spelling.h"
#include "engine/io/prefab_expander.h"
#include "engine/io/scene_file.h"
#include "engine/scene/conform.h"

#include <set>

namespace diorama {
namespace {

using JsonObject = simdjson::dom::object;

/// The first release kept these as unknown types, so a file that it saved may use the names for something else.
constexpr auto laterTypes =
    std::to_array<std::string_view>({"lod",         "cell",           "portal",           "brush",   "block",
                                     "prefab",      "layer",          "marker",           "trigger", "note",
                                     "path",        "switch",         "billboard",        "emitter", "bumpMap",
                                     "glossMap",    "environmentMap", "projectedTexture", "monitor", "planarReflection",
                                     "planarShadow"});
/// The same for keys. Since an object cannot hold a key in both meanings, the old one is kept behind a prefix.
constexpr auto laterKeys = std::to_array<std::string_view>(
    {"layer", "collision", "player", "game", "controllers", "effects", "deform", "shadows", "sky", "toneMapping"});

struct PendingNode {
    std::unique_ptr<Object> object;
    Location location;
};

/// The text under a key, or empty if the key is absent or null.
Result<std::string_view> textAt(JsonObject record, std::string_view key) {
    JsonElement element;
    std::string_view text;
    if (record[key].get(element) == simdjson::SUCCESS && !element.is_null() && element.get(text) != simdjson::SUCCESS) {
        return fail("{}: expected text", key);
    }
    return text;
}

class SceneReader {
public:
    /// Without a folder, paths stay as they are written and no file is read.
    SceneReader(const Path& folder, Warnings& warnings, std::span<const std::string_view> asUnknown = {})
        : m_asUnknown(asUnknown), m_folder(folder), m_warnings(warnings), m_images(warnings) {}

    Result<Scene> read(JsonElement root) {
        JsonObject top;
        double version = 0;
        if (root.get(top) != simdjson::SUCCESS || top["diorama"].get(version) != simdjson::SUCCESS || version < 1) {
            return fail("it is not a Diorama scene: it has no \"diorama\" version number");
        }
        if (version > sceneFileVersion) {
            return fail("it is a version {} scene, and this Diorama reads up to version {}; install a newer one",
                        version, sceneFileVersion);
        }
        Record unknownSections;
        for (const auto [key, value] : top) {
            DIORAMA_TRY(readSection(key, value, unknownSections));
        }
        // Surfaces refer to other resources, and nothing but nodes refers to them.
        std::ranges::stable_partition(m_resources,
                                      [](const auto& resource) { return referencesOf(*resource).empty(); });
        for (std::unique_ptr<Object>& resource : m_resources) {
            DIORAMA_TRY(m_scene.add(std::move(resource)));
        }
        DIORAMA_TRY(applySettings(std::move(unknownSections)));
        DIORAMA_TRY(addNodes());
        m_scene.update();
        walk(m_scene.root(), [this](const Spatial& spatial) { warnOfOpenBrush(spatial); });
        warnOfBrokenScopes();
        return std::move(m_scene);
    }

private:
    Result<> readSection(std::string_view name, JsonElement element, Record& unknownSections) {
        if (name != "settings" && name != "resources" && name != "nodes") {
            if (name != "diorama") {
                unknownSections.emplace_back(name, jsonToValue(element));
                warnOnce(fmt::format("section \"{}\"", name), "the scene");
            }
            return {};
        }
        JsonObject section;
        if (element.get(section) != simdjson::SUCCESS) {
            return fail("{}: expected an object, as in {{\"key\": value}}", name);
        }
        if (name == "settings") {
            m_settings = jsonToValue(element).as<Record>();
            setAsideLaterKeys(m_settings);
            return {};
        }
        for (const auto [id, record] : section) {
            if (const Result<> status = readRecord(Id(id), record, name == "nodes"); !status) {
                return failure(status, describeRecord(id, record, name == "nodes"));
            }
        }
        return {};
    }

    static std::string describeRecord(std::string_view id, JsonElement record, bool isNode) {
        std::string_view name;
        std::string_view type = isNode ? "node" : "resource";
        std::ignore = record["type"].get(type);
        return record["name"].get(name) == simdjson::SUCCESS ? fmt::format("{} \"{}\" ({})", type, name, id)
                                                             : fmt::format("{} {}", type, id);
    }

    Result<std::unique_ptr<Object>> create(JsonObject record, bool isNode) {
        const Result<std::string_view> name = textAt(record, "type");
        DIORAMA_TRY(name);
        if (name->empty() && !isNode) {
            return fail("it has no type");
        }
        const Type* type = standardTypes().find(name->empty() ? "node" : *name);
        if (!type || std::ranges::count(m_asUnknown, *name) > 0) {
            warnOnce(fmt::format("type \"{}\"", *name), isNode ? "nodes" : "resources");
            return isNode ? std::unique_ptr<Object>(std::make_unique<Foreign<Node>>(std::string(*name)))
                          : std::make_unique<Foreign<Resource>>(std::string(*name));
        }
        std::unique_ptr<Object> object = type->create();
        if ((dynamic_cast<Spatial*>(object.get()) != nullptr) != isNode) {
            return fail("it belongs under \"{}\"", isNode ? "resources" : "nodes");
        }
        return object;
    }

    Result<> readRecord(Id id, JsonElement element, bool isNode) {
        JsonObject record;
        if (element.get(record) != simdjson::SUCCESS) {
            return fail("expected an object, as in {{\"type\": \"node\"}}");
        }
        Result<std::unique_ptr<Object>> created = create(record, isNode);
        DIORAMA_TRY(created);
        Object& object = **created;
        object.id = id;
        auto* mesh = isNode ? nullptr : dynamic_cast<Mesh*>(&object);
        auto* image = isNode ? nullptr : dynamic_cast<Image*>(&object);
        DIORAMA_TRY(readProperties(object, record, [&](std::string_view key) {
            return key == "type" || (isNode && (key == "parent" || key == "order")) ||
                   (mesh && (key == "file" || isMeshKey(key))) || (image && (key == "file" || key == "data"));
        }));
        if (isNode) {
            const auto parent = textAt(record, "parent");
            const auto order = textAt(record, "order");
            DIORAMA_TRY(parent);
            DIORAMA_TRY(order);
            m_nodes.push_back({std::move(*created), {Id(*parent), std::string(*order)}});
            return {};
        }
        m_resources.push_back(std::move(*created));
        if (mesh) {
            return readMesh(*mesh, record);
        }
        return image ? readImage(*image, record) : Result<>();
    }

    template <class Skip>
    Result<> readProperties(Object& object, JsonObject record, Skip skip) {
        Record values;
        for (const auto [key, value] : record) {
            if (!skip(key)) {
                values.emplace_back(key, jsonToValue(value));
            }
        }
        setAsideLaterKeys(values);
        std::vector<std::string> unknownKeys;
        DIORAMA_TRY(conform(object.type(), values, &unknownKeys));
        if (object.typeName() == object.type().name) {
            for (const std::string& key : unknownKeys) {
                warnOnce(fmt::format("key \"{}\"", key), fmt::format("{} {}", object.typeName(), object.id.text()));
            }
        }
        for (auto& [key, value] : values) {
            if (auto* text = value.template get<std::string>();
                text && !text->empty() && isPathKey(object.type(), key)) {
                *text = resolve(*text).string();
            }
        }
        writeValues(object, object.type(), values);
        return {};
    }

    void setAsideLaterKeys(Record& values) const {
        for (auto& [key, value] : m_asUnknown.empty() ? std::span<Record::value_type>() : values) {
            key.insert(0, std::ranges::count(laterKeys, key) > 0 ? "x-" : "");
        }
    }

    [[nodiscard]] Path resolve(std::string_view file) { return m_folder.empty() ? Path(file) : m_finder.find(file); }

    Result<> readMesh(Mesh& mesh, JsonObject record) {
        const Result<std::string_view> file = textAt(record, "file");
        DIORAMA_TRY(file);
        Result<MeshArrays> arrays;
        if (file->empty()) {
            arrays = meshFromJson(record);
            DIORAMA_TRY(arrays);
        } else if (m_folder.empty()) {
            mesh.missingFile = *file;
        } else if (arrays = readFile(resolve(*file)).and_then(meshFromBinary); !arrays) {
            mesh.missingFile = resolve(*file);
            m_warnings.push_back(
                fmt::format("mesh {}: {}; a box stands in", mesh.missingFile.string(), arrays.error().message));
            arrays = makeBox(Vec3(1));
        }
        mesh.data = std::make_shared<const MeshData>(std::move(*arrays));
        return {};
    }

    Result<> readImage(Image& image, JsonObject record) {
        const Result<std::string_view> file = textAt(record, "file");
        const Result<std::string> data = textAt(record, "data").and_then(fromBase64);
        DIORAMA_TRY(file);
        DIORAMA_TRY(data, "data");
        if (file->empty()) {
            image.source = data->empty() ? ImageSource() : m_images.fromBytes(*data, image.id.text());
            return {};
        }
        if (m_folder.empty()) {
            image.source.file = *file;
            return {};
        }
        // What lies in an assets folder belongs to the scene, and goes along when it is saved elsewhere.
        const Path path = resolve(*file);
        const bool isAsset = path.parent_path().extension() == assetsExtension;
        Result<std::string> bytes = isAsset ? readFile(path) : fail("");
        image.source = bytes ? m_images.fromBytes(std::move(*bytes), path.string()) : m_images.fromFile(path);
        return {};
    }

    Result<> applySettings(Record unknownSections) {
        std::vector<std::string> unknownKeys;
        DIORAMA_TRY(conform(Settings::staticType(), m_settings, &unknownKeys), "settings");
        for (const std::string& key : unknownKeys) {
            warnOnce(fmt::format("key \"{}\"", key), "settings");
        }
        Record unknown;
        for (auto& [key, value] : m_settings) {
            if (Settings::staticType().find(key)) {
                DIORAMA_TRY(m_scene.set({}, key, std::move(value)));
            } else {
                unknown.emplace_back(key, std::move(value));
            }
        }
        m_scene.keepUnknown(std::move(unknown), std::move(unknownSections));
        return {};
    }

    /// Adds each node after its parent, whatever their order in the file.
    Result<> addNodes() {
        std::unordered_map<Id, std::size_t> indices;
        indices.reserve(m_nodes.size());
        for (std::size_t i = 0; i < m_nodes.size(); ++i) {
            indices.emplace(m_nodes[i].object->id, i);
        }
        std::vector<bool> seen(m_nodes.size());
        std::vector<std::size_t> chain;
        for (std::size_t start = 0; start < m_nodes.size(); ++start) {
            for (std::size_t i = start; m_nodes[i].object;) {
                if (seen[i]) {
                    return fail("{}: it is its own ancestor; the parents form a cycle",
                                m_nodes[i].object->description());
                }
                seen[i] = true;
                chain.push_back(i);
                const auto parent = indices.find(m_nodes[i].location.parent);
                if (parent == indices.end() || !parent->first) {
                    break;
                }
                i = parent->second;
            }
            for (; !chain.empty(); chain.pop_back()) {
                PendingNode& node = m_nodes[chain.back()];
                DIORAMA_TRY(m_scene.add(std::move(node.object), std::move(node.location)));
            }
        }
        return {};
    }

    void warnOfOpenBrush(const Spatial& spatial) {
        const bool drawsNothing = spatial.asGeometry() && spatial.asGeometry()->data() == emptyMesh();
        if (const auto* solid = drawsNothing ? dynamic_cast<const Solid*>(&spatial) : nullptr) {
            m_warnings.push_back(solid->pieces().error().at(solid->description()).message);
        }
    }

    void warnOfBrokenScopes() {
        for (const Light* light : m_scene.lights()) {
            for (const Id id : light->scope.value_or(std::vector<Id>())) {
                if (!m_scene.find<Spatial>(id)) {
                    m_warnings.push_back(
                        fmt::format("{}: scope: node {} does not exist", light->description(), id.text()));
                }
            }
        }
    }

    void warnOnce(const std::string& what, std::string_view where) {
        if (m_warned.insert(what).second) {
            m_warnings.push_back(fmt::format("{}: the {} is unknown; it is kept as it is", where, what));
        }
    }

    std::span<const std::string_view> m_asUnknown;
    const Path& m_folder;
    FileFinder m_finder{m_folder};
    Warnings& m_warnings;
    ImageLoader m_images;
    Scene m_scene;
    Record m_settings;
    std::vector<std::unique_ptr<Object>> m_resources;
    std::vector<PendingNode> m_nodes;
    std::set<std::string> m_warned;
};

} // namespace

Result<Scene> parseScene(std::string text, const Path& folder, Warnings& warnings, PrefabLoader* prefabs) {
    JsonDocument storage;
    const Result<JsonElement> root =
        textToUtf8(std::move(text)).and_then([&](const std::string& utf8) { return parseJson(storage, utf8); });
    DIORAMA_TRY(root);

    PrefabLoader ownLoader;
    PrefabLoader& loader = prefabs ? *prefabs : ownLoader;
    DIORAMA_TRY(checkLevelSize(*root, folder, loader));

    const std::size_t earlier = warnings.size();
    Result<Scene> scene = SceneReader(folder, warnings).read(*root);
    const auto isBlamed = [&](std::string_view word) {
        const std::string& message = scene.error().message;
        return message.find(fmt::format("{} ", word)) != std::string::npos ||
               message.find(fmt::format(" {}: ", word)) != std::string::npos;
    };
    if (!scene && (std::ranges::any_of(laterTypes, isBlamed) || std::ranges::any_of(laterKeys, isBlamed))) {
        warnings.resize(earlier);
        warnings.push_back(scene.error().message);
        scene = SceneReader(folder, warnings, laterTypes).read(*root);
    }
    if (scene && !folder.empty() && !scene->prefabs().empty()) {
        DIORAMA_TRY(expandPrefabs(*scene, loader, warnings));
    }
    return scene;
}

Result<Scene> parseSceneAlone(std::string text) {
    Warnings ignored;
    return parseScene(std::move(text), {}, ignored);
}

} // namespace diorama
