#include "editor/ui/drops/drops.h"

#include "editor/operations/surface_edits.h"
#include "editor/operations/texture_layer_edits.h"
#include "editor/ui/graphics/qt_images.h"
#include "editor/ui/widgets/controls.h"

#include <QUrl>

namespace diorama {

namespace {

constexpr const char* assetFormat = "application/x-diorama-asset";
constexpr const char* surfaceFormat = "application/x-diorama-surface";

} // namespace

Drop::Drop(const QMimeData& data) : asset(data.data(assetFormat).toStdString()) {
    if (data.hasFormat(surfaceFormat)) {
        surface = Id(data.data(surfaceFormat).toStdString());
    }

    for (const QUrl& url : data.urls()) {
        if (!url.isLocalFile()) {
            continue;
        }

        const Path file = toPath(url.toLocalFile());
        if (isImageFile(file)) {
            images.push_back(file);
        } else {
            files.push_back(file);
        }
    }
}

QMimeData* surfaceMimeData(Id surface) {
    auto* data = new QMimeData;
    data->setData(surfaceFormat, QByteArray::fromStdString(surface.text()));
    return data;
}

QMimeData* assetMimeData(const Path& file) {
    auto* data = new QMimeData;
    data->setData(assetFormat, QByteArray::fromStdString(file.string()));
    return data;
}

void assignDroppedSurface(Document& document, const Drop& drop, std::span<const Geometry* const> geometries,
                          std::optional<std::size_t> part) {
    if (drop.surface) {
        document.apply(assignSurface(geometries, drop.surface, part));
    }
    addImageLayers(document, idsOf(geometries), drop.images);
}

void addImageLayers(Document& document, std::span<const Id> owners, std::span<const Path> images) {
    for (const Path& image : images) {
        document.apply(addLayer(document.scene(), owners, image, layerPresets().front()));
    }
}

} // namespace diorama
