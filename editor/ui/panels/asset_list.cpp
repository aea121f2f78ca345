#include "editor/ui/panels/asset_list.h"

#include "editor/document/out_of_memory.h"
#include "editor/ui/drops/drops.h"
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

/// A level saved in a home folder must not send it through all that the designer owns.
constexpr int maxVisited = 100'000;

Frame thumbnailFrame(const Scene& scene) {
    const PixelRect picture{0, 0, 2 * AssetList::thumbnailSize, 2 * AssetList::thumbnailSize};
    const std::array views{standardView(scene.root().worldBound().box(), ViewDirection::Perspective, picture)};
    Frame frame =
        frameOfViews(scene, views, picture, {.display = {.shade = ShadeMode::Pixel, .fog = false, .workLight = true}});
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
    const auto find = [this, folders, own = m_document.file()] {
        namespace fs = std::filesystem;
        std::map<Path, Entry> found;
        for (const Path& folder : folders) {
            std::error_code error;
            int visited = 0;
            for (fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, error),
                 end;
                 !error && entry != end && !m_progress.cancelled && ++visited < maxVisited; entry.increment(error)) {
                if (const Path& file = entry->path(); file.filename().string().starts_with('.')) {
                    entry.disable_recursion_pending();
                } else if ((isModelFile(file) || isSceneFile(file)) && file != own) {
                    found.emplace(file, Entry{file, file.lexically_relative(folder), fileStamp(file)});
                }
            }
        }
        std::vector<Entry> files;
        std::ranges::transform(found, std::back_inserter(files), [](const auto& each) { return each.second; });
        QMetaObject::invokeMethod(
            this,
            [this, files] {
                if (files != m_files) {
                    beginResetModel();
                    m_files = files;
                    endResetModel();
                }
            },
            Qt::QueuedConnection);
    };
    startJob(m_thread, find, 1);
}

QVariant AssetList::data(const QModelIndex& index, int role) const {
    const Entry& entry = m_files.at(index.row());
    switch (role) {
    case Qt::DisplayRole:
        return toQString(pieceName(entry.file)).replace('_', ' ');
    case Qt::ToolTipRole:
        return literalTooltip(fromPath(entry.shown));
    case Qt::TextAlignmentRole:
        return QVariant::fromValue(Qt::AlignHCenter | Qt::AlignTop);
    case Qt::SizeHintRole:
        return QSize(thumbnailSize + 10, thumbnailSize + 6 + 2 * QFontMetrics(QApplication::font()).height());
    case Qt::UserRole:
        return fromPath(entry.file);
    case Qt::UserRole + 1:
        return fromPath(entry.shown);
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
    startJob(m_thread, [this, entry] {
        const QDir cache(QStandardPaths::writableLocation(QStandardPaths::GenericCacheLocation) +
                         "/diorama/thumbnails");
        const QString kept = cache.filePath(QString("%1.png").arg(entry.stamp, 16, 16, QChar('0')));
        const QImage image(kept);
        Result<OpenedFile> opened = image.isNull() ? openFile(entry.file, &m_progress) : fail("");
        if (opened) {
            animate(opened->scene, {});
        }
        const auto frame = opened ? std::make_shared<const Frame>(thumbnailFrame(opened->scene)) : nullptr;
        QMetaObject::invokeMethod(
            this,
            [=, this] {
                const QImage drawn = frame ? m_previews.draw(*frame, 4) : image;
                if (frame && cache.mkpath(".")) {
                    drawn.save(kept);
                }
                setThumbnail(entry.stamp, drawn);
            },
            Qt::QueuedConnection);
    });
}

void AssetList::setThumbnail(std::size_t stamp, const QImage& image) {
    QPixmap& thumbnail = m_thumbnails[stamp] =
        image.isNull() ? themedIcon("warning").pixmap(thumbnailSize / 2) : QPixmap::fromImage(image);
    if (!image.isNull()) {
        thumbnail.setDevicePixelRatio(2);
    }
    emit dataChanged(index(0), index(rowCount({}) - 1), {Qt::DecorationRole});
}

} // namespace diorama
