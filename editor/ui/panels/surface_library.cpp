#include "editor/ui/panels/surface_library.h"

#include "editor/operations/prefab_edits.h"
#include "editor/operations/selecting.h"
#include "editor/operations/surface_edits.h"
#include "editor/ui/drops/drops.h"
#include "editor/ui/fields/live.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/theme.h"

#include <QAbstractItemView>
#include <QAbstractListModel>
#include <QApplication>
#include <QFontMetrics>
#include <QHBoxLayout>
#include <QLabel>
#include <QListView>
#include <QMimeData>
#include <QModelIndexList>
#include <QPixmap>
#include <QToolButton>
#include <QVBoxLayout>

namespace diorama {

namespace {

constexpr int ballSize = 52;

} // namespace

/// A list of the level's surfaces. It draws a preview only when a view asks for it, and again only when the surface
/// changes.
class SurfaceList final : public QAbstractListModel {
public:
    SurfaceList(const Document& document, Previews& previews, QObject* parent)
        : QAbstractListModel(parent), m_document(document), m_previews(previews) {
        connect(&document, &Document::sceneReset, this, [this] {
            m_pixmaps.clear();
            reload();
        });
        connect(&document, &Document::sceneChanged, this, &SurfaceList::followChanges);
    }

    [[nodiscard]] Id idAt(const QModelIndex& index) const { return index.isValid() ? m_ids[index.row()] : Id(); }
    /// The index is invalid if the surface is not listed.
    [[nodiscard]] QModelIndex indexOf(Id id) const {
        return index(static_cast<int>(std::ranges::find(m_ids, id) - m_ids.begin()));
    }

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_ids.size());
    }
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractListModel::flags(index) | Qt::ItemIsDragEnabled;
    }
    [[nodiscard]] QMimeData* mimeData(const QModelIndexList& indexes) const override {
        return surfaceMimeData(idAt(indexes.value(0)));
    }

    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        if (role == Qt::TextAlignmentRole) {
            return QVariant::fromValue(Qt::AlignHCenter | Qt::AlignTop);
        }
        if (role == Qt::SizeHintRole) {
            return QSize(ballSize + 22, ballSize + 6 + 2 * QFontMetrics(QApplication::font()).height());
        }

        const auto* surface = scene().find<Surface>(idAt(index));
        if (!surface) {
            return {};
        }
        switch (role) {
        case Qt::DisplayRole:
            return distinctName(scene(), *surface);
        case Qt::DecorationRole:
            return previewOf(*surface);
        case Qt::ToolTipRole:
            return literalTooltip(
                QObject::tr("%1, used by %2")
                    .arg(distinctName(scene(), *surface), QString::number(scene().useCount(surface->id))));
        default:
            return {};
        }
    }

private:
    [[nodiscard]] const Scene& scene() const { return m_document.scene(); }

    [[nodiscard]] QPixmap previewOf(const Surface& surface) const {
        QPixmap& preview = m_pixmaps[surface.id];
        if (preview.isNull()) {
            preview = m_previews.draw(surface, ballSize);
        }
        return preview;
    }

    void reload() {
        if (std::vector<Id> ids = idsOf(surfacesOf(scene())); ids != m_ids) {
            beginResetModel();
            m_ids = std::move(ids);
            endResetModel();
        }
    }

    void followChanges(const ChangeSet& changes) {
        const auto isSurface = [&](Id id) { return scene().find<Surface>(id) != nullptr; };
        const auto isGone = [&](Id id) { return scene().find(id) == nullptr; };
        bool outdated = std::ranges::any_of(changes.added, isSurface) ||
                        (!changes.removed.empty() && std::ranges::any_of(m_ids, isGone));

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
            emit dataChanged(index(0), index(rowCount({}) - 1));
        }
    }

    const Document& m_document;
    Previews& m_previews;
    std::vector<Id> m_ids;
    mutable std::unordered_map<Id, QPixmap> m_pixmaps;
};

SurfaceLibrary::SurfaceLibrary(OpenLevel& level, Previews& previews, Messages& messages)
    : m_level(level), m_messages(messages), m_model(new SurfaceList(level.document(), previews, this)),
      m_view(thumbnailView(tr("Surfaces"), ballSize)) {
    m_view->setModel(m_model);
    connect(m_view, &QListView::pressed, this, [this](const QModelIndex& index) { m_current = m_model->idAt(index); });
    connect(m_view, &QListView::clicked, this, [this] { m_level.chooseSurface(m_current); });
    connect(&level, &OpenLevel::surfaceChosen, this, [this](Id surface) {
        if (surface) {
            m_current = surface;
        }
    });

    QLayout* buttons = makeButtons();
    QLabel* empty = noteLabel(tr("No surfaces yet. Make one with +, then drag it onto objects."));
    empty->setAlignment(Qt::AlignCenter);
    empty->setMargin(12);

    QVBoxLayout* column = columnIn(this, 3);
    column->addLayout(buttons);
    column->addWidget(m_view, 1);
    column->addWidget(empty, 1);

    keepCurrent(level, this, [this, empty] {
        empty->setHidden(m_model->rowCount({}) > 0);
        m_view->setHidden(m_model->rowCount({}) == 0);
        m_view->setCurrentIndex(m_model->indexOf(m_current));
    });
}

QLayout* SurfaceLibrary::makeButtons() {
    QHBoxLayout* buttons = rowOf({});
    buttons->setContentsMargins(4, 3, 4, 0);
    buttons->addWidget(iconButton("add", tr("New surface"), [this] { add(nullptr); }));
    buttons->addWidget(iconButton("pick", tr("Pick up the surface of the selected object"), [this] { pickUp(); }));
    buttons->addStretch();

    // The other commands work on the current surface, and are in the list's context menu too.
    const auto addCommand = [&](std::string_view icon, const QString& text,
                                const std::function<void(const Surface&)>& run) {
        const auto runOnCurrent = [this, run] {
            if (const Surface* surface = current()) {
                run(*surface);
            }
        };
        QToolButton* button = iconButton(icon, text, runOnCurrent);
        buttons->addWidget(button);
        m_view->addAction(themedIcon(icon), text, this, runOnCurrent);
        keepCurrent(m_level, button, [this, button] { button->setEnabled(current() != nullptr); });
    };

    Document& document = m_level.document();
    addCommand("check", tr("Put on the selection"),
               [&document](const Surface& surface) { document.apply(assignSurfaceToSelection(document, surface.id)); });
    addCommand("select", tr("Select all that use it"),
               [&document](const Surface& surface) { document.select(usersOfSurfaces(document, {surface.id})); });
    addCommand("duplicate", tr("Duplicate surface"), [this](const Surface& surface) { add(&surface); });
    addCommand("delete", tr("Delete surface"),
               [&document](const Surface& surface) { document.apply(deleteSurface(document.scene(), surface.id)); });
    return buttons;
}

const Surface* SurfaceLibrary::current() const {
    return m_level.scene().find<Surface>(m_current);
}

void SurfaceLibrary::add(const Surface* original) {
    const Id id = Id::random();
    if (m_level.document().apply(addSurface(m_level.scene(), id, original))) {
        m_level.chooseSurface(id);
    }
}

void SurfaceLibrary::pickUp() {
    const std::vector<const Geometry*> geometries = selectedGeometries(m_level.document());
    const Surface* surface = geometries.empty() ? nullptr : geometries.back()->surfaceOf(0);
    if (surface) {
        m_level.chooseSurface(surface->id);
    } else {
        m_messages.refuse(tr("Select an object that has a surface."));
    }
}

} // namespace diorama
