#pragma once

#include <string>
#include <string_view>

namespace diorama {

/// Holds, on a node, a material or the scene, the values that plain glTF has no words for. Other programs ignore it.
inline constexpr std::string_view gltfOwnExtension = "DIORAMA_values";

/// The bytes of a .glb file.
std::string packGlb(std::string json, std::string_view binary);

} // namespace diorama
