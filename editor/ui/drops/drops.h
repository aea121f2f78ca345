#pragma once

#include "editor/document/document.h"

#include <QMimeData>

namespace diorama {

/// Sorts what is being dragged onto the window by what can be done with it.
struct Drop {
    Id surface;
    std::vector<Path> images;
    /// These are the local files that are not images.
    std::vector<Path> files;

    /// This is a model or a prefab from the asset browser.
    Path asset;

    explicit Drop(const QMimeData& data);

    /// Whether it holds a surface or images, which have to land on an object.
    [[nodiscard]] bool hasSurfaceOrImages() const { return surface || !images.empty(); }
    [[nodiscard]] bool isEmpty() const { return !hasSurfaceOrImages() && files.empty() && asset.empty(); }
};

QMimeData* surfaceMimeData(Id surface);
QMimeData* assetMimeData(const Path& file);

/// Puts the dropped surface on the geometries, or the dropped images on them as new texture layers. On a room or a
/// cutter, an image becomes a new surface.
void assignDroppedSurface(Document& document, const Drop& drop, std::span<const Geometry* const> geometries,
                          std::optional<std::size_t> part = std::nullopt);

/// Adds a plain texture layer for each image.
void addImageLayers(Document& document, std::span<const Id> owners, std::span<const Path> images);

} // namespace diorama
