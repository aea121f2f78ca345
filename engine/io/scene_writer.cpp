#include "engine/core/hash.h"
#include "engine/io/base64.h"
#include "engine/io/json_writer.h"
#include "engine/io/mesh_codec.h"
#include "engine/io/scene_file.h"
#include "engine/scene/image.h"

#include <map>

namespace diorama {
namespace fs = std::filesystem;
namespace {

/// A mesh with more vertices or indices than these goes into the assets folder.
constexpr std::size_t maxInlineVertices = 128;
constexpr std::size_t maxInlineIndices = 768;

class SceneWriter {
public:
    /// Without a file, the text stands alone.
    explicit SceneWriter(const Path& file = {}) {
        if (!file.empty()) {
            m_folder = folderOf(file);
            m_assetsFolder = m_folder / file.filename().replace_extension(assetsExtension);
        }
    }

    std::string write(const Scene& scene) {
        m_out = fmt::format("{{\n\"diorama\": {},\n\"settings\": {},\n", sceneFileVersion,
                            toJson(readValues(scene.root(), scene.root().type())));
        for (const auto& [key, value] : scene.unknownSections()) {
            m_out += fmt::format("{}: {},\n", toJson(key), toJson(value));
        }
        m_out += "\"resources\": {";
        for (const Resource* resource : scene.resources()) {
            writeResource(*resource);
        }
        m_out += "\n},\n\"nodes\": {";
        std::vector<std::pair<Id, const Spatial*>> spatials;
        spatials.reserve(scene.spatialCount() + 1);
        walk(scene.root(), [&](const Spatial& spatial) { spatials.emplace_back(spatial.id, &spatial); });
        std::sort(spatials.begin() + 1, spatials.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
        for (const auto& [id, spatial] : std::span(spatials).subspan(1)) {
            writeSpatial(*spatial);
        }
        m_out += "\n}\n}\n";
        return std::move(m_out);
    }

    /// Writes the assets that are not there yet, and lists all that it creates.
    Result<> writeAssets(std::vector<Path>& created) const {
        std::error_code error;
        if (!m_assets.empty() && fs::create_directory(m_assetsFolder, error)) {
            created.push_back(m_assetsFolder);
        }
        for (const auto& [name, bytes] : m_assets) {
            // The name is made from the content, so a file of that name and size needs no writing.
            const Path path = m_assetsFolder / name;
            if (fs::file_size(path, error) != bytes.size()) {
                DIORAMA_TRY(writeFileAtomically(path, bytes), path.string());
                created.push_back(path);
            }
        }
        return {};
    }

private:
    void beginRecord(const Object& object) {
        m_out += m_out.back() == '{' ? "\n" : ",\n";
        appendJsonString(m_out, object.id.text());
        m_out += ": {\"type\":";
        appendJsonString(m_out, object.typeName());
    }

    void writeSpatial(const Spatial& spatial) {
        Record values = readValues(spatial, spatial.type());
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
        beginRecord(resource);
        appendJsonMembers(m_out, readValues(resource, resource.type()));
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
        } else if (m_folder.empty() ||
                   (data.positions.size() <= maxInlineVertices && data.indices.size() <= maxInlineIndices)) {
            appendMeshJson(m_out, data);
        } else {
            std::string bytes = meshToBinary(data);
            const std::string name = contentHash(bytes) + ".mesh";
            writeAsset(name, std::move(bytes));
        }
    }

    void writeImage(const ImageSource& source) {
        if (source.embedded && m_folder.empty()) {
            appendJsonMembers(m_out, {{"data", toBase64(source.embedded->bytes)}});
        } else if (source.embedded) {
            writeAsset(source.embedded->fileName, source.embedded->bytes);
        } else if (!source.file.empty()) {
            writePath(source.file);
        }
    }

    void writeAsset(const std::string& name, std::string bytes) {
        m_assets.emplace(name, std::move(bytes));
        writePath(m_assetsFolder / name);
    }

    void writePath(const Path& path) {
        appendJsonMembers(m_out,
                          {{"file", (m_folder.empty() ? path : path.lexically_relative(m_folder)).generic_string()}});
    }

    Path m_folder;
    Path m_assetsFolder;
    std::map<std::string, std::string> m_assets;
    std::string m_out;
};

} // namespace

std::string sceneToText(const Scene& scene) {
    return SceneWriter().write(scene);
}

Result<> saveScene(const Scene& scene, const Path& file) {
    Result<AtomicFile> output = AtomicFile::create(file);
    DIORAMA_TRY(output, file.string());
    SceneWriter writer(file);
    DIORAMA_TRY(output->write(writer.write(scene)), file.string());

    std::vector<Path> created;
    Result<> status = writer.writeAssets(created);
    if (status) {
        status = output->commit().map_error([&](const Error& error) { return error.at(file.string()); });
    }
    for (std::error_code ignored; !status && !created.empty(); created.pop_back()) {
        fs::remove(created.back(), ignored);
    }
    return status;
}

} // namespace diorama
