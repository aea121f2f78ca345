#pragma once

#include "engine/io/files.h"
#include "engine/scene/scene.h"

namespace diorama {

inline constexpr int sceneFileVersion = 1;
inline constexpr std::string_view sceneExtension = ".diorama";
/// The ending of the folder that holds a scene's large meshes and embedded images.
inline constexpr std::string_view assetsExtension = ".assets";

/// Reads the text of a scene file, in any encoding that it marks. Relative paths start from `folder`. Errors and
/// warnings name the record, and leave naming the file to the caller.
Result<Scene> parseScene(std::string text, const Path& folder, Warnings& warnings);

/// A scene as text that needs no assets folder: all meshes inline, embedded images as base64, and absolute paths.
std::string sceneToText(const Scene& scene);

/// Writes the assets, then replaces the scene file atomically. On failure, whatever was there is as it was.
Result<> saveScene(const Scene& scene, const Path& file);

} // namespace diorama
