#include "editor/ui/panels/surface_list.h"

#include "editor/operations/prefab_edits.h"
#include "editor/operations/surface_edits.h"
#include "editor/operations/texturing/image_surfaces.h"
#include "editor/ui/drops/drops.h"
#include "editor/ui/widgets/controls.h"
#include "engine/inside/tool_surfaces.h"

namespace diorama {

namespace {

constexpr qsizetype maxRecentSurfaces = 24;

} // namespace

SurfaceList::SurfaceList(OpenLevel& level, Previews& previews, ImageCatalog& catalog, QObject* parent)
    : QAbstractListModel(parent), m_level(level), m_previews(previews), m_catalog(catalog) {
    const Document& document = level.document();
    connect(&document, &Document::sceneReset, this, [this] {
        m_pixmaps.clear();
        reload();
    });
    connect(&document, &Document::sceneChanged, this, &SurfaceList::followChanges);
    connect(&document, &Document::edited, this, [this] {
        if (m_filter.kind == Filter::Kind::InUse) {
            reload();
        }
    });
    connect(&catalog, &ImageCatalog::entriesChanged, this, &SurfaceList::reload);
    connect(&catalog, &ImageCatalog::thumbnailArrived, this, [this] {
        if (!m_rows.empty()) {
            emit dataChanged(index(0), index(rowCount({}) - 1), {Qt::DecorationRole});
        }
    });
    reload();
}

void SurfaceList::setFilter(const Filter& filter) {
    m_filter = filter;
    reload();
}

// An image keeps its place when it is first used, so that nothing moves under the pointer.
std::vector<SurfaceList::Row> SurfaceList::allRows() const {
    const SurfacesByImage byImage(scene());
    std::vector<Row> images;
    IdSet listed;
    for (const ImageCatalog::Entry& entry : m_catalog.entries()) {
        const Surface* surface = byImage.find(entry.images);
        images.push_back({.name = surface ? displayName(*surface) : toQString(entry.images.name()),
                          .surface = surface ? surface->id : Id(),
                          .image = images.size(),
                          .key = fromPath(entry.images.color) + ':' + toQString(entry.images.lump)});
        listed.insert(images.back().surface);
    }

    std::vector<Row> tools;
    for (const std::string_view name : toolSurfaceNames) {
        const Id surface = toolSurfaceOffer(scene(), name).id;
        if (!listed.contains(surface)) {
            tools.push_back(
                {.name = toQString(name), .surface = scene().find(surface) ? surface : Id(), .key = toQString(name)});
            listed.insert(surface);
        }
    }

    std::vector<Row> rows;
    for (const Surface* surface : surfacesOf(scene())) {
        if (!listed.contains(surface->id)) {
            rows.push_back({.name = distinctName(scene(), *surface),
                            .surface = surface->id,
                            .key = toQString(surface->id.text())});
        }
    }
    rows.insert(rows.end(), images.begin(), images.end());
    rows.insert(rows.end(), tools.begin(), tools.end());
    return rows;
}

bool SurfaceList::passesFilter(const Row& row) const {
    const QString group = row.image ? m_catalog.entries()[*row.image].group : QString();
    const auto isFound = [&](const QString& word) {
        return row.name.contains(word, Qt::CaseInsensitive) || group.contains(word, Qt::CaseInsensitive);
    };
    if (!std::ranges::all_of(m_filter.words, isFound)) {
        return false;
    }

    switch (m_filter.kind) {
    case Filter::Kind::InUse:
        return row.surface && scene().useCount(row.surface) > 0;
    case Filter::Kind::Recent:
        return m_recent.contains(row.key);
    case Filter::Kind::Tools:
        return row.surface ? useOf(scene().find<Surface>(row.surface)) != SurfaceUse::Ordinary : !row.image;
    case Filter::Kind::Group:
        return group == m_filter.group;
    case Filter::Kind::All:
        break;
    }
    return true;
}

void SurfaceList::reload() {
    std::vector<Row> rows = allRows();
    std::erase_if(rows, [this](const Row& row) { return !passesFilter(row); });
    if (m_filter.kind == Filter::Kind::Recent) {
        std::ranges::sort(rows, {}, [this](const Row& row) { return m_recent.indexOf(row.key); });
    }

    // Without a reset, the view keeps its place.
    if (std::ranges::equal(rows, m_rows, {}, &Row::key, &Row::key)) {
        m_rows = std::move(rows);
        if (!m_rows.empty()) {
            emit dataChanged(index(0), index(rowCount({}) - 1));
        }
    } else {
        beginResetModel();
        m_rows = std::move(rows);
        endResetModel();
    }
}

void SurfaceList::followChanges(const ChangeSet& changes) {
    const auto isSurface = [&](Id id) { return scene().find<Surface>(id) != nullptr; };
    const auto isGone = [&](const Row& row) { return row.surface && !scene().find(row.surface); };
    bool outdated = std::ranges::any_of(changes.added, isSurface) ||
                    (!changes.removed.empty() && std::ranges::any_of(m_rows, isGone));

    for (const auto& [id, property] : changes.values) {
        // A drag sets many transforms, and none of them is a surface's.
        if (property && property->invalidates == Invalidation::Transform) {
            continue;
        }
        if (isSurface(id)) {
            m_pixmaps.erase(id);
            outdated = true;
        } else if (scene().find<Resource>(id)) {
            // Any surface may use another resource, such as a shared state or an image.
            m_pixmaps.clear();
            outdated = true;
        }
    }

    if (outdated) {
        reload();
    }
}

Result<SurfaceOffer> SurfaceList::offerAt(const QModelIndex& index) const {
    const Row& row = m_rows.at(index.row());
    if (row.surface) {
        return SurfaceOffer{row.surface};
    }
    if (row.image) {
        return surfaceOfferFor(scene(), m_catalog.entries()[*row.image].images, m_level.project().textures);
    }
    return toolSurfaceOffer(scene(), row.name.toStdString());
}

void SurfaceList::noteChosen(const QModelIndex& index, Id surface) {
    const QString key = m_rows.at(index.row()).key;
    m_recent.removeAll(key);
    m_recent.prepend(key);
    m_recent.resize(std::min(m_recent.size(), maxRecentSurfaces));
    m_chosen = surface;
}

QModelIndex SurfaceList::indexOf(Id surface) const {
    const auto found = std::ranges::find_if(m_rows, [&](const Row& row) {
        return surface && (surface == m_chosen ? row.key == m_recent.front() : row.surface == surface);
    });
    return found == m_rows.end() ? QModelIndex() : index(static_cast<int>(found - m_rows.begin()));
}

QMimeData* SurfaceList::mimeData(const QModelIndexList& indexes) const {
    const Row& row = m_rows.at(indexes.value(0).row());
    if (row.surface) {
        return surfaceMimeData(row.surface);
    }
    return row.image ? imageSetMimeData(m_catalog.entries()[*row.image].images)
                     : toolSurfaceMimeData(row.name.toStdString());
}

QPixmap SurfaceList::previewOf(const Row& row) const {
    if (row.image) {
        return m_catalog.thumbnailOf(m_catalog.entries()[*row.image]).pixmap;
    }

    const SurfaceOffer offer =
        row.surface ? SurfaceOffer{row.surface} : toolSurfaceOffer(scene(), row.name.toStdString());
    QPixmap& preview = m_pixmaps[offer.id];
    if (const Surface* surface = offer.surfaceIn(scene()); surface && preview.isNull()) {
        preview = m_previews.draw(*surface, Previews::Shape::Square, ImageCatalog::thumbnailSize);
    }
    return preview;
}

QString SurfaceList::tooltipOf(const Row& row) const {
    QStringList lines{row.name};
    if (row.image) {
        const ImageCatalog::Entry& entry = m_catalog.entries()[*row.image];
        lines << fromPath(entry.images.color) << m_catalog.thumbnailOf(entry).remark;
    }
    if (row.surface) {
        lines << QObject::tr("Used by %L1").arg(scene().useCount(row.surface));
    }
    lines.removeAll(QString());
    return literalTooltip(lines.join('\n'));
}

QVariant SurfaceList::data(const QModelIndex& index, int role) const {
    const Row& row = m_rows.at(index.row());
    switch (role) {
    case Qt::DisplayRole:
        return row.name;
    case Qt::DecorationRole:
        return previewOf(row);
    case Qt::ToolTipRole:
        return tooltipOf(row);
    default:
        return {};
    }
}

} // namespace diorama
