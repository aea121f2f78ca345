#pragma once

#include "engine/platform/files.h"
#include "engine/scene/materials/image.h"
#include "engine/scene/nodes/geometry.h"
#include "engine/scene/scene.h"

namespace diorama {

/// An image as a PNG or JPEG file, which every program reads.
struct ExportedImage {
    std::string bytes;
    bool isJpeg = false;
    /// The name is safe in a path, and unique to the content.
    std::string fileName;
};

/// Gives the writer of any format the objects to write, and collects what that format could not hold.
class ModelSource {
public:
    ModelSource(const Scene& scene, Path file, std::span<const Spatial* const> only, const Progress* progress);

    [[nodiscard]] const Scene& scene() const { return m_scene; }
    [[nodiscard]] const Path& file() const { return m_file; }
    /// A writer calls this for each object.
    [[nodiscard]] Result<> checkNotCancelled() const { return diorama::checkNotCancelled(m_progress); }
    /// Returns the chosen subtrees and the groups above them, parents first, without what no format can hold.
    [[nodiscard]] const std::vector<const Spatial*>& spatials() const { return m_spatials; }
    /// Whether one of those is there only because it holds something chosen.
    [[nodiscard]] bool isOnlyHolder(const Spatial& spatial) const { return m_holders.contains(&spatial); }
    /// Returns what a spatial draws in the export. It is null for a cutter, for a solid of which nothing is left, and
    /// for a room that is only a holder.
    [[nodiscard]] const Geometry* geometryOf(const Spatial& spatial) const;
    /// Returns the visible geometries, for a format that has no tree. Everything else is noted as lost.
    std::vector<const Geometry*> flatten();

    /// If the image is missing, this notes the loss and returns nothing.
    std::optional<ExportedImage> image(const Image& image);
    /// Returns the path, relative to the model, for an image that is written as a file of its own.
    [[nodiscard]] Path imagePath(const ExportedImage& image) const;

    /// Notes that something about an object is not exported. Notes with the same text are counted together.
    void lose(const std::string& what, const Object& object);
    /// Returns one sentence for each kind of loss.
    [[nodiscard]] Warnings losses() const;

private:
    struct Loss {
        std::string example;
        std::unordered_set<Id> objects;
    };

    /// Whether a spatial in the subtree of `top` is exported. If it is not, the reason is noted as a loss.
    bool admit(const Spatial& spatial, const Spatial& top);
    void noteLossesOfSolid(const Spatial& spatial);

    const Scene& m_scene;
    Path m_file;
    const Progress* m_progress;
    std::vector<const Spatial*> m_spatials;
    /// The groups above the chosen subtrees.
    std::unordered_set<const Spatial*> m_holders;
    std::map<std::string, Loss> m_losses;
};

/// A cutter is exported as the holes that it makes, so nothing is lost with it.
bool isExportedAsHole(const Spatial& spatial);

/// Returns the texture layers that are drawn on one part: its surface's, and then the geometry's own.
std::vector<const TextureLayer*> layersOfPart(const Geometry& geometry, std::size_t part);

/// Returns the first layer that other programs can show as the base colour, or null.
const TextureLayer* baseLayerOf(std::span<const TextureLayer* const> layers);

} // namespace diorama
