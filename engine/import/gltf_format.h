#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace diorama {

/// This extension holds the values of a node, a material or the scene that plain glTF cannot express. Other programs
/// ignore it.
inline constexpr std::string_view gltfOwnExtension = "DIORAMA_values";

// A .glb file is a header (magic, version, total length), a JSON chunk and an optional binary chunk. A chunk starts
// with its length and its type. Each of those fields is four bytes.
inline constexpr std::string_view glbMagic = "glTF";
inline constexpr std::size_t glbHeaderSize = 12;
inline constexpr std::size_t glbChunkHeaderSize = 8;
inline constexpr std::size_t glbJsonStart = glbHeaderSize + glbChunkHeaderSize;

/// Returns the bytes of a .glb file.
std::string packGlb(std::string json, std::string_view binary);

} // namespace diorama
