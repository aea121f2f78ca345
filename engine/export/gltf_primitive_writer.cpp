#include "engine/export/gltf_document.h"
#include "engine/reflect/codec.h"
#include "engine/render/draw_state.h"

#include <tiny_gltf.h>

namespace diorama {

namespace {

/// A part with vertices of its own, since a reader makes a mesh of each primitive.
struct CompactPart {
    /// For each of the part's vertices, this is its index in the whole mesh.
    std::vector<std::uint32_t> vertices;
    /// These index `vertices`.
    std::vector<std::uint32_t> indices;

    CompactPart(const MeshData& mesh, const MeshPart& part) {
        // glTF does not allow an incomplete primitive at the end of a list.
        const bool isList = part.primitive == Primitive::Triangles || part.primitive == Primitive::Lines;
        const std::uint32_t count = isList ? part.primitiveCount() * cornerCount(part.primitive) : part.count;

        std::unordered_map<std::uint32_t, std::uint32_t> compactIndexOf;
        for (std::uint32_t element = part.first; element < part.first + count; ++element) {
            const auto [entry, isNew] =
                compactIndexOf.try_emplace(mesh.vertexOf(element), static_cast<std::uint32_t>(vertices.size()));
            if (isNew) {
                vertices.push_back(entry->first);
            }
            indices.push_back(entry->second);
        }
    }

    /// Returns a value for each of the part's vertices. `read` takes an index in the whole mesh.
    template <class Read>
    [[nodiscard]] auto gather(Read read) const {
        std::vector<decltype(read(0U))> values(vertices.size());
        std::ranges::transform(vertices, values.begin(), read);
        return values;
    }
};

/// Adds an accessor of indices if T is an integer, and otherwise one of float vectors.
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

/// glTF requires the bounds of an accessor of positions.
int addPositionAccessor(GltfDocument& document, const std::vector<glm::vec3>& positions) {
    const Box box = Box::fit(positions);
    return addAccessor(document, positions, {{"min", toValue(box.min)}, {"max", toValue(box.max)}});
}

int addIndexAccessor(GltfDocument& document, const CompactPart& compact) {
    // The max value of each index type is reserved for restarting a strip.
    if (compact.vertices.size() < 0xFFFF) {
        return addAccessor(document, std::vector<std::uint16_t>(compact.indices.begin(), compact.indices.end()));
    }
    return addAccessor(document, compact.indices);
}

int gltfModeOf(Primitive primitive) {
    switch (primitive) {
    case Primitive::Triangles:
        return TINYGLTF_MODE_TRIANGLES;
    case Primitive::TriangleStrip:
        return TINYGLTF_MODE_TRIANGLE_STRIP;
    case Primitive::Lines:
        return TINYGLTF_MODE_LINE;
    case Primitive::LineStrip:
        return TINYGLTF_MODE_LINE_STRIP;
    case Primitive::LineLoop:
        return TINYGLTF_MODE_LINE_LOOP;
    case Primitive::Points:
    case Primitive::Particles:
        break;
    }
    return TINYGLTF_MODE_POINTS;
}

/// Adds the joints and the weights. glTF demands that a vertex names each joint once, with weights that sum to one.
void addSkinAttributes(GltfDocument& document, Record& attributes, const MeshData& mesh, const CompactPart& compact,
                       const Deform& skin) {
    const std::vector<std::size_t> keptIndices = distinctJoints(skin).keptIndices;
    std::vector<glm::u16vec4> joints(compact.vertices.size());
    std::vector<glm::vec4> weights(compact.vertices.size());
    for (std::size_t v = 0; v < joints.size(); ++v) {
        // The weights of a joint that is named more than once are summed.
        std::map<std::size_t, float> shares;
        for (int slot = 0; slot < 4; ++slot) {
            const std::uint32_t joint = mesh.joints[compact.vertices[v]][slot];
            const float weight = mesh.weights[compact.vertices[v]][slot];
            if (joint < keptIndices.size() && weight > 0) {
                shares[keptIndices[joint]] += weight;
            }
        }

        // A vertex without a weight follows the first joint.
        if (shares.empty()) {
            weights[v] = glm::vec4(1, 0, 0, 0);
            continue;
        }

        int slot = 0;
        for (const auto& [joint, share] : shares) {
            joints[v][slot] = static_cast<std::uint16_t>(joint);
            weights[v][slot] = share;
            ++slot;
        }
        const float sum = dot(weights[v], glm::vec4(1));
        weights[v] = weights[v] / sum;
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
        Record target{{"POSITION", addPositionAccessor(document, gather(mesh.morphPositions[i]))}};
        if (withNormals && i < mesh.morphNormals.size() && !mesh.morphNormals[i].empty()) {
            target.emplace_back("NORMAL", addAccessor(document, gather(mesh.morphNormals[i])));
        }
        targets.emplace_back(std::move(target));
    }
    return targets;
}

/// Adds the accessors for positions, normals, colours and texture coordinates.
Record addVertexAttributes(GltfDocument& document, const MeshData& mesh, const CompactPart& compact, bool withNormals,
                           std::size_t uvSets) {
    const auto positions = compact.gather([&](std::uint32_t v) { return mesh.positions[v]; });
    Record attributes{{"POSITION", addPositionAccessor(document, positions)}};

    if (withNormals) {
        const auto normals =
            compact.gather([&](std::uint32_t v) { return glm::vec3(normalizeOr(mesh.normals[v], {0, 1, 0})); });
        attributes.emplace_back("NORMAL", addAccessor(document, normals));
    }

    if (!mesh.colors.empty()) {
        const auto colors = compact.gather([&](std::uint32_t v) {
            return glm::vec4(displayToLinear(Vec3(mesh.colors[v])), std::clamp(mesh.colors[v].a, 0.0F, 1.0F));
        });
        attributes.emplace_back("COLOR_0", addAccessor(document, colors));
    }

    // A set that the material needs and the mesh lacks is written as zeros.
    for (std::size_t set = 0; set < std::max(uvSets, mesh.uvs.size()); ++set) {
        const bool present = set < mesh.uvs.size() && !mesh.uvs[set].empty();
        const auto uvs = compact.gather([&](std::uint32_t v) { return present ? mesh.uvs[set][v] : glm::vec2(0); });
        attributes.emplace_back(fmt::format("TEXCOORD_{}", set), addAccessor(document, uvs));
    }
    return attributes;
}

} // namespace

Record addGltfPrimitive(GltfDocument& document, const MeshData& mesh, const MeshPart& part, std::size_t uvSets,
                        const Deform* skin) {
    const CompactPart compact(mesh, part);
    const bool withNormals = hasNormals(mesh, part);
    Record attributes = addVertexAttributes(document, mesh, compact, withNormals, uvSets);
    const int indices = addIndexAccessor(document, compact);
    if (skin) {
        addSkinAttributes(document, attributes, mesh, compact, *skin);
    }

    Record primitive{{"attributes", std::move(attributes)}, {"indices", indices}, {"mode", gltfModeOf(part.primitive)}};
    if (!mesh.morphPositions.empty()) {
        primitive.emplace_back("targets", morphTargetsOf(document, mesh, compact, withNormals));
    }
    return primitive;
}

} // namespace diorama
