#pragma once

#include "editor/document/document.h"
#include "editor/ui/graphics/previews.h"

#include <QAbstractListModel>
#include <QPixmap>
#include <QThreadPool>

namespace diorama {

/// The models and scenes in and below some folders. It finds them, and reads each for its thumbnail when a view first
/// asks, on another thread. Thumbnails are kept in the user's cache until their file changes.
class AssetList final : public QAbstractListModel {
public:
    static constexpr int thumbnailSize = 64;

    AssetList(const Document& document, Previews& previews, QObject* parent);
    ~AssetList() override;

    void scan(const std::vector<Path>& folders);

    [[nodiscard]] Path fileAt(const QModelIndex& index) const { return toFile(index.data(Qt::UserRole)); }

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_files.size());
    }
    /// Qt::UserRole gives the path, and the role after it the path below its folder, to search in.
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractListModel::flags(index) | Qt::ItemIsDragEnabled;
    }
    [[nodiscard]] QMimeData* mimeData(const QModelIndexList& indexes) const override;

    static Path toFile(const QVariant& path) { return path.toString().toStdString(); }

private:
    struct Entry {
        Path file;
        Path shown;
        std::size_t stamp = 0;

        friend auto operator<=>(const Entry&, const Entry&) = default;
    };

    void requestThumbnail(const Entry& entry);
    void setThumbnail(std::size_t stamp, const QImage& image);

    const Document& m_document;
    Previews& m_previews;
    std::vector<Entry> m_files;
    /// By stamp. Null while it is being made.
    std::unordered_map<std::size_t, QPixmap> m_thumbnails;
    Progress m_progress;
    QThreadPool m_thread;
};

} // namespace diorama
