#include "editor/ui/drops/drops.h"

#include "editor/operations/surface_edits.h"
#include "editor/operations/texture_layer_edits.h"
#include "editor/operations/texturing/image_surfaces.h"
#include "editor/ui/graphics/qt_images.h"
#include "editor/ui/widgets/controls.h"

#include <QUrl>

namespace diorama {

namespace {

constexpr const char* assetFormat = "application/x-diorama-asset";
constexpr const char* surfaceFormat = "application/x-diorama-surface";
constexpr const char* imageSetFormat = "application/x-diorama-images";
constexpr const char* toolSurfaceFormat = "application/x-diorama-tool-surface";

/// The set that an image is the colour of, among the files beside it.
ImageSet imageSetAround(const Path& image) {
    const Path file = fullPathOf(image);
    std::vector<Path> beside;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(file.parent_path(), error), end; !error && entry != end;
         entry.increment(error)) {
        if (isImageFile(entry->path())) {
            beside.push_back(entry->path());
        }
    }

    const std::vector<ImageSet> sets = imageSetsOf(std::move(beside));
    const auto found = std::ranges::find(sets, file, &ImageSet::color);
    return found == sets.end() ? ImageSet{file} : *found;
}

} // namespace

Drop::Drop(const QMimeData& data)
    : toolSurface(data.data(toolSurfaceFormat).toStdString()), asset(data.data(assetFormat).toStdString()) {
    if (const QByteArrayList parts = data.data(imageSetFormat).split('\0'); parts.size() == 2) {
        const Path file = parts[0].toStdString();
        imageSet = parts[1].isEmpty() ? imageSetAround(file) : ImageSet{.color = file, .lump = parts[1].toStdString()};
    }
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

Result<SurfaceOffer> Drop::surfaceOffer(const OpenLevel& level) const {
    if (surface) {
        return SurfaceOffer{surface};
    }
    if (!toolSurface.empty()) {
        return toolSurfaceOffer(level.scene(), toolSurface);
    }

    const ImageSet set = imageSet ? *imageSet : imageSetAround(images.at(0));
    Result<SurfaceOffer> offer = surfaceOfferFor(level.scene(), set, level.project().textures);
    if (offer && images.size() > 1 + set.maps.size()) {
        offer->note = QObject::tr("The surface has only the first image. Add the others to it as layers.");
    }
    return offer;
}

QMimeData* imageSetMimeData(const ImageSet& set) {
    // A path may hold any byte but zero.
    auto* data = new QMimeData;
    data->setData(imageSetFormat, QByteArray::fromStdString(set.color.string() + '\0' + set.lump));
    return data;
}

QMimeData* toolSurfaceMimeData(std::string_view name) {
    auto* data = new QMimeData;
    data->setData(toolSurfaceFormat, QByteArray(name.data(), std::ssize(name)));
    return data;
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

void assignDroppedSurface(OpenLevel& level, const Drop& drop, std::span<const Geometry* const> geometries) {
    level.document().apply(drop.surfaceOffer(level).and_then(
        [&](const SurfaceOffer& surface) { return assignSurface(level.scene(), geometries, surface); }));
}

void addImageLayers(Document& document, std::span<const Id> owners, std::span<const Path> images) {
    for (const Path& image : images) {
        document.apply(addLayer(document.scene(), owners, image, layerPresets().front()));
    }
}

} // namespace diorama
