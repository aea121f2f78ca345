#pragma once

#include "editor/document/document.h"
#include "editor/ui/graphics/previews.h"

#include <QAbstractListModel>
#include <QPixmap>
#include <QThreadPool>

namespace diorama {

/// A list of the models and levels in and below some folders. Another thread finds them, and reads each for its
/// thumbnail when a view first asks for that. Thumbnails are kept in the user's cache until their file changes.
class AssetList final : public QAbstractListModel {
public:
    static constexpr int thumbnailSize = 64;

    static constexpr int pathRole = Qt::UserRole;
    /// This role gives the path below the scanned folder, which is what a search looks in.
    static constexpr int relativePathRole = Qt::UserRole + 1;

    AssetList(const Document& document, Previews& previews, QObject* parent);
    ~AssetList() override;

    void scan(const std::vector<Path>& folders);

    /// The index may be this model's, or that of a filter over it.
    [[nodiscard]] static Path fileAt(const QModelIndex& index) { return index.data(pathRole).toString().toStdString(); }

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_files.size());
    }
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractListModel::flags(index) | Qt::ItemIsDragEnabled;
    }
    [[nodiscard]] QMimeData* mimeData(const QModelIndexList& indexes) const override;

private:
    struct Entry {
        Path file;
        Path relativePath;
        /// It changes when the file does.
        std::size_t stamp = 0;

        friend auto operator<=>(const Entry&, const Entry&) = default;
    };

    /// Runs on the other thread. The result is sorted by path, and leaves out `openLevel`.
    [[nodiscard]] std::vector<Entry> findAssets(const std::vector<Path>& folders, const Path& openLevel) const;
    void setFiles(const std::vector<Entry>& files);

    void requestThumbnail(const Entry& entry);
    /// Runs on the other thread. It reads the cached thumbnail, or else the asset, which the interface thread draws.
    void loadThumbnail(const Entry& entry);
    /// A null image means that the asset could not be read or drawn.
    void setThumbnail(std::size_t stamp, const QImage& image);

    const Document& m_document;
    Previews& m_previews;
    std::vector<Entry> m_files;
    /// The thumbnails by their files' stamps. An icon stands in for one that is still being made.
    std::unordered_map<std::size_t, QPixmap> m_thumbnails;
    Progress m_progress;
    QThreadPool m_thread;
};

} // namespace diorama
