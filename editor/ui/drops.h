#pragma once

#include "editor/ui/workbench.h"

#include <QMimeData>

namespace diorama {

/// What is being dragged onto the window.
struct Drop {
    Id surface;
    std::vector<Path> images;
    /// Every other local file.
    std::vector<Path> files;

    explicit Drop(const QMimeData& data);

    /// Whether it has to land on an object.
    [[nodiscard]] bool dresses() const { return surface || !images.empty(); }
    [[nodiscard]] bool isEmpty() const { return !dresses() && files.empty(); }
};

QMimeData* surfaceMimeData(Id surface);

/// Puts the dropped surface on the geometries, or the dropped images on them as new layers.
void dress(Document& document, const Drop& drop, std::span<const Geometry* const> geometries,
           std::optional<std::size_t> part = std::nullopt);

/// Adds a plain layer for each image.
void addImageLayers(Document& document, std::span<const Id> owners, std::span<const Path> images);

} // namespace diorama
