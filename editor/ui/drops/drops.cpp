#include "editor/ui/drops/drops.h"

#include "editor/operations/rooms/cutters.h"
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
        return;
    }

    // Rooms and cutters have no texture layers of their own, so the image becomes a surface for them.
    std::vector<const Geometry*> needingSurface;
    std::vector<Id> takingLayers;
    for (const Geometry* geometry : geometries) {
        if (roomOf(*geometry) || isCutter(*geometry)) {
            needingSurface.push_back(geometry);
        } else {
            takingLayers.push_back(geometry->id);
        }
    }

    if (!needingSurface.empty() && !drop.images.empty()) {
        const Id surface = Id::random();
        Operation operation = addSurfaceWithImage(document.scene(), surface, drop.images.front());
        append(operation.command, std::move(assignSurface(needingSurface, surface, part)->command));
        if (drop.images.size() > 1) {
            operation.note = QObject::tr("The new surface has only the first image. Add the others to it as layers.");
        }
        document.apply(std::move(operation));
    }
    if (!takingLayers.empty()) {
        addImageLayers(document, takingLayers, drop.images);
    }
}

void addImageLayers(Document& document, std::span<const Id> owners, std::span<const Path> images) {
    for (const Path& image : images) {
        document.apply(addLayer(document.scene(), owners, image, layerPresets().front()));
    }
}

} // namespace diorama
