#pragma once

#include "engine/platform/files.h"
#include "engine/scene/scene.h"

namespace diorama {

/// A primitive's attributes by their glTF names, and its indices under gltfIndices.
using GltfArrays = std::map<std::string, std::vector<Vec4>, std::less<>>;
inline constexpr const char* gltfIndices = "_INDICES";

/// Decompresses one primitive. `attributes` gives the id that each attribute has in the compressed data.
using DracoDecoder = Result<GltfArrays> (*)(std::string_view bytes, const std::map<std::string, int>& attributes);

/// Reads the default scene of a .gltf or .glb file whose content is `bytes`.
Result<Scene> importGltf(const Path& file, std::string bytes, Warnings& warnings, DracoDecoder draco = nullptr);

enum class GltfKind : std::uint8_t {
    Plain,
    Draco,    ///< Its meshes exist only in compressed form.
    Version1, ///< Another format in all but name, which Assimp reads.
};

GltfKind gltfKindOf(std::string_view bytes);

inline bool isGltfFile(const Path& file) {
    return extensionOf(file) == ".gltf" || extensionOf(file) == ".glb";
}

} // namespace diorama
