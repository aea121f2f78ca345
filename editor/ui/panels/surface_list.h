#pragma once

#include "editor/ui/graphics/previews.h"
#include "editor/ui/panels/image_catalog.h"

#include <QAbstractListModel>

namespace diorama {

/// The level's surfaces, then the images that it does not use yet, and then the tool surfaces that it lacks. A preview
/// is made only when a view asks for it.
class SurfaceList final : public QAbstractListModel {
public:
    struct Filter {
        enum class Kind : std::uint8_t { All, InUse, Recent, Tools, Group };

        Kind kind = Kind::All;
        QString group;
        /// Each of them has to be in the name or in the folder, in any letter case.
        QStringList words;
    };

    SurfaceList(OpenLevel& level, Previews& previews, ImageCatalog& catalog, QObject* parent);

    void setFilter(const Filter& filter);

    /// What a row stands for. It fails if that is an image which cannot be read.
    [[nodiscard]] Result<SurfaceOffer> offerAt(const QModelIndex& index) const;
    /// Notes that a row stands for a surface, which is now the most recent one.
    void noteChosen(const QModelIndex& index, Id surface);
    /// The index is invalid if the surface is not listed.
    [[nodiscard]] QModelIndex indexOf(Id surface) const;

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_rows.size());
    }
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractListModel::flags(index) | Qt::ItemIsDragEnabled;
    }
    [[nodiscard]] QMimeData* mimeData(const QModelIndexList& indexes) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;

private:
    /// A row has a surface of the level, an image, or both. With neither, it is a tool surface.
    struct Row {
        QString name;
        Id surface;
        std::optional<std::size_t> image;
        /// It stays the same when the level gains or loses the surface.
        QString key;
    };

    [[nodiscard]] const Scene& scene() const { return m_level.scene(); }
    [[nodiscard]] std::vector<Row> allRows() const;
    [[nodiscard]] bool passesFilter(const Row& row) const;
    void reload();
    void followChanges(const ChangeSet& changes);
    [[nodiscard]] QPixmap previewOf(const Row& row) const;
    [[nodiscard]] QString tooltipOf(const Row& row) const;

    OpenLevel& m_level;
    Previews& m_previews;
    ImageCatalog& m_catalog;
    Filter m_filter;
    std::vector<Row> m_rows;
    /// The keys of the rows that were chosen, with the latest first.
    QStringList m_recent;
    /// The surface that the first of those stands for.
    Id m_chosen;
    mutable std::unordered_map<Id, QPixmap> m_pixmaps;
};

} // namespace diorama
