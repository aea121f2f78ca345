#include "engine/export/gltf_document.h"
#include "engine/reflect/codec.h"
#include "engine/render/draw_state.h"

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

/// Gives each joint once, with weights that sum to one, as glTF demands.
void addSkinAttributes(GltfDocument& document, Record& attributes, const MeshData& mesh, const CompactPart& compact,
                       const Deform& skin) {
    const std::vector<std::size_t> places = distinctJoints(skin).places;
    std::vector<glm::u16vec4> joints(compact.vertices.size());
    std::vector<glm::vec4> weights(compact.vertices.size());
    for (std::size_t v = 0; v < joints.size(); ++v) {
        std::map<std::size_t, float> shares;
        for (int k = 0; k < 4; ++k) {
            if (const std::uint32_t joint = mesh.joints[compact.vertices[v]][k];
                joint < places.size() && mesh.weights[compact.vertices[v]][k] > 0) {
                shares[places[joint]] += mesh.weights[compact.vertices[v]][k];
            }
        }
        int k = 0;
        for (const auto& [joint, share] : shares) {
            joints[v][k] = static_cast<std::uint16_t>(joint);
            weights[v][k++] = share;
        }
        weights[v] = shares.empty() ? glm::vec4(1, 0, 0, 0) : weights[v] / dot(weights[v], glm::vec4(1));
    }
    const int view = document.addBufferView(std::as_bytes(std::span(joints)), TINYGLTF_TARGET_ARRAY_BUFFER);
    attributes.emplace_back("JOINTS_0",
                            document.add("accessors", {{"bufferView", view},
                                                       {"componentType", TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT},
                                                       {"count", static_cast<double>(joints.size())},
                                                       {"type", "VEC4"}}));
    attributes.emplace_back("WEIGHTS_0", addAccessor(document, weights));
}

List morphTargetsOf(GltfDocument& document, const MeshData& mesh, const CompactPart& compact, bool withNormals) {
    const auto gather = [&](const std::vector<glm::vec3>& offsets) {
        return compact.gather([&](std::uint32_t v) { return offsets.empty() ? glm::vec3(0) : offsets[v]; });
    };
    List targets;
    for (std::size_t i = 0; i < mesh.morphPositions.size(); ++i) {
        const std::vector<glm::vec3> offsets = gather(mesh.morphPositions[i]);
        const Box box = Box::fit(offsets);
        Record target{
            {"POSITION", addAccessor(document, offsets, {{"min", toValue(box.min)}, {"max", toValue(box.max)}})}};
        if (withNormals && i < mesh.morphNormals.size() && !mesh.morphNormals[i].empty()) {
            target.emplace_back("NORMAL", addAccessor(document, gather(mesh.morphNormals[i])));
        }
        targets.emplace_back(std::move(target));
    }
    return targets;
}

} // namespace

Record addGltfPrimitive(GltfDocument& document, const MeshData& mesh, const MeshPart& part, std::size_t uvSets,
                        const Deform* skin) {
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
    if (skin) {
        addSkinAttributes(document, attributes, mesh, compact, *skin);
    }
    Record primitive{{"attributes", std::move(attributes)},
                     {"indices", indices},
                     {"mode", modes[static_cast<std::size_t>(part.primitive)]}};
    if (!mesh.morphPositions.empty()) {
        primitive.emplace_back("targets", morphTargetsOf(document, mesh, compact, hasNormals(mesh, part)));
    }
    return primitive;
}

} // namespace diorama
