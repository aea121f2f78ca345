#include "engine/core/hash.h"
#include "engine/format/base64.h"
#include "engine/format/json_writer.h"
#include "engine/format/mesh_codec.h"
#include "engine/format/packing.h"
#include "engine/format/scene_file.h"
#include "engine/scene/links.h"
#include "engine/scene/materials/image.h"
#include "engine/scene/mesh.h"
#include "engine/scene/nodes/prefab.h"

#include <future>
#include <thread>

namespace diorama {

namespace {

/// A mesh with more vertices or indices than these goes into the assets folder.
constexpr std::size_t maxInlineVertices = 128;
constexpr std::size_t maxInlineIndices = 768;

/// Writing fewer spatials than this is not worth a thread.
constexpr std::size_t minSpatialsPerThread = 5000;

/// A spatial with a copy of its id, so that sorting does not have to follow the pointer.
struct SpatialById {
    Id id;
    const Spatial* spatial;
};

/// Writes the text of a scene file or of a patch, and collects the assets that it refers to. A scene file has one
/// record on each line, sorted by id, so that it diffs and merges well.
class SceneWriter {
public:
    /// Paths are absolute without a `folder`, and everything is inline without an `assetsFolder`.
    SceneWriter(Path folder, Path assetsFolder, SaveMode mode = SaveMode::Linked)
        : m_folder(std::move(folder)), m_assetsFolder(std::move(assetsFolder)), m_mode(mode) {}

    std::string write(const Scene& scene) {
        m_out =
            fmt::format("{{\n\"diorama\": {},\n\"settings\": {},\n", sceneFileVersion, toJson(valuesOf(scene.root())));
        for (const auto& [key, value] : scene.unknownSections()) {
            m_out += fmt::format("{}: {},\n", toJson(key), toJson(value));
        }

        // The root comes first. It is not a node: its values are the settings.
        std::vector<SpatialById> spatials;
        spatials.reserve(scene.spatialCount() + 1);
        walk(scene.root(), [&](const Spatial& spatial) {
            spatials.push_back({spatial.id, &spatial});
            return !staysReference(spatial);
        });

        m_out += "\"resources\": {";
        writeResources(scene, spatials);

        m_out += "\n},\n\"nodes\": {";
        const std::span<SpatialById> nodes = std::span(spatials).subspan(1);
        std::sort(nodes.begin(), nodes.end(), [](const SpatialById& a, const SpatialById& b) { return a.id < b.id; });
        writeSpatials(nodes);
        m_out += "\n}\n}\n";
        return std::move(m_out);
    }

    std::string writePatch(const Scene& scene, std::span<const Id> objects) {
        m_out = fmt::format("{{\"settings\": {},\"resources\": {{", toJson(valuesOf(scene.root())));

        std::unordered_set<const Spatial*> spatials;
        ResourceList needed(scene);
        for (const Id id : objects) {
            // A change to a part of a prefab is saved in the overrides of the prefab that owns it.
            const auto* spatial = id ? scene.find<Spatial>(id) : nullptr;
            const Object* saved = spatial && spatial->fromPrefab ? ownerOf(*spatial) : scene.find(id);
            if (!saved) {
                continue;
            }
            const bool isRepeat = spatial && !spatials.insert(static_cast<const Spatial*>(saved)).second;
            if (!isRepeat) {
                addNeededResources(*saved, needed);
            }
        }

        // A resource that came with a prefab may not be in the file yet, so it is written even if it did not change.
        const std::unordered_set<Id> touched(objects.begin(), objects.end());
        for (const Resource* resource : needed.resources()) {
            if (resource->fromPrefab || touched.contains(resource->id)) {
                writeResource(*resource);
            }
        }

        m_out += "},\"nodes\": {";
        for (const Spatial* spatial : spatials) {
            writeSpatial(*spatial);
        }

        // A null record removes an object that is gone, or that a prefab now provides.
        for (const Id id : objects) {
            if (const Object* object = scene.find(id); !object || (object->fromPrefab && !needed.contains(id))) {
                appendJsonMembers(m_out, {{id.text(), Value()}});
            }
        }

        std::erase(m_out, '\n');
        return std::move(m_out) + "}}";
    }

    std::map<Path, std::string> takeAssets() { return std::move(m_assets); }

private:
    static const Prefab* prefabOf(const Object& object) {
        return &object.type() == &Prefab::staticType() ? static_cast<const Prefab*>(&object) : nullptr;
    }

    /// Whether it is a prefab whose parts are left out.
    [[nodiscard]] bool staysReference(const Object& object) const {
        return prefabOf(object) && !prefabOf(object)->open && !unpacks(object);
    }

    /// Whether it is a prefab that is written as a plain group.
    [[nodiscard]] bool unpacks(const Object& object) const {
        return m_mode == SaveMode::Packed && prefabOf(object) && unpacksWithoutLoss(*prefabOf(object));
    }

    /// Adds the resources that the file must hold for the sake of this object.
    void addNeededResources(const Object& object, ResourceList& needed) const {
        if (!object.fromPrefab || !overridesOf(object).empty()) {
            needed.add(object.id);
        }
        if (dynamic_cast<const Spatial*>(&object)) {
            needed.addUsedBy(object);
        }
        if (staysReference(object)) {
            forEachId(static_cast<const Prefab&>(object).overrides(), [&](Id id) { needed.add(id); });
        }
    }

    [[nodiscard]] Record valuesOf(const Object& object) const {
        Record values = readValues(object, unpacks(object) ? Node::staticType() : object.type());
        if (staysReference(object)) {
            if (Record overrides = static_cast<const Prefab&>(object).overrides(); !overrides.empty()) {
                setMember(values, "overrides", std::move(overrides));
            }
        }

        for (auto& [key, value] : values) {
            if (auto* text = value.get<std::string>(); text && isPathKey(object.type(), key)) {
                *text = pathAsWritten(*text);
            }
        }
        return values;
    }

    /// A resource that came with a prefab is written only if it was changed, or the level's own objects need it.
    void writeResources(const Scene& scene, std::span<const SpatialById> spatials) {
        const std::vector<const Resource*> resources = scene.resources();
        ResourceList needed(scene);
        if (std::ranges::any_of(resources, [](const Resource* resource) { return resource->fromPrefab != nullptr; })) {
            for (const SpatialById& entry : spatials) {
                addNeededResources(*entry.spatial, needed);
            }
            for (const Resource* resource : resources) {
                addNeededResources(*resource, needed);
            }
        }

        for (const Resource* resource : resources) {
            if (!resource->fromPrefab || needed.contains(resource->id)) {
                writeResource(*resource);
            }
        }
    }

    /// Returns the records of these spatials after an opening brace, so that the first gets no comma. It may be
    /// called on any thread.
    [[nodiscard]] std::string textOfSpatials(std::span<const SpatialById> spatials) const {
        SceneWriter writer(m_folder, {}, m_mode);
        writer.m_out = "{";
        for (const SpatialById& entry : spatials) {
            writer.writeSpatial(*entry.spatial);
        }
        return std::move(writer.m_out);
    }

    /// Shares a large scene out among the processor's cores. The first share is written on this thread.
    void writeSpatials(std::span<const SpatialById> spatials) {
        const unsigned cores = std::max(std::thread::hardware_concurrency(), 1U);
        const std::size_t share = std::max(minSpatialsPerThread, 1 + spatials.size() / cores);
        std::vector<std::future<std::string>> texts;
        for (std::size_t first = 0; first < spatials.size(); first += share) {
            const std::span<const SpatialById> run = spatials.subspan(first, std::min(share, spatials.size() - first));
            const std::launch policy = first == 0 ? std::launch::deferred : std::launch::async;
            texts.push_back(std::async(policy, [this, run] { return textOfSpatials(run); }));
        }

        for (std::future<std::string>& text : texts) {
            if (m_out.back() != '{') {
                m_out += ',';
            }
            m_out.append(text.get(), 1); // This skips the brace.
        }
    }

    void beginRecord(const Object& object) {
        m_out += m_out.back() == '{' ? "\n" : ",\n";
        appendJsonString(m_out, object.id.text());
        m_out += ": {\"type\":";
        appendJsonString(m_out, unpacks(object) ? Node::staticType().name : object.typeName());
    }

    void writeSpatial(const Spatial& spatial) {
        // The keys start with the name, if there is one, and then the parent and the order.
        Record values = valuesOf(spatial);
        auto place = values.begin() + (spatial.name.empty() ? 0 : 1);
        if (!spatial.order().empty()) {
            place = values.emplace(place, "order", spatial.order());
        }
        if (spatial.parent()->id) {
            values.emplace(place, "parent", spatial.parent()->id);
        }

        beginRecord(spatial);
        appendJsonMembers(m_out, values);
        m_out += '}';
    }

    void writeResource(const Resource& resource) {
        Record values = valuesOf(resource);
        if (m_mode == SaveMode::Packed && dynamic_cast<const Asset*>(&resource)) {
            std::erase_if(values, [](const auto& member) { return Asset::isOriginKey(member.first); });
        }

        beginRecord(resource);
        appendJsonMembers(m_out, values);
        if (const auto* mesh = dynamic_cast<const Mesh*>(&resource)) {
            writeMesh(*mesh);
        } else if (const auto* image = dynamic_cast<const Image*>(&resource)) {
            writeImage(image->source);
        }
        m_out += '}';
    }

    void writeMesh(const Mesh& mesh) {
        const MeshData& data = *mesh.data;
        if (!mesh.missingFile.empty()) {
            writePath(mesh.missingFile);
        } else if (m_assetsFolder.empty() ||
                   (data.positions.size() <= maxInlineVertices && data.indices.size() <= maxInlineIndices)) {
            appendMeshJson(m_out, data);
        } else {
            std::string bytes = meshToBinary(data);
            const Path path = m_assetsFolder / (contentHash(bytes) + ".mesh");
            writeAsset(path, std::move(bytes));
        }
    }

    void writeImage(const ImageSource& source) {
        if (source.embedded) {
            if (m_assetsFolder.empty()) {
                appendJsonMembers(m_out, {{"data", toBase64(source.embedded->bytes)}});
            } else {
                writeAsset(m_assetsFolder / source.embedded->fileName, source.embedded->bytes);
            }
            return;
        }

        // Packing copies the file. An image that cannot be read keeps its path.
        if (m_mode == SaveMode::Packed && source.texture) {
            if (Result<std::string> bytes = readFile(source.file)) {
                const Path path = packedPath(source.file, *bytes);
                writeAsset(path, std::move(*bytes));
                return;
            }
        }
        if (!source.file.empty()) {
            writePath(source.file);
        }
    }

    /// Returns the path for a packed image. It keeps the image's name, unless a different image has that, among the
    /// assets or on the disk.
    [[nodiscard]] Path packedPath(const Path& file, const std::string& bytes) const {
        Path plain = m_folder / "textures" / file.filename();
        const auto taken = m_assets.find(plain);
        const std::string occupant = taken != m_assets.end() ? taken->second : readFile(plain).value_or(bytes);
        if (occupant == bytes) {
            return plain;
        }
        return plain.parent_path() / fmt::format("{}-{:.8}{}", fileNamePart(file.stem().string()), contentHash(bytes),
                                                 file.extension().string());
    }

    void writeAsset(const Path& path, std::string bytes) {
        m_assets.emplace(path, std::move(bytes));
        writePath(path);
    }

    void writePath(const Path& path) { appendJsonMembers(m_out, {{"file", pathAsWritten(path)}}); }

    [[nodiscard]] std::string pathAsWritten(const Path& path) const {
        if (m_folder.empty() || path.is_relative()) {
            return path.generic_string();
        }
        return path.lexically_relative(m_folder).generic_string();
    }

    Path m_folder;
    Path m_assetsFolder;
    SaveMode m_mode;
    std::map<Path, std::string> m_assets;
    std::string m_out;
};

} // namespace

std::string sceneToText(const Scene& scene) {
    return SceneWriter({}, {}).write(scene);
}

FileSet encodeScene(const Scene& scene, const Path& file, SaveMode mode) {
    const Path folder = folderOf(file);
    SceneWriter writer(folder, folder / file.filename().replace_extension(assetsExtension), mode);
    FileSet set;
    set.files.emplace_back(file, writer.write(scene));
    set.assets = writer.takeAssets();
    return set;
}

ScenePatch encodePatch(const Scene& scene, std::span<const Id> objects, const Path& assetsFolder) {
    SceneWriter writer({}, assetsFolder);
    return {writer.writePatch(scene, objects), {.assets = writer.takeAssets()}};
}

} // namespace diorama
