#include "editor/ui/panels/image_catalog.h"

#include "editor/document/out_of_memory.h"
#include "editor/operations/texturing/image_surfaces.h"
#include "editor/ui/graphics/qt_images.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/theme.h"

#include <QImageReader>

namespace diorama {

namespace {

constexpr int maxKeptThumbnails = 1500;
/// Thumbnails have this many pixels each way for one logical pixel, so that they are sharp on dense screens.
constexpr int imageThumbnailRatio = 2;
/// An image with more pixels takes a quarter of a gigabyte to decode, and gets no thumbnail.
constexpr std::int64_t maxPreviewedPixels = std::int64_t{8192} * 8192;

/// The image is null if it cannot be read, and the text then says why.
std::pair<QImage, QString> readThumbnail(const ImageSet& images) {
    const auto sizeInWords = [](int width, int height) { return QObject::tr("%1 × %2").arg(width).arg(height); };
    if (const QSize size = QImageReader(QFile::decodeName(images.color.c_str())).size();
        std::int64_t{size.width()} * size.height() > maxPreviewedPixels) {
        return {{}, QObject::tr("At %1 it is too large to preview.").arg(sizeInWords(size.width(), size.height()))};
    }

    const Result<Bitmap> bitmap = colorImageOf(images);
    if (!bitmap) {
        return {{}, QObject::tr("It cannot be read: %1").arg(toQString(bitmap.error().message))};
    }

    // A small image is enlarged without blurring.
    constexpr int side = imageThumbnailRatio * ImageCatalog::thumbnailSize;
    const bool isSmall = std::max(bitmap->width, bitmap->height) <= side;
    const QSize size = QSize(bitmap->width, bitmap->height).scaled(side, side, Qt::KeepAspectRatio).expandedTo({1, 1});
    return {viewOf(*bitmap)
                .scaled(size, Qt::IgnoreAspectRatio, isSmall ? Qt::FastTransformation : Qt::SmoothTransformation)
                .copy(),
            sizeInWords(bitmap->width, bitmap->height)};
}

} // namespace

ImageCatalog::ImageCatalog(QObject* parent) : QObject(parent), m_thumbnails(maxKeptThumbnails) {
    // With two, a slow image does not hold up the others.
    m_threads.setMaxThreadCount(2);
}

ImageCatalog::~ImageCatalog() {
    m_progress.cancelled = true;
    m_threads.clear();
    m_threads.waitForDone();
}

void ImageCatalog::scan(const std::vector<Path>& folders) {
    const auto find = [this, folders, scanNumber = ++m_scanCount] {
        const auto take = [this, scanNumber, found = findImages(folders)] {
            if (scanNumber == m_scanCount && found != m_entries) {
                m_entries = found;
                emit entriesChanged(QPrivateSignal());
            }
        };
        QMetaObject::invokeMethod(this, take, Qt::QueuedConnection);
    };
    startJob(m_threads, find, std::numeric_limits<int>::max());
}

std::vector<ImageCatalog::Entry> ImageCatalog::findImages(const std::vector<Path>& folders) const {
    // The map lists each file once even if the folders overlap.
    std::map<Path, QString> groups;
    std::vector<Path> images;
    std::vector<Path> wads;
    forEachAssetFile(folders, m_progress, [&](const Path& found, const Path& folder) {
        // A level keeps its embedded images in a folder of its own.
        const bool isWad = lowercase(found.extension().string()) == ".wad";
        if (!isWad && (!isImageFile(found) || found.parent_path().extension() == ".assets")) {
            return;
        }

        const Path file = fullPathOf(found);
        const Path group = (isWad ? found : found.parent_path()).lexically_relative(folder);
        if (groups.emplace(file, fromPath(group == "." ? folder.filename() : group)).second) {
            (isWad ? wads : images).push_back(file);
        }
    });

    std::vector<ImageSet> sets = imageSetsOf(std::move(images));
    std::ranges::sort(wads);
    for (const Path& wad : wads) {
        // A file that cannot be read is listed itself, with a mark.
        std::ranges::copy(imageSetsInWad(wad).value_or(std::vector{ImageSet{wad}}), std::back_inserter(sets));
    }

    std::vector<Entry> entries;
    entries.reserve(sets.size());
    for (const ImageSet& set : sets) {
        entries.push_back({set, groups.at(set.color), fileStamp(set.color) + std::hash<std::string>()(set.lump)});
    }
    return entries;
}

ImageCatalog::Thumbnail ImageCatalog::thumbnailOf(const Entry& entry) {
    if (const Thumbnail* known = m_thumbnails.object(entry.stamp)) {
        return *known;
    }

    if (m_awaited.insert(entry.stamp).second) {
        const auto read = [this, entry] {
            const auto deliver = [this, stamp = entry.stamp, result = readThumbnail(entry.images)] {
                setThumbnail(stamp, result.first, result.second);
            };
            QMetaObject::invokeMethod(this, deliver, Qt::QueuedConnection);
        };
        startJob(m_threads, read, ++m_requestCount);
    }
    return {};
}

void ImageCatalog::setThumbnail(std::size_t stamp, const QImage& image, const QString& remark) {
    QPixmap pixmap = themedIcon("warning").pixmap(thumbnailSize / 2);
    if (!image.isNull()) {
        pixmap = QPixmap::fromImage(image);
        pixmap.setDevicePixelRatio(imageThumbnailRatio);
    }

    m_awaited.erase(stamp);
    m_thumbnails.insert(stamp, new Thumbnail{pixmap, remark});
    emit thumbnailArrived(QPrivateSignal());
}

} // namespace diorama
