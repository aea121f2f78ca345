#pragma once

#include "engine/format/json_reader.h"
#include "engine/import/gltf_format.h"
#include "engine/import/gltf_importer.h"
#include "engine/import/model_animation.h"
#include "engine/import/scene_builder.h"

#include <tiny_gltf.h>

namespace diorama {

/// A parsed file. tinygltf reads all but the nodes.
struct GltfFile {
    DracoDecoder draco = nullptr;
    tinygltf::Model model;
    JsonDocument storage;
    JsonElement root;

    Result<> load(const Path& file, std::string_view bytes, Warnings& warnings);
    /// The items of a top-level list.
    [[nodiscard]] std::vector<JsonElement> items(std::string_view key) const;
};

/// The value below a path of keys. Null-valued if there is none.
Value gltfMember(JsonElement element, std::initializer_list<std::string_view> path);

/// -1 if it is not a whole number that could be one.
int gltfIndex(const Value& value);

/// The numbers of a list of any length.
std::vector<double> gltfNumbers(JsonElement element, std::string_view key);

/// The skins, morph weights and animations. `ids` is what each node became.
Result<ModelAnimation> gltfAnimation(const GltfFile& file, std::span<const JsonElement> nodes, std::span<const Id> ids);

/// The element at a glTF index, or null if the index is absent (-1) or out of range.
template <class T>
const T* gltfItem(const std::vector<T>& items, int index) {
    return index >= 0 && index < std::ssize(items) ? &items[index] : nullptr;
}

/// A member of an extension's object. Null-valued if either is absent.
const tinygltf::Value& gltfExtension(const tinygltf::ExtensionMap& extensions, const char* name, const char* member);

/// The bytes of a buffer view, checked against its buffer.
Result<std::string_view> gltfBufferView(const tinygltf::Model& model, int index);

/// An accessor's elements, with sparse substitutes put in and normalised integers scaled. Components that it lacks are
/// (0, 0, 0, 1). A matrix comes as its four columns.
Result<std::vector<Vec4>> gltfAccessor(const tinygltf::Model& model, int index);

/// All the primitives of a mesh, one part for each.
Result<MeshArrays> gltfMesh(const GltfFile& file, const tinygltf::Mesh& mesh);

/// The surface for a material. `imageFor` gives the image resource for a glTF image index.
std::unique_ptr<Surface> gltfSurface(const tinygltf::Model& model, const tinygltf::Material& material,
                                     const std::function<Id(int)>& imageFor);

} // namespace diorama
