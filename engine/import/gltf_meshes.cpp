#include "engine/import/gltf_data.h"
#include "engine/mesh/mesh_assembly.h"

#include <cstring>
#include <numeric>

namespace diorama {
namespace {

constexpr std::size_t maxAccessorCount = 200'000'000;
/// An accessor without data costs memory that the file's size does not show.
constexpr std::size_t maxEmptyAccessorCount = 10'000'000;

struct ElementLayout {
    int componentType;
    int components;
    bool normalized;
    /// The distance between elements in bytes. readElements() works it out.
    std::size_t stride = 0;
};

template <class T>
void convertElements(const char* data, const ElementLayout& layout, std::span<Vec4> out) {
    for (Vec4& element : out) {
        for (int i = 0; i < layout.components; ++i) {
            T raw;
            std::memcpy(&raw, data + i * sizeof raw, sizeof raw);
            if (layout.normalized && std::is_integral_v<T>) {
                // A signed type has one more negative value than positive ones, and that value also means -1.
                element[i] = std::max(raw / static_cast<double>(std::numeric_limits<T>::max()), -1.0);
            } else {
                element[i] = raw;
            }
        }
        data += layout.stride;
    }
}

Result<std::vector<Vec4>> readElements(const tinygltf::Model& model, int view, std::size_t offset, std::size_t count,
                                       ElementLayout layout) {
    const Result<std::string_view> bytes = gltfBufferView(model, view);
    DIORAMA_TRY(bytes);

    const int componentSize = tinygltf::GetComponentSizeInBytes(layout.componentType);
    const std::size_t size = static_cast<std::size_t>(componentSize) * layout.components;
    layout.stride = std::max(model.bufferViews[view].byteStride, size);
    if (componentSize < 1 || componentSize > 4) {
        return fail("component type {} is not valid", layout.componentType);
    }
    if (count > 0 && (offset > bytes->size() || count > maxAccessorCount ||
                      (count - 1) * layout.stride + size > bytes->size() - offset)) {
        return fail("its {} elements run past the end of buffer view {}", count, view);
    }

    // glTF numbers its component types consecutively, in this order.
    constexpr std::array converters{convertElements<std::int8_t>,  convertElements<std::uint8_t>,
                                    convertElements<std::int16_t>, convertElements<std::uint16_t>,
                                    convertElements<std::int32_t>, convertElements<std::uint32_t>,
                                    convertElements<float>};
    const auto convert = converters[layout.componentType - TINYGLTF_COMPONENT_TYPE_BYTE];
    std::vector<Vec4> elements(count, Vec4(0, 0, 0, 1));
    convert(bytes->data() + std::min(offset, bytes->size()), layout, elements);
    return elements;
}

Result<std::vector<Vec4>> readAccessor(const tinygltf::Model& model, const tinygltf::Accessor& accessor) {
    if (accessor.type == TINYGLTF_TYPE_MAT4 && accessor.count <= maxAccessorCount) {
        tinygltf::Accessor columns = accessor;
        columns.type = TINYGLTF_TYPE_VEC4;
        columns.count *= 4;
        return readAccessor(model, columns);
    }

    const ElementLayout layout{accessor.componentType, tinygltf::GetNumComponentsInType(accessor.type),
                               accessor.normalized};
    if (layout.components < 1 || layout.components > 4) {
        return fail("expected scalars or vectors");
    }
    if (const std::size_t limit = accessor.bufferView < 0 ? maxEmptyAccessorCount : maxAccessorCount;
        accessor.count > limit) {
        return fail("it has {} elements, and the limit is {}", accessor.count, limit);
    }

    // An accessor without a buffer view is all zeros.
    Result<std::vector<Vec4>> elements =
        accessor.bufferView < 0 ? std::vector<Vec4>(accessor.count, Vec4(0))
                                : readElements(model, accessor.bufferView, accessor.byteOffset, accessor.count, layout);
    const auto& sparse = accessor.sparse;
    if (!elements || !sparse.isSparse) {
        return elements;
    }

    // A sparse accessor replaces some of those elements.
    const auto indices = readElements(model, sparse.indices.bufferView, sparse.indices.byteOffset, sparse.count,
                                      {sparse.indices.componentType, 1, false});
    const auto values = readElements(model, sparse.values.bufferView, sparse.values.byteOffset, sparse.count, layout);
    DIORAMA_TRY(indices, "sparse indices");
    DIORAMA_TRY(values, "sparse values");
    for (std::size_t i = 0; i < indices->size(); ++i) {
        const double index = (*indices)[i].x;
        if (!(index >= 0 && index < static_cast<double>(elements->size()))) {
            return fail("sparse index {} is out of range", index);
        }
        (*elements)[static_cast<std::size_t>(index)] = (*values)[i];
    }
    return elements;
}

/// Rewrites a triangle strip or fan as a list of triangles.
void listTriangles(MeshArrays& piece, bool fan) {
    const MeshPart strip{Primitive::TriangleStrip, 0, piece.elementCount()};
    std::vector<std::uint32_t> indices;
    for (std::uint32_t i = 0; i < strip.primitiveCount(); ++i) {
        const glm::uvec3 corner =
            fan ? glm::uvec3(piece.vertexOf(i + 1), piece.vertexOf(i + 2), piece.vertexOf(0)) : piece.corners(strip, i);
        indices.insert(indices.end(), {corner.x, corner.y, corner.z});
    }
    piece.parts = {{Primitive::Triangles, 0, static_cast<std::uint32_t>(indices.size())}};
    piece.indices = std::move(indices);
}

/// Returns a primitive's Draco-compressed arrays. There are none if it is not compressed, or there is no decoder.
Result<GltfArrays> readCompressedArrays(const GltfFile& file, const tinygltf::Primitive& primitive) {
    const char* const extension = "KHR_draco_mesh_compression";
    const tinygltf::Value& view = gltfExtension(primitive.extensions, extension, "bufferView");
    if (!file.draco || !view.IsInt()) {
        return GltfArrays();
    }

    std::map<std::string, int> ids;
    const tinygltf::Value& attributes = gltfExtension(primitive.extensions, extension, "attributes");
    for (const std::string& name : attributes.Keys()) {
        ids[name] = attributes.Get(name).GetNumberAsInt();
    }

    const Result<std::string_view> bytes = gltfBufferView(file.model, view.GetNumberAsInt());
    DIORAMA_TRY(bytes);
    return file.draco(*bytes, ids);
}

Result<GltfArrays> readArrays(const GltfFile& file, const tinygltf::Primitive& primitive) {
    Result<GltfArrays> arrays = readCompressedArrays(file, primitive);
    DIORAMA_TRY(arrays);

    for (const auto& [name, accessor] : primitive.attributes) {
        const bool wanted = name == "POSITION" || name == "NORMAL" || name == "COLOR_0" || name == gltfIndices ||
                            name.starts_with("TEXCOORD_") || name == "JOINTS_0" || name == "WEIGHTS_0";
        if (wanted && !arrays->contains(name)) {
            Result<std::vector<Vec4>> elements = gltfAccessor(file.model, accessor);
            DIORAMA_TRY(elements, name == gltfIndices ? "indices" : name);
            (*arrays)[name] = std::move(*elements);
        }
    }
    return arrays;
}

MeshArrays pieceOf(GltfArrays arrays) {
    MeshArrays piece;
    const auto take = [&]<class T>(const std::string& name, std::vector<T>& out) {
        out.resize(arrays[name].size());
        std::ranges::transform(arrays[name], out.begin(), [](const Vec4& element) { return T(element); });
    };

    take("POSITION", piece.positions);
    take("NORMAL", piece.normals);
    take("COLOR_0", piece.colors);
    take("WEIGHTS_0", piece.weights);

    for (const Vec4& joints : arrays["JOINTS_0"]) {
        piece.joints.emplace_back(any(isnan(joints)) ? Vec4(0) : clamp(joints, 0.0, 65535.0));
    }
    for (glm::vec4& color : piece.colors) {
        color = {linearToDisplay(Vec3(color)), color.a};
    }
    for (std::size_t set = 0; set < maxUvSets && arrays.contains(fmt::format("TEXCOORD_{}", set)); ++set) {
        take(fmt::format("TEXCOORD_{}", set), piece.uvs.emplace_back());
    }

    if (!piece.positions.empty()) {
        // An index that does not fit 32 bits becomes one that validation refuses.
        constexpr std::uint32_t invalidIndex = ~0U;
        for (const Vec4& index : arrays[gltfIndices]) {
            const bool fits = index.x >= 0 && index.x < 0x1p32;
            piece.indices.push_back(fits ? static_cast<std::uint32_t>(index.x) : invalidIndex);
        }
    }
    return piece;
}

/// Appends a morph target's offsets for one attribute. The set is empty if the target does not move that attribute.
Result<> readMorphOffsets(const tinygltf::Model& model, const std::map<std::string, int>& target, const char* attribute,
                          std::vector<std::vector<glm::vec3>>& sets) {
    const auto accessor = target.find(attribute);
    if (accessor == target.end()) {
        sets.emplace_back();
        return {};
    }

    const Result<std::vector<Vec4>> offsets = gltfAccessor(model, accessor->second);
    DIORAMA_TRY(offsets, "morph target");
    sets.emplace_back(offsets->begin(), offsets->end());
    return {};
}

Result<MeshArrays> readPrimitive(const GltfFile& file, const tinygltf::Primitive& primitive) {
    // The table is indexed by glTF's mode. The last mode is a fan, which passes for a strip until it is made a list.
    using enum Primitive;
    constexpr std::array modes{Points, Lines, LineLoop, LineStrip, Triangles, TriangleStrip, TriangleStrip};
    if (primitive.mode < 0 || primitive.mode >= std::ssize(modes)) {
        return fail("mode {} is not valid", primitive.mode);
    }

    Result<GltfArrays> arrays = readArrays(file, primitive);
    DIORAMA_TRY(arrays);
    MeshArrays piece = pieceOf(std::move(*arrays));
    for (const std::map<std::string, int>& target : primitive.targets) {
        DIORAMA_TRY(readMorphOffsets(file.model, target, "POSITION", piece.morphPositions));
        DIORAMA_TRY(readMorphOffsets(file.model, target, "NORMAL", piece.morphNormals));
    }
    piece.parts = {{modes[primitive.mode], 0, piece.elementCount()}};
    DIORAMA_TRY(piece.validate());

    // The specification asks for flat normals where there are none. Those need separate triangles.
    const bool needsNormals = piece.normals.empty() && primitive.mode >= TINYGLTF_MODE_TRIANGLES;
    const bool fan = primitive.mode == TINYGLTF_MODE_TRIANGLE_FAN;
    if (fan || (needsNormals && primitive.mode == TINYGLTF_MODE_TRIANGLE_STRIP)) {
        listTriangles(piece, fan);
    }
    if (needsNormals) {
        addFlatNormals(piece);
    }
    return piece;
}

} // namespace

Result<std::string_view> gltfBufferView(const tinygltf::Model& model, int index) {
    const tinygltf::BufferView* view = gltfItem(model.bufferViews, index);
    const tinygltf::Buffer* buffer = view ? gltfItem(model.buffers, view->buffer) : nullptr;
    if (!buffer) {
        return fail("buffer view {} or its buffer does not exist", index);
    }
    if (view->byteOffset > buffer->data.size() || view->byteLength > buffer->data.size() - view->byteOffset) {
        return fail("buffer view {} runs past the end of its buffer", index);
    }
    return std::string_view(reinterpret_cast<const char*>(buffer->data.data()) + view->byteOffset, view->byteLength);
}

Result<std::vector<Vec4>> gltfAccessor(const tinygltf::Model& model, int index) {
    const tinygltf::Accessor* accessor = gltfItem(model.accessors, index);
    if (!accessor) {
        return fail("accessor {} does not exist", index);
    }
    return readAccessor(model, *accessor).map_error([&](const Error& error) {
        return error.at(fmt::format("accessor {}", index));
    });
}

Result<MeshArrays> gltfMesh(const GltfFile& file, const tinygltf::Mesh& mesh) {
    MeshArrays whole;
    for (std::size_t i = 0; i < mesh.primitives.size(); ++i) {
        Result<MeshArrays> piece = readPrimitive(file, mesh.primitives[i]);
        DIORAMA_TRY(piece, fmt::format("primitive {}", i));
        appendPiece(whole, std::move(*piece));
    }
    return whole;
}

} // namespace diorama
