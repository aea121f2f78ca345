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
    /// 0 for tightly packed.
    std::size_t stride = 0;
};

template <class T>
void convert(const char* data, const ElementLayout& layout, std::span<Vec4> out) {
    for (Vec4& element : out) {
        for (int i = 0; i < layout.components; ++i) {
            T raw;
            std::memcpy(&raw, data + i * sizeof raw, sizeof raw);
            const bool scaled = layout.normalized && std::is_integral_v<T>;
            element[i] = scaled ? std::max(raw / static_cast<double>(std::numeric_limits<T>::max()), -1.0) : raw;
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
    std::vector<Vec4> elements(count, Vec4(0, 0, 0, 1));
    constexpr std::array converters{convert<std::int8_t>,   convert<std::uint8_t>, convert<std::int16_t>,
                                    convert<std::uint16_t>, convert<std::int32_t>, convert<std::uint32_t>,
                                    convert<float>};
    converters[layout.componentType - TINYGLTF_COMPONENT_TYPE_BYTE](bytes->data() + std::min(offset, bytes->size()),
                                                                    layout, elements);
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
    Result<std::vector<Vec4>> elements =
        accessor.bufferView < 0 ? std::vector<Vec4>(accessor.count, Vec4(0))
                                : readElements(model, accessor.bufferView, accessor.byteOffset, accessor.count, layout);
    const auto& sparse = accessor.sparse;
    if (!elements || !sparse.isSparse) {
        return elements;
    }
    const auto places = readElements(model, sparse.indices.bufferView, sparse.indices.byteOffset, sparse.count,
                                     {sparse.indices.componentType, 1, false});
    const auto values = readElements(model, sparse.values.bufferView, sparse.values.byteOffset, sparse.count, layout);
    DIORAMA_TRY(places, "sparse indices");
    DIORAMA_TRY(values, "sparse values");
    for (std::size_t i = 0; i < places->size(); ++i) {
        const double place = (*places)[i].x;
        if (!(place >= 0 && place < static_cast<double>(elements->size()))) {
            return fail("sparse index {} is out of range", place);
        }
        (*elements)[static_cast<std::size_t>(place)] = (*values)[i];
    }
    return elements;
}

/// Rewrites a strip or a fan as a list.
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

Result<GltfArrays> readArrays(const GltfFile& file, const tinygltf::Primitive& primitive) {
    Result<GltfArrays> arrays;
    const char* const extension = "KHR_draco_mesh_compression";
    if (const tinygltf::Value& view = gltfExtension(primitive.extensions, extension, "bufferView");
        file.draco && view.IsInt()) {
        std::map<std::string, int> ids;
        const tinygltf::Value& attributes = gltfExtension(primitive.extensions, extension, "attributes");
        for (const std::string& name : attributes.Keys()) {
            ids[name] = attributes.Get(name).GetNumberAsInt();
        }
        arrays = gltfBufferView(file.model, view.GetNumberAsInt()).and_then([&](std::string_view bytes) {
            return file.draco(bytes, ids);
        });
        DIORAMA_TRY(arrays);
    }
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
    for (const Vec4& index :
         std::span(arrays[gltfIndices]).first(piece.positions.empty() ? 0 : arrays[gltfIndices].size())) {
        piece.indices.push_back(index.x >= 0 && index.x < 0x1p32 ? static_cast<std::uint32_t>(index.x) : ~0U);
    }
    return piece;
}

Result<MeshArrays> readPrimitive(const GltfFile& file, const tinygltf::Primitive& primitive) {
    using enum Primitive;
    constexpr std::array modes{Points, Lines, LineLoop, LineStrip, Triangles, TriangleStrip, TriangleStrip};
    if (primitive.mode < 0 || primitive.mode >= std::ssize(modes)) {
        return fail("mode {} is not valid", primitive.mode);
    }
    Result<GltfArrays> arrays = readArrays(file, primitive);
    DIORAMA_TRY(arrays);
    MeshArrays piece = pieceOf(std::move(*arrays));
    for (const std::map<std::string, int>& target : primitive.targets) {
        for (const auto& [name, sets] :
             {std::pair("POSITION", &piece.morphPositions), {"NORMAL", &piece.morphNormals}}) {
            const auto offsets =
                target.contains(name) ? gltfAccessor(file.model, target.at(name)) : std::vector<Vec4>();
            DIORAMA_TRY(offsets, "morph target");
            sets->emplace_back(offsets->begin(), offsets->end());
        }
    }
    piece.parts = {{modes[primitive.mode], 0, piece.elementCount()}};
    DIORAMA_TRY(piece.validate());

    const bool needsNormals = piece.normals.empty() && primitive.mode >= TINYGLTF_MODE_TRIANGLES;
    const bool fan = primitive.mode == TINYGLTF_MODE_TRIANGLE_FAN;
    if (fan || (needsNormals && primitive.mode == TINYGLTF_MODE_TRIANGLE_STRIP)) {
        listTriangles(piece, fan);
    }
    if (needsNormals) {
        addFlatNormals(piece); // As the glTF specification asks.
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
