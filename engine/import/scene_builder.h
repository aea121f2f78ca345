#pragma once

#include "engine/format/image_reader.h"
#include "engine/scene/scene.h"

#include <random>

namespace diorama {

/// One node of a model. Unlike a spatial, it may have several contents and children at once.
struct ImportedNode {
    std::string name;
    Transform local;
    /// These are its geometries, lights and cameras, each placed relative to the node.
    std::vector<std::unique_ptr<Spatial>> contents;
    bool hasChildren = false;
    Value properties;
    bool visible = true;
};

/// Builds a scene for an importer. It assigns ids and sibling order, loads each image once, and validates values.
/// It remembers the first error in the model, and finish() returns that error.
class SceneBuilder {
public:
    /// Ids follow from `content`, so importing one file twice gives the same scene.
    SceneBuilder(const Path& model, std::string_view content, Warnings& warnings);

    Id addResource(std::unique_ptr<Object> resource);
    Id addMesh(std::string_view name, MeshArrays arrays);
    /// Finds the file with locateFile(), because exporters often garble paths.
    Id addImageFile(std::string_view writtenPath);
    Id addEmbeddedImage(std::string_view name, std::string bytes);
    /// Makes a leaf of a node that has one content and no children, and a group of any other. Returns its id.
    Id addNode(ImportedNode node, Id parent);

    /// Decomposes a node's matrix, with a warning if it shears.
    Transform transformOf(const Mat4& matrix, std::string_view nodeName);
    /// Adds a warning, unless it was given already.
    void warn(const std::string& message);
    /// Makes finish() fail. Only the first error is kept.
    void refuse(Error error);

    /// Returns the scene, with the settings of presentModel().
    Result<Scene> finish();

private:
    Id add(std::unique_ptr<Object> object, Location location);
    Id addSpatial(std::unique_ptr<Spatial> spatial, Id parent);
    Id addImage(std::string_view name, ImageSource source);

    Path m_folder;
    Warnings& m_warnings;
    ImageLoader m_images;
    std::mt19937_64 m_random;
    Scene m_scene;
    /// The order key of each parent's last child.
    std::unordered_map<Id, std::string> m_lastOrders;
    /// Images are keyed by their content name.
    std::unordered_map<std::string, Id> m_imageIds;
    std::optional<Error> m_error;
};

/// Finds a file that a model names with backslashes, another machine's folders, %20, stray spaces or the wrong case:
/// as written, beside the model, or in a textures folder near it. Failing that, gives the path where it should be.
Path locateFile(const Path& folder, std::string_view writtenPath);

/// Converts a linear colour to sRGB, clamped to [0, 1] and rounded to four decimals.
Vec3 linearToDisplay(const Vec3& color);

} // namespace diorama
