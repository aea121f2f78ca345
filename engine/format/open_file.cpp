#include "engine/format/open_file.h"

#include "engine/core/hash.h"
#include "engine/format/formats.h"
#include "engine/format/prefab_loader.h"
#include "engine/format/scene_file.h"
#include "engine/scene/materials/image.h"

#include <set>

namespace diorama {
namespace {

Result<Scene> readSceneFile(const Path& file, std::string bytes, OpenedFile& opened, PrefabLoader& prefabs,
                            OnFault onFault) {
    opened.text = bytes;
    if (onFault == OnFault::Refuse) {
        return parseScene(std::move(bytes), folderOf(file), opened.warnings, &prefabs);
    }

    Result<SalvagedScene> salvaged = salvageScene(std::move(bytes), folderOf(file), opened.warnings, &prefabs);
    DIORAMA_TRY(salvaged);
    opened.faults = std::move(salvaged->faults);
    if (!opened.faults.empty()) {
        opened.text.clear();
    }
    return std::move(salvaged->scene);
}

Result<Scene> readAnyFile(const Path& file, OpenedFile& opened, Progress* progress, PrefabLoader* prefabs,
                          OnFault onFault) {
    Result<std::string> bytes = readFile(file);
    DIORAMA_TRY(bytes);
    if (bytes->empty()) {
        return fail("the file is empty");
    }

    opened.hash = contentHash(*bytes);
    if (isSceneFile(file)) {
        PrefabLoader own(file, progress);
        return readSceneFile(file, std::move(*bytes), opened, prefabs ? *prefabs : own, onFault);
    }
    if (const ExtraFormat* format = extraReaderFor(file)) {
        return format->read(file, opened.warnings);
    }
    if (isModelFile(file) && modelReader()) {
        return modelReader()(file, std::move(*bytes), opened.warnings, progress);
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
    return std::ranges::count(modelExtensions(), extensionOf(file)) > 0 || extraReaderFor(file);
}

Result<OpenedFile> openFile(const Path& file, Progress* progress, PrefabLoader* prefabs, OnFault onFault) {
    OpenedFile opened;
    Result<Scene> scene = readAnyFile(file, opened, progress, prefabs, onFault);
    DIORAMA_TRY(scene, file.string());

    for (std::string& warning : opened.warnings) {
        warning = fmt::format("{}: {}", file.string(), warning);
    }
    opened.scene = std::move(*scene);
    return opened;
}

Result<Scene> openSceneAlone(const Path& file) {
    Result<std::string> text = readFile(file);
    DIORAMA_TRY(text, file.string());
    if (text->empty()) {
        return fail("{}: the file is empty", file.string());
    }

    Result<Scene> scene = parseSceneAlone(std::move(*text));
    DIORAMA_TRY(scene, file.string());
    return scene;
}

std::string pieceName(const Path& file) {
    return (isModelFile(file.stem()) ? file.stem().stem() : file.stem()).string();
}

std::vector<Path> missingFiles(const Scene& scene) {
    std::set<Path> missing;
    for (const Image* image : scene.resources<Image>()) {
        if (!image->source.texture) {
            missing.insert(image->source.file);
        }
    }
    for (const Mesh* mesh : scene.resources<Mesh>()) {
        missing.insert(mesh->missingFile);
    }
    for (const Prefab* prefab : prefabsIn(scene)) {
        if (!prefab->trouble().empty()) {
            missing.insert(prefab->file);
        }
    }

    // The path is empty for a mesh that is not missing, and for an image or a prefab that names no file.
    missing.erase(Path());
    return {missing.begin(), missing.end()};
}

} // namespace diorama
