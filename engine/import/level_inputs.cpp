#include "engine/import/level_inputs.h"

#include "engine/core/text.h"
#include "engine/format/json_reader.h"
#include "engine/format/open_file.h"
#include "engine/format/prefab_loader.h"
#include "engine/format/scene_file.h"
#include "engine/import/scene_builder.h"
#include "engine/platform/path_spelling.h"
#include "engine/scene/materials/image.h"
#include "engine/scene/mesh.h"

#include <sstream>

namespace diorama {

namespace fs = std::filesystem;

namespace {

std::set<std::string> pathsNamedIn(const Scene& scene) {
    std::set<std::string> paths;
    for (const Asset* asset : scene.resources<Asset>()) {
        paths.insert(asset->origin);
    }
    for (const Image* image : scene.resources<Image>()) {
        paths.insert(image->source.file.string());
    }
    for (const Mesh* mesh : scene.resources<Mesh>()) {
        paths.insert(mesh->missingFile.string());
    }
    for (const Prefab* top : scene.prefabs()) {
        walk(*top, [&](const Spatial& part) {
            if (const Prefab* prefab = part.asPrefab()) {
                paths.insert(prefab->file);
            }
        });
    }

    paths.erase("");
    return paths;
}

std::vector<Path> entriesBelow(const Path& folder) {
    std::vector<Path> entries;
    std::error_code error;
    for (fs::recursive_directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
        entries.push_back(entry->path());
    }
    return entries;
}

std::string textOfModel(const Path& model) {
    return readFile(model).and_then(textToUtf8).value_or("");
}

std::vector<Path> buffersAndImagesOfGltf(const Path& model) {
    JsonDocument storage;
    const Result<JsonElement> root = parseJson(storage, textOfModel(model));

    std::vector<Path> files;
    for (const char* section : {"buffers", "images"}) {
        simdjson::dom::array items;
        if (!root || (*root)[section].get(items) != simdjson::SUCCESS) {
            continue;
        }
        for (const JsonElement item : items) {
            if (std::string_view uri; item["uri"].get(uri) == simdjson::SUCCESS && !uri.starts_with("data:")) {
                files.push_back(locateFile(folderOf(model), uri));
            }
        }
    }
    return files;
}

std::vector<Path> librariesOfObj(const Path& model) {
    constexpr std::string_view keyword = "mtllib";

    // The importer falls back on the library with the model's own name.
    std::vector<Path> files{Path(model).replace_extension(".mtl")};
    std::istringstream lines(textOfModel(model));
    for (std::string line; std::getline(lines >> std::ws, line);) {
        if (line.starts_with(keyword)) {
            files.push_back(locateFile(folderOf(model), line.substr(keyword.size())));
        }
    }
    return files;
}

/// Returns the files that a level or a model keeps beside it.
std::vector<Path> sideFilesOf(const Path& file) {
    if (isSceneFile(file)) {
        return entriesBelow(folderOf(file) / file.filename().replace_extension(assetsExtension));
    }
    if (extensionOf(file) == ".gltf") {
        return buffersAndImagesOfGltf(file);
    }
    if (extensionOf(file) == ".obj") {
        return librariesOfObj(file);
    }
    return {};
}

/// Whether a file is a mesh or an embedded image that some level has stored. A level does not remember where it read
/// those from, so they are recognised by their folder or their signature.
bool isStoredAsset(const Path& file) {
    constexpr std::string_view meshSignature = "DMSH";
    return folderOf(file).extension() == assetsExtension ||
           readFile(file, meshSignature.size()).value_or("") == meshSignature;
}

void addByIdentity(std::map<FileIdentity, Path>& files, const Path& file) {
    if (const std::optional<FileIdentity> identity = fileIdentity(file)) {
        files.emplace(*identity, file);
    }
}

tl::unexpected<Error> wouldReplace(const Path& output, const Path& input) {
    return fail("{}: this would overwrite {}, which the level is made from; choose another name", output.string(),
                input.string());
}

} // namespace

LevelInputs::LevelInputs(const Scene& scene, const Path& source) : m_source(source) {
    addByIdentity(m_files, source);

    // A level that was read without its assets holds its paths as they are written.
    FileFinder finder(source.empty() ? Path() : folderOf(source));
    for (const std::string& path : pathsNamedIn(scene)) {
        addByIdentity(m_files, finder.find(path));
    }
}

const LevelInputs::Files& LevelInputs::sideFiles() const {
    if (!m_sideFiles) {
        m_sideFiles.emplace();
        for (const auto& [identity, file] : m_files) {
            for (const Path& side : sideFilesOf(file)) {
                addByIdentity(*m_sideFiles, side);
            }
        }
    }
    return *m_sideFiles;
}

Result<> LevelInputs::check(const Path& output) const {
    const std::optional<FileIdentity> identity = fileIdentity(output);
    if (!identity) {
        return {};
    }

    if (m_files.contains(*identity)) {
        return wouldReplace(output, m_files.at(*identity));
    }
    if (sideFiles().contains(*identity)) {
        return wouldReplace(output, sideFiles().at(*identity));
    }
    if (isStoredAsset(output)) {
        return fail("{}: this would overwrite a mesh or an image that a level is made from; choose another name",
                    output.string());
    }
    return {};
}

Result<> LevelInputs::check(const FileSet& outputs) const {
    // The last file is the one that was asked for, so it is the best one to name.
    for (auto file = outputs.files.rbegin(); file != outputs.files.rend(); ++file) {
        DIORAMA_TRY(check(file->first));
    }

    for (const auto& [path, bytes] : outputs.assets) {
        if (!FileSet::isInPlace(path, bytes)) {
            DIORAMA_TRY(check(path));
        }
    }
    return {};
}

Result<> LevelInputs::checkFolder(const Path& folder) const {
    for (const Path& entry : entriesBelow(folder)) {
        DIORAMA_TRY(check(entry));
    }
    return {};
}

Result<> LevelInputs::checkSave(const Path& output) const {
    if (!isModelFile(m_source) && fileIdentity(output) == fileIdentity(m_source)) {
        return {};
    }
    return check(output);
}

Result<> LevelInputs::checkExport(const Path& model, const FileSet& outputs) const {
    const std::optional<FileIdentity> identity = fileIdentity(model);
    if (identity && identity == fileIdentity(m_source) && isModelFile(m_source)) {
        return {};
    }
    DIORAMA_TRY(check(model));
    return check(outputs);
}

} // namespace diorama
