#pragma once

#include "engine/format/json_reader.h"
#include "engine/import/gltf_format.h"
#include "engine/import/gltf_importer.h"
#include "engine/import/model_animation.h"
#include "engine/import/scene_builder.h"

#include <tiny_gltf.h>

namespace diorama {

/// A parsed glTF file. Nodes, skins and animations are read from `root`, and everything else from tinygltf's `model`.
struct GltfFile {
    /// If this is null, a file that requires Draco compression is refused.
    DracoDecoder draco = nullptr;
    tinygltf::Model model;
    JsonDocument storage;
    JsonElement root;

    Result<> load(const Path& file, std::string_view bytes, Warnings& warnings);
    /// Returns the items of a top-level list, such as "nodes".
    [[nodiscard]] std::vector<JsonElement> items(std::string_view key) const;
};

/// Returns the value below a path of keys, or a null value if there is none.
Value gltfMember(JsonElement element, std::initializer_list<std::string_view> path);

/// Returns a number as an index, or -1 if the value is not a number in the range of an index.
int gltfIndex(const Value& value);

/// Returns the numbers of a list of any length. An item that is not a number becomes -1.
std::vector<double> gltfNumbers(JsonElement element, std::string_view key);

/// Reads the skins, morph weights and animations. `ids` holds the id of the object that each node became.
Result<ModelAnimation> gltfAnimation(const GltfFile& file, std::span<const JsonElement> nodes, std::span<const Id> ids);

/// Returns the item at a glTF index, or null if the index is absent (-1) or out of range.
template <class T>
const T* gltfItem(const std::vector<T>& items, int index) {
    return index >= 0 && index < std::ssize(items) ? &items[index] : nullptr;
}

/// Returns a member of an extension's object, or a null value if either is absent.
const tinygltf::Value& gltfExtension(const tinygltf::ExtensionMap& extensions, const char* name, const char* member);

/// Returns the bytes of a buffer view, after checking that they lie inside its buffer.
Result<std::string_view> gltfBufferView(const tinygltf::Model& model, int index);

/// Reads an accessor's elements, applies its sparse substitutions and scales normalised integers. Missing components
/// are taken from (0, 0, 0, 1). A matrix comes as its four columns.
Result<std::vector<Vec4>> gltfAccessor(const tinygltf::Model& model, int index);

/// Reads a mesh. Each of its primitives becomes one part.
Result<MeshArrays> gltfMesh(const GltfFile& file, const tinygltf::Mesh& mesh);

/// Converts a material to a surface. `imageFor` gives the image resource for a glTF image index.
std::unique_ptr<Surface> gltfSurface(const tinygltf::Model& model, const tinygltf::Material& material,
                                     const std::function<Id(int)>& imageFor);

} // namespace diorama
