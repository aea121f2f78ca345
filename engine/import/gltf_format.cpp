#include "engine/import/gltf_format.h"

#include <cstdint>

namespace diorama {

std::string packGlb(std::string json, std::string_view binary) {
    const auto padding = [](std::size_t size) { return (4 - size % 4) % 4; };
    json.append(padding(json.size()), ' ');
    const std::size_t binarySize = binary.size() + padding(binary.size());
    const std::size_t total = 20 + json.size() + (binary.empty() ? 0 : 8 + binarySize);

    std::string glb = "glTF";
    glb.reserve(total);
    const auto word = [&](std::size_t value) {
        const auto narrow = static_cast<std::uint32_t>(value);
        glb.append(reinterpret_cast<const char*>(&narrow), sizeof narrow);
    };
    word(2);
    word(total);
    word(json.size());
    glb.append("JSON").append(json);
    if (!binary.empty()) {
        word(binarySize);
        glb.append("BIN", 4).append(binary).resize(total);
    }
    return glb;
}

} // namespace diorama
