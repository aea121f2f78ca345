#include "editor/ui/panels/asset_list.h"

#include "editor/document/out_of_memory.h"
#include "editor/ui/drops/drops.h"
#include "editor/ui/panels/asset_folders.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/theme.h"
#include "engine/animation/animate.h"
#include "engine/format/open_file.h"
#include "engine/format/prefab_loader.h"
#include "engine/render/frames.h"

#include <QApplication>
#include <QDir>
#include <QFontMetrics>
#include <QStandardPaths>

namespace diorama {

namespace {

/// Thumbnails have this many pixels each way for one logical pixel, so that they are sharp on dense screens.
constexpr int thumbnailPixelRatio = 2;
constexpr int thumbnailSamples = 4;

Frame thumbnailFrame(const Scene& scene) {
    constexpr int side = thumbnailPixelRatio * AssetList::thumbnailSize;
    const PixelRect rect{0, 0, side, side};
    const std::array views{standardView(scene.root().worldBound().box(), ViewDirection::Perspective, rect)};

    Frame frame =
        frameOfViews(scene, views, rect, {.display = {.shade = ShadeMode::Pixel, .fog = false, .workLight = true}});
    frame.transparent = true;
    return frame;
}

} // namespace

AssetList::AssetList(const Document& document, Previews& previews, QObject* parent)
    : QAbstractListModel(parent), m_document(document), m_previews(previews) {
    m_thread.setMaxThreadCount(1);
}

AssetList::~AssetList() {
    m_progress.cancelled = true;
    m_thread.clear();
    m_thread.waitForDone();
}

void AssetList::scan(const std::vector<Path>& folders) {
    const auto find = [this, folders, openLevel = m_document.file()] {
        const std::vector<Entry> files = findAssets(folders, openLevel);
        QMetaObject::invokeMethod(this, [this, files] { setFiles(files); }, Qt::QueuedConnection);
    };

    // The scan goes ahead of the thumbnails that are waiting.
    constexpr int priority = 1;
    startJob(m_thread, find, priority);
}

std::vector<AssetList::Entry> AssetList::findAssets(const std::vector<Path>& folders, const Path& openLevel) const {
    // The map sorts the files, and lists each once even if the folders overlap.
    std::map<Path, Entry> found;
    forEachAssetFile(folders, m_progress, [&](const Path& file, const Path& folder) {
        if ((isModelFile(file) || isSceneFile(file)) && file != openLevel) {
            found.emplace(file, Entry{file, file.lexically_relative(folder), fileStamp(file)});
        }
    });

    std::vector<Entry> files;
    std::ranges::transform(found, std::back_inserter(files), [](const auto& each) { return each.second; });
    return files;
}

void AssetList::setFiles(const std::vector<Entry>& files) {
    if (files != m_files) {
        beginResetModel();
        m_files = files;
        endResetModel();
    }
}

QVariant AssetList::data(const QModelIndex& index, int role) const {
    const Entry& entry = m_files.at(index.row());
    switch (role) {
    case Qt::DisplayRole:
        return toQString(pieceName(entry.file)).replace('_', ' ');
    case Qt::ToolTipRole:
        return literalTooltip(fromPath(entry.relativePath));
    case Qt::TextAlignmentRole:
        return QVariant::fromValue(Qt::AlignHCenter | Qt::AlignTop);
    case Qt::SizeHintRole:
        return QSize(thumbnailSize + 10, thumbnailSize + 6 + 2 * QFontMetrics(QApplication::font()).height());
    case pathRole:
        return fromPath(entry.file);
    case relativePathRole:
        return fromPath(entry.relativePath);
    case Qt::DecorationRole: {
        if (!m_thumbnails.contains(entry.stamp)) {
            const_cast<AssetList*>(this)->requestThumbnail(entry);
        }
        return m_thumbnails.at(entry.stamp);
    }
    default:
        return {};
    }
}

QMimeData* AssetList::mimeData(const QModelIndexList& indexes) const {
    return assetMimeData(fileAt(indexes.value(0)));
}

void AssetList::requestThumbnail(const Entry& entry) {
    m_thumbnails[entry.stamp] = themedIcon(isSceneFile(entry.file) ? "prefab" : "model").pixmap(thumbnailSize / 2);
    startJob(m_thread, [this, entry] { loadThumbnail(entry); });
}

void AssetList::loadThumbnail(const Entry& entry) {
    const QDir cache(QStandardPaths::writableLocation(QStandardPaths::GenericCacheLocation) + "/diorama/thumbnails");
    const QString cacheFile = cache.filePath(QString("%1.png").arg(entry.stamp, 16, 16, QChar('0')));
    const QImage cached(cacheFile);

    std::shared_ptr<const Frame> frame;
    if (cached.isNull()) {
        if (Result<OpenedFile> opened = openFile(entry.file, &m_progress)) {
            animate(opened->scene, {});
            frame = std::make_shared<const Frame>(thumbnailFrame(opened->scene));
        }
    }

    const auto finish = [this, stamp = entry.stamp, cache, cacheFile, cached, frame] {
        if (!frame) {
            setThumbnail(stamp, cached);
            return;
        }

        const QImage drawn = m_previews.draw(*frame, thumbnailSamples);
        if (cache.mkpath(".")) {
            drawn.save(cacheFile);
        }
        setThumbnail(stamp, drawn);
    };
    QMetaObject::invokeMethod(this, finish, Qt::QueuedConnection);
}

void AssetList::setThumbnail(std::size_t stamp, const QImage& image) {
    QPixmap& thumbnail = m_thumbnails[stamp];
    if (image.isNull()) {
        thumbnail = themedIcon("warning").pixmap(thumbnailSize / 2);
    } else {
        thumbnail = QPixmap::fromImage(image);
        thumbnail.setDevicePixelRatio(thumbnailPixelRatio);
    }

    emit dataChanged(index(0), index(rowCount({}) - 1), {Qt::DecorationRole});
}

} // namespace diorama
