#include "engine/io/open_file.h"

#include "engine/io/import/assimp_process.h"
#include "engine/io/import/gltf_importer.h"
#include "engine/io/import/presentation.h"
#include "engine/io/scene_file.h"
#include "engine/scene/image.h"

#include <set>

namespace diorama {
namespace {

Result<Scene> importModel(const Path& file, std::string bytes, Warnings& warnings, const Progress* progress) {
    const bool isGltf = extensionOf(file) == ".gltf" || extensionOf(file) == ".glb";
    Result<Scene> scene = isGltf && !needsDraco(bytes) ? importGltf(file, std::move(bytes), warnings)
                                                       : importInChildProcess(file, warnings, progress);
    if (scene) {
        presentModel(*scene);
    }
    return scene;
}

Result<Scene> read(const Path& file, Warnings& warnings, const Progress* progress) {
    Result<std::string> bytes = readFile(file);
    DIORAMA_TRY(bytes);
    if (bytes->empty()) {
        return fail("the file is empty");
    }
    if (isSceneFile(file)) {
        return parseScene(std::move(*bytes), folderOf(file), warnings);
    }
    if (isModelFile(file)) {
        return importModel(file, std::move(*bytes), warnings, progress);
    }
    return fail("this kind of file is unknown; Diorama opens .diorama scenes, and glTF, GLB, FBX, OBJ, Collada, PLY, "
                "STL and other models");
}

} // namespace

std::span<const std::string_view> modelExtensions() {
    static constexpr std::array<std::string_view, 41> extensions{
        ".gltf", ".glb", ".fbx", ".obj",     ".dae",   ".ply", ".stl",  ".3ds", ".3mf", ".ac",  ".ac3d",
        ".acc",  ".amf", ".ase", ".b3d",     ".blend", ".cob", ".dxf",  ".ifc", ".iqm", ".lwo", ".lws",
        ".lxo",  ".md2", ".md3", ".md5mesh", ".mdc",   ".mdl", ".ms3d", ".ndo", ".nff", ".off", ".ogex",
        ".pmx",  ".q3o", ".raw", ".sib",     ".smd",   ".x",   ".x3d",  ".zae"};
    return extensions;
}

bool isSceneFile(const Path& file) {
    return extensionOf(file) == sceneExtension;
}

bool isModelFile(const Path& file) {
    return std::ranges::count(modelExtensions(), extensionOf(file)) > 0;
}

Result<OpenedFile> openFile(const Path& file, const Progress* progress) {
    Warnings warnings;
    Result<Scene> scene = read(file, warnings, progress);
    DIORAMA_TRY(scene, file.string());
    for (std::string& warning : warnings) {
        warning = fmt::format("{}: {}", file.string(), warning);
    }
    return OpenedFile{std::move(*scene), std::move(warnings)};
}

std::vector<Path> missingFiles(const Scene& scene) {
    std::set<Path> missing;
    for (const Image* image : scene.resources<Image>()) {
        if (!image->source.bitmap) {
            missing.insert(image->source.file);
        }
    }
    for (const Mesh* mesh : scene.resources<Mesh>()) {
        missing.insert(mesh->missingFile);
    }
    missing.erase(Path());
    return {missing.begin(), missing.end()};
}

} // namespace diorama
