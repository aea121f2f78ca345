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
    /// Safe, and unique to the content.
    std::string fileName;
};

/// What the writers of all formats share: the objects to write, and the list of what got lost.
class ModelSource {
public:
    ModelSource(const Scene& scene, Path file, std::span<const Spatial* const> only, const Progress* progress);

    [[nodiscard]] const Scene& scene() const { return m_scene; }
    [[nodiscard]] const Path& file() const { return m_file; }
    /// A writer calls this for each object.
    [[nodiscard]] Result<> checkNotCancelled() const { return diorama::checkNotCancelled(m_progress); }
    /// The chosen subtrees and the groups above them, parents first. Screen polygons are left out.
    [[nodiscard]] const std::vector<const Spatial*>& spatials() const { return m_spatials; }
    /// For a format without a tree: the geometries that are shown. Notes all else as lost.
    std::vector<const Geometry*> flatten();

    /// Nothing if the image is missing, which is noted.
    std::optional<ExportedImage> image(const Image& image);
    /// Where an image goes that is a file of its own, relative to the model.
    [[nodiscard]] Path imagePath(const ExportedImage& image) const;

    /// Notes that something about an object does not come through.
    void lose(const std::string& what, const Object& object);
    [[nodiscard]] Warnings losses() const;

private:
    struct Loss {
        std::string example;
        std::unordered_set<Id> objects;
    };

    const Scene& m_scene;
    Path m_file;
    const Progress* m_progress;
    std::vector<const Spatial*> m_spatials;
    std::map<std::string, Loss> m_losses;
};

/// The layers that are drawn on one part: its surface's, then its own.
std::vector<const TextureLayer*> layersOfPart(const Geometry& geometry, std::size_t part);

/// The one layer that other programs can show as the base colour, or null.
const TextureLayer* baseLayerOf(std::span<const TextureLayer* const> layers);

} // namespace diorama
