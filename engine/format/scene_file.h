#pragma once

#include "engine/format/read_fault.h"
#include "engine/platform/files.h"
#include "engine/scene/scene.h"

namespace diorama {

class PrefabLoader;

inline constexpr int sceneFileVersion = 1;
inline constexpr std::string_view sceneExtension = ".diorama";
/// The ending of the folder that holds a scene's large meshes and embedded images.
inline constexpr std::string_view assetsExtension = ".assets";

/// Reads the text of a scene file, in any encoding that it marks. Relative paths start from `folder`. Errors and
/// warnings name the record, and leave naming the file to the caller. Any fault is an error.
Result<Scene> parseScene(std::string text, const Path& folder, Warnings& warnings, PrefabLoader* prefabs = nullptr);
/// Reads no other file, and keeps paths as they are written, which is how sceneToText() writes them back.
Result<Scene> parseSceneAlone(std::string text);

struct SalvagedScene {
    Scene scene;
    ReadFaults faults;
};

/// Like parseScene, but a bad record costs only itself, and the scene keeps its text in a BadRecord. It still fails
/// for what is no scene, is of a newer version or is past a limit.
Result<SalvagedScene> salvageScene(std::string text, const Path& folder, Warnings& warnings,
                                   PrefabLoader* prefabs = nullptr);

/// Returns a scene as text that needs no assets folder: meshes are inline, embedded images base64, and paths absolute.
std::string sceneToText(const Scene& scene);

enum class SaveMode : std::uint8_t {
    Linked,
    /// Copies every image into a textures folder beside the file, unpacks prefabs, and forgets which models things came
    /// from.
    Packed,
};

/// Encodes a scene as the file `file` and its assets, without writing them.
FileSet encodeScene(const Scene& scene, const Path& file, SaveMode mode = SaveMode::Linked);

/// Writes the assets, then replaces the scene file atomically. On failure, whatever was there is as it was.
inline Result<> saveScene(const Scene& scene, const Path& file, SaveMode mode = SaveMode::Linked) {
    return encodeScene(scene, file, mode).write();
}

/// The current state of some objects, as one line of JSON with the sections of a scene file. The record of an object
/// that is gone is null. Paths are absolute.
struct ScenePatch {
    std::string text;
    FileSet assets;
};

ScenePatch encodePatch(const Scene& scene, std::span<const Id> objects, const Path& assetsFolder);
/// Returns the text of a scene file with the patches applied in their order.
Result<std::string> applyPatches(std::string text, std::span<const std::string> patches);

inline bool isPathKey(const Type& type, std::string_view key) {
    const Property* property = type.find(key);
    return property && property->path;
}

} // namespace diorama
