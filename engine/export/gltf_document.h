#pragma once

#include "engine/core/value.h"
#include "engine/export/model_source.h"

#include <set>

namespace diorama {

/// A glTF file under construction: its lists, which refer to each other by index, and its one buffer.
class GltfDocument {
public:
    explicit GltfDocument(ModelSource& source) : m_source(source) {}

    /// Appends to a top-level list, and gives the item's index.
    int add(const std::string& list, const Record& item);
    /// Gives the index of an equal item that was added in this way, if there is one.
    int addShared(const std::string& list, const Record& item);
    int addBufferView(std::span<const std::byte> bytes, int target = 0);
    /// An accessor of a glTF type, whose elements are `width` numbers each.
    int addFloats(std::span<const float> numbers, const std::string& type, std::size_t width, Record accessor = {});

    /// Nothing if the image is missing.
    std::optional<int> imageIndex(const Image& image);
    /// Puts an extension on an item, and declares it.
    void extend(Record& item, std::string_view extension, Record values);

    Result<FileSet> finish();

private:
    /// Kept as text, which takes a tenth of the memory of values.
    struct ItemList {
        std::string json;
        int count = 0;
        std::unordered_map<std::string, int> shared;
    };

    [[nodiscard]] bool isBinary() const { return extensionOf(m_source.file()) == ".glb"; }

    ModelSource& m_source;
    std::map<std::string, ItemList> m_lists;
    std::string m_buffer;
    std::set<std::string> m_extensions;
    std::map<const Image*, std::optional<int>> m_images;
    FileSet m_files;
};

struct GltfMaterial {
    int index = 0;
    /// How many sets of texture coordinates a primitive with this material must have.
    std::size_t uvSets = 0;
};

/// Adds the material for all that is in force on one part of a geometry.
GltfMaterial addGltfMaterial(GltfDocument& document, ModelSource& source, const Geometry& geometry, std::size_t part);

/// The values of each state that is set and is not the one in `except`, as a surface's `states` would hold them.
Record inlineStates(const StatePointers& states, const StatePointers& except = {});

/// Adds the accessors for one part, and gives the primitive without its material.
Record addGltfPrimitive(GltfDocument& document, const MeshData& mesh, const MeshPart& part, std::size_t uvSets,
                        const Deform* skin);

/// glTF lists each joint of a skin once.
struct DistinctJoints {
    std::vector<std::size_t> kept;
    /// For each of the skin's joints, its place among those kept.
    std::vector<std::size_t> places;
};

DistinctJoints distinctJoints(const Deform& deform);

// `nodes` gives the index of each exported spatial.
bool hasGltfSkin(const Geometry& geometry, const std::unordered_map<Id, int>& nodes);
int addGltfSkin(GltfDocument& document, const Deform& deform, const std::unordered_map<Id, int>& nodes);

/// One animation for each clip. Keys that glTF cannot hold as they are, and paths, are sampled 30 times a second.
void addGltfAnimations(GltfDocument& document, ModelSource& source, const std::unordered_map<Id, int>& nodes);

/// A colour as displayed, in linear light.
Vec3 displayToLinear(const Vec3& color);

} // namespace diorama
