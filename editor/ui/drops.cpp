#include "editor/ui/drops.h"

#include "editor/model/layer_edits.h"
#include "editor/model/surface_edits.h"
#include "editor/ui/qt_images.h"
#include "editor/ui/widgets/controls.h"

#include <QUrl>

namespace diorama {

namespace {

constexpr const char* surfaceFormat = "application/x-diorama-surface";

} // namespace

Drop::Drop(const QMimeData& data) {
    if (data.hasFormat(surfaceFormat)) {
        surface = Id(data.data(surfaceFormat).toStdString());
    }
    for (const QUrl& url : data.urls()) {
        if (const Path file = toPath(url.toLocalFile()); url.isLocalFile()) {
            (isImageFile(file) ? images : files).push_back(file);
        }
    }
}

QMimeData* surfaceMimeData(Id surface) {
    auto* data = new QMimeData;
    data->setData(surfaceFormat, QByteArray::fromStdString(surface.text()));
    return data;
}

void dress(Document& document, const Drop& drop, std::span<const Geometry* const> geometries,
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
