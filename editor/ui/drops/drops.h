#pragma once

#include "editor/operations/texturing/image_names.h"
#include "editor/ui/state/open_level.h"

#include <QMimeData>

namespace diorama {

/// Sorts what is being dragged onto the window by what can be done with it.
struct Drop {
    Id surface;
    std::vector<Path> images;
    /// An image from the Surfaces panel that the level does not use yet, or the name of such a tool surface.
    std::optional<ImageSet> imageSet;
    std::string toolSurface;
    /// These are the local files that are not images.
    std::vector<Path> files;

    /// This is a model or a prefab from the asset browser.
    Path asset;

    explicit Drop(const QMimeData& data);

    /// Whether it holds a surface or images, which have to land on an object.
    [[nodiscard]] bool hasSurfaceOrImages() const {
        return surface || imageSet || !toolSurface.empty() || !images.empty();
    }
    /// The surface that it stands for. Of image files, the first counts, with the maps that lie beside it.
    [[nodiscard]] Result<SurfaceOffer> surfaceOffer(const OpenLevel& level) const;
    [[nodiscard]] bool isEmpty() const { return !hasSurfaceOrImages() && files.empty() && asset.empty(); }
};

QMimeData* surfaceMimeData(Id surface);
QMimeData* imageSetMimeData(const ImageSet& set);
QMimeData* toolSurfaceMimeData(std::string_view name);
QMimeData* assetMimeData(const Path& file);

/// Puts the dropped surface on some geometries.
void assignDroppedSurface(OpenLevel& level, const Drop& drop, std::span<const Geometry* const> geometries);

/// Adds a plain texture layer for each image.
void addImageLayers(Document& document, std::span<const Id> owners, std::span<const Path> images);

} // namespace diorama
