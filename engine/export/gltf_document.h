#pragma once

#include "engine/core/value.h"
#include "engine/export/model_source.h"

#include <set>

namespace diorama {

/// A glTF file under construction: its lists, which refer to each other by index, and its one buffer.
class GltfDocument {
public:
    explicit GltfDocument(ModelSource& source) : m_source(source) {}

    /// Appends an item to a top-level list, and returns its index.
    int add(const std::string& list, const Record& item);
    /// Does the same, unless an equal item was added in this way. Then it returns the index of that one.
    int addShared(const std::string& list, const Record& item);
    int addBufferView(std::span<const std::byte> bytes, int target = 0);
    /// Adds an accessor of a glTF type, whose elements are `width` numbers each. `accessor` holds any further members.
    int addFloats(std::span<const float> numbers, const std::string& type, std::size_t width, Record accessor = {});

    /// Adds an image on its first use. Returns nothing if the image is missing.
    std::optional<int> imageIndex(const Image& image);
    /// Puts an extension on an item, and declares it.
    void extend(Record& item, std::string_view extension, Record values);

    /// Returns the model's files. The document cannot be used after this.
    Result<FileSet> finish();

private:
    /// Items are kept as text, which takes a tenth of the memory of values.
    struct ItemList {
        std::string json;
        int count = 0;
        /// This maps the JSON of each item from addShared() to its index.
        std::unordered_map<std::string, int> shared;
    };

    [[nodiscard]] bool isBinary() const { return extensionOf(m_source.file()) == ".glb"; }
    /// Joins the lists into the file's JSON, and frees them as it goes.
    std::string takeJson();

    ModelSource& m_source;
    std::map<std::string, ItemList> m_lists;
    std::string m_buffer;
    std::set<std::string> m_extensions;
    std::map<const Image*, std::optional<int>> m_images;
    FileSet m_files;
};

struct GltfMaterial {
    int index = 0;
    /// A primitive with this material must have this many sets of texture coordinates.
    std::size_t uvSets = 0;
};

/// Adds a material with all the states and texture layers that apply to one part of a geometry.
GltfMaterial addGltfMaterial(GltfDocument& document, ModelSource& source, const Geometry& geometry, std::size_t part);

/// Returns the values of each state that is set and is not the one in `except`, as a surface's `states` holds them.
Record inlineStates(const StatePointers& states, const StatePointers& except = {});

/// Adds the accessors for one part, and returns the primitive without its material.
Record addGltfPrimitive(GltfDocument& document, const MeshData& mesh, const MeshPart& part, std::size_t uvSets,
                        const Deform* skin);

/// A skin's joints without repeats, since glTF lists each joint once.
struct DistinctJoints {
    /// These are indices into the skin's joints, one for each distinct joint.
    std::vector<std::size_t> kept;
    /// For each of the skin's joints, this is its index in `kept`.
    std::vector<std::size_t> keptIndices;
};

DistinctJoints distinctJoints(const Deform& deform);

// In these functions, `nodes` gives the node index of each exported spatial.

/// Whether the geometry has a skin, all of whose joints are exported.
bool hasGltfSkin(const Geometry& geometry, const std::unordered_map<Id, int>& nodes);
int addGltfSkin(GltfDocument& document, const Deform& deform, const std::unordered_map<Id, int>& nodes);

/// Adds one animation for each clip. Paths, and keys that glTF cannot hold as they are, are sampled 30 times a second.
void addGltfAnimations(GltfDocument& document, ModelSource& source, const std::unordered_map<Id, int>& nodes);

/// Converts an sRGB colour to linear, clamped to [0, 1] and rounded to six decimals.
Vec3 displayToLinear(const Vec3& color);

} // namespace diorama
