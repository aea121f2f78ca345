#pragma once

#include "engine/core/progress.h"
#include "engine/format/read_fault.h"
#include "engine/platform/files.h"
#include "engine/scene/scene.h"

namespace diorama {

class PrefabLoader;

struct OpenedFile {
    Scene scene;
    /// Each warning names the file.
    Warnings warnings;
    /// These are the faults that salvaging found. They do not name the file.
    ReadFaults faults;
    /// This is the text of a scene file. It is empty for a model, and for a file that had to be salvaged.
    std::string text;
    /// This is the hash of the bytes that were read.
    std::string hash;
};

/// Reads a scene or any importable model, chosen by its extension. Errors name the file.
Result<OpenedFile> openFile(const Path& file, Progress* progress = nullptr, PrefabLoader* prefabs = nullptr,
                            OnFault onFault = OnFault::Refuse);

/// Reads a scene file under any name, without its assets; see parseSceneAlone. Errors name the file.
Result<Scene> openSceneAlone(const Path& file);

bool isSceneFile(const Path& file);
bool isModelFile(const Path& file);

/// Returns the extensions of the models that openFile reads, in lower case and with their dots.
std::span<const std::string_view> modelExtensions();

/// Returns a file's name without its extensions. Kits often name their files like "wall.gltf.glb".
std::string pieceName(const Path& file);

/// Returns the images, meshes and prefabs that a scene names but that could not be read, sorted.
std::vector<Path> missingFiles(const Scene& scene);

} // namespace diorama
