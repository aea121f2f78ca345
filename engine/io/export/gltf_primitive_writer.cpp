#include "engine/io/export/gltf_document.h"
#include "engine/render/look.h"
#include "engine/scene/codec.h"

#include <tiny_gltf.h>

namespace diorama {

namespace {

/// A part with vertices of its own, since a reader makes a mesh of each primitive.
struct CompactPart {
    /// Indices into the whole mesh.
    std::vector<std::uint32_t> vertices;
    std::vector<std::uint32_t> indices;

    CompactPart(const MeshData& mesh, const MeshPart& part) {
        const bool isList = part.primitive == Primitive::Triangles || part.primitive == Primitive::Lines;
        const std::uint32_t count = isList ? part.primitiveCount() * cornerCount(part.primitive) : part.count;
        std::unordered_map<std::uint32_t, std::uint32_t> places;
        for (std::uint32_t element = part.first; element < part.first + count; ++element) {
            const auto [place, isNew] =
                places.try_emplace(mesh.vertexOf(element), static_cast<std::uint32_t>(vertices.size()));
            if (isNew) {
                vertices.push_back(place->first);
            }
            indices.push_back(place->second);
        }
    }

    template <class Read>
    [[nodiscard]] auto gather(Read read) const {
        std::vector<decltype(read(0U))> values(vertices.size());
        std::ranges::transform(vertices, values.begin(), read);
        return values;
    }
};

template <class T>
int addAccessor(GltfDocument& document, const std::vector<T>& values, Record accessor = {}) {
    constexpr bool isIndex = std::is_integral_v<T>;
    constexpr int indexType =
        sizeof(T) == 2 ? TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT : TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT;
    const int view =
        document.addBufferView(std::as_bytes(std::span(values)),
                               isIndex ? TINYGLTF_TARGET_ELEMENT_ARRAY_BUFFER : TINYGLTF_TARGET_ARRAY_BUFFER);
    accessor.insert(accessor.begin(), {{"bufferView", view},
                                       {"componentType", isIndex ? indexType : TINYGLTF_COMPONENT_TYPE_FLOAT},
                                       {"count", static_cast<double>(values.size())},
                                       {"type", isIndex ? "SCALAR" : fmt::format("VEC{}", sizeof(T) / 4)}});
    return document.add("accessors", accessor);
}

} // namespace

Record addGltfPrimitive(GltfDocument& document, const MeshData& mesh, const MeshPart& part, std::size_t uvSets) {
    const CompactPart compact(mesh, part);
    const auto positions = compact.gather([&](std::uint32_t v) { return mesh.positions[v]; });
    const Box box = Box::fit(positions);
    Record attributes{
        {"POSITION", addAccessor(document, positions, {{"min", toValue(box.min)}, {"max", toValue(box.max)}})}};
    if (hasNormals(mesh, part)) {
        attributes.emplace_back("NORMAL", addAccessor(document, compact.gather([&](std::uint32_t v) {
                                    return glm::vec3(normalizeOr(mesh.normals[v], {0, 1, 0}));
                                })));
    }
    if (!mesh.colors.empty()) {
        attributes.emplace_back("COLOR_0", addAccessor(document, compact.gather([&](std::uint32_t v) {
                                    return glm::vec4(displayToLinear(Vec3(mesh.colors[v])),
                                                     std::clamp(mesh.colors[v].a, 0.0F, 1.0F));
                                })));
    }
    for (std::size_t set = 0; set < std::max(uvSets, mesh.uvs.size()); ++set) {
        const bool present = set < mesh.uvs.size() && !mesh.uvs[set].empty();
        attributes.emplace_back(fmt::format("TEXCOORD_{}", set),
                                addAccessor(document, compact.gather([&](std::uint32_t v) {
                                    return present ? mesh.uvs[set][v] : glm::vec2(0);
                                })));
    }
    // The largest value of each type is reserved for restarting a strip.
    const int indices =
        compact.vertices.size() < 0xFFFF
            ? addAccessor(document, std::vector<std::uint16_t>(compact.indices.begin(), compact.indices.end()))
            : addAccessor(document, compact.indices);
    constexpr std::array modes{TINYGLTF_MODE_TRIANGLES, TINYGLTF_MODE_TRIANGLE_STRIP, TINYGLTF_MODE_POINTS,
                               TINYGLTF_MODE_LINE,      TINYGLTF_MODE_LINE_STRIP,     TINYGLTF_MODE_LINE_LOOP,
                               TINYGLTF_MODE_POINTS};
    return {{"attributes", std::move(attributes)},
            {"indices", indices},
            {"mode", modes[static_cast<std::size_t>(part.primitive)]}};
}

} // namespace diorama
