#pragma once

#include "editor/document/document.h"

#include <QMimeData>

namespace diorama {

/// What is being dragged onto the window.
struct Drop {
    Id surface;
    std::vector<Path> images;
    /// Every other local file.
    std::vector<Path> files;

    /// A model or a prefab from the asset browser.
    Path asset;

    explicit Drop(const QMimeData& data);

    /// Whether it has to land on an object.
    [[nodiscard]] bool dresses() const { return surface || !images.empty(); }
    [[nodiscard]] bool isEmpty() const { return !dresses() && files.empty() && asset.empty(); }
};

QMimeData* surfaceMimeData(Id surface);
QMimeData* assetMimeData(const Path& file);

/// Puts the dropped surface on the geometries, or the dropped images on them as new layers.
void assignDroppedSurface(Document& document, const Drop& drop, std::span<const Geometry* const> geometries,
                          std::optional<std::size_t> part = std::nullopt);

/// Adds a plain layer for each image.
void addImageLayers(Document& document, std::span<const Id> owners, std::span<const Path> images);

} // namespace diorama
