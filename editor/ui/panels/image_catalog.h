#pragma once

#include "editor/operations/texturing/image_names.h"
#include "editor/ui/panels/asset_folders.h"

#include <QCache>
#include <QObject>
#include <QPixmap>
#include <QThreadPool>

#include <unordered_set>

namespace diorama {

/// The images and the textures of WAD files in and below some folders. Another thread finds them, and reads each for
/// its thumbnail when that is first asked for.
class ImageCatalog final : public QObject {
    Q_OBJECT

public:
    /// In logical pixels.
    static constexpr int thumbnailSize = 56;

    struct Entry {
        ImageSet images;
        /// Its folder or its WAD file, below the folder that was scanned.
        QString group;
        /// It changes when the file does.
        std::size_t stamp = 0;

        friend bool operator==(const Entry&, const Entry&) = default;
    };

    struct Thumbnail {
        QPixmap pixmap;
        /// The size of the image, or why it cannot be read.
        QString remark;
    };

    explicit ImageCatalog(QObject* parent);
    ~ImageCatalog() override;

    void scan(const std::vector<Path>& folders);
    [[nodiscard]] const std::vector<Entry>& entries() const { return m_entries; }

    /// It is empty while the image is still being read.
    Thumbnail thumbnailOf(const Entry& entry);

signals:
    void entriesChanged(QPrivateSignal);
    void thumbnailArrived(QPrivateSignal);

private:
    /// Runs on the other thread.
    [[nodiscard]] std::vector<Entry> findImages(const std::vector<Path>& folders) const;
    void setThumbnail(std::size_t stamp, const QImage& image, const QString& remark);

    std::vector<Entry> m_entries;
    /// They go by the stamps of their entries.
    QCache<std::size_t, Thumbnail> m_thumbnails;
    std::unordered_set<std::size_t> m_awaited;
    /// Later requests go first, since they are for what shows now.
    int m_requestCount = 0;
    /// Only the latest scan counts.
    int m_scanCount = 0;
    Progress m_progress;
    QThreadPool m_threads;
};

} // namespace diorama
