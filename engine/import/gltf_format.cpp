#include "engine/import/gltf_format.h"

#include <cstdint>

namespace diorama {

std::string packGlb(std::string json, std::string_view binary) {
    constexpr std::size_t version = 2;

    // Chunks are padded to a multiple of four bytes: JSON with spaces, and binary data with zeros.
    const auto padding = [](std::size_t size) { return (4 - size % 4) % 4; };
    json.append(padding(json.size()), ' ');
    const std::size_t binarySize = binary.size() + padding(binary.size());
    const std::size_t total = glbJsonStart + json.size() + (binary.empty() ? 0 : glbChunkHeaderSize + binarySize);

    std::string glb(glbMagic);
    glb.reserve(total);
    const auto appendWord = [&](std::size_t value) {
        const auto word = static_cast<std::uint32_t>(value);
        glb.append(reinterpret_cast<const char*>(&word), sizeof word);
    };
    appendWord(version);
    appendWord(total);

    appendWord(json.size());
    glb.append("JSON").append(json);

    if (!binary.empty()) {
        appendWord(binarySize);
        glb.append("BIN", 4).append(binary); // The type's fourth byte is the terminating zero.
        glb.resize(total);
    }
    return glb;
}

} // namespace diorama
