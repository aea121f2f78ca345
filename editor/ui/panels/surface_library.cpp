#include "editor/ui/panels/surface_library.h"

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

/// Draws a preview only when a view asks for it, and again only when the surface changes.
class SurfaceList final : public QAbstractListModel {
public:
    SurfaceList(const Document& document, Previews& previews, QObject* parent)
        : QAbstractListModel(parent), m_document(document), m_previews(previews) {
        connect(&document, &Document::sceneReset, this, [this] {
            m_pixmaps.clear();
            reload();
        });
        connect(&document, &Document::sceneChanged, this, &SurfaceList::follow);
    }

    [[nodiscard]] Id idAt(const QModelIndex& index) const { return index.isValid() ? m_ids[index.row()] : Id(); }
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
        const auto* surface = scene().find<Surface>(idAt(index));
        if (surface && role == Qt::DecorationRole) {
            QPixmap& preview = m_pixmaps[surface->id];
            return preview.isNull() ? preview = m_previews.draw(*surface, ballSize) : preview;
        }
        if (surface && role == Qt::ToolTipRole) {
            return literalTooltip(QObject::tr("%1, used by %2")
                                      .arg(displayName(*surface), QString::number(scene().useCount(surface->id))));
        }
        if (role == Qt::TextAlignmentRole) {
            return QVariant::fromValue(Qt::AlignHCenter | Qt::AlignTop);
        }
        if (role == Qt::SizeHintRole) {
            return QSize(ballSize + 22, ballSize + 6 + 2 * QFontMetrics(QApplication::font()).height());
        }
        return surface && role == Qt::DisplayRole ? displayName(*surface) : QVariant();
    }

private:
    [[nodiscard]] const Scene& scene() const { return m_document.scene(); }

    void reload() {
        if (std::vector<Id> ids = idsOf(surfacesOf(scene())); ids != m_ids) {
            beginResetModel();
            m_ids = std::move(ids);
            endResetModel();
        }
    }

    void follow(const ChangeSet& changes) {
        bool listed = std::ranges::any_of(changes.added, [&](Id id) { return scene().find<Surface>(id) != nullptr; });
        if (!changes.removed.empty()) {
            listed = listed || std::ranges::any_of(m_ids, [&](Id id) { return scene().find(id) == nullptr; });
        }
        for (const auto& [id, property] : changes.values) {
            if (property && property->invalidates == Invalidation::Transform) {
                continue;
            }
            if (scene().find<Surface>(id)) {
                m_pixmaps.erase(id);
                listed = true;
            } else if (scene().find<Resource>(id)) {
                // A shared state, which any of them may use.
                m_pixmaps.clear();
                listed = true;
            }
        }
        if (listed) {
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
    Document& document = level.document();
    m_view->setModel(m_model);
    connect(m_view, &QListView::pressed, this, [this](const QModelIndex& index) { m_current = m_model->idAt(index); });
    connect(m_view, &QListView::clicked, this, [this] { m_level.chooseSurface(m_current); });
    connect(&level, &OpenLevel::surfaceChosen, this, [this](Id surface) { m_current = surface ? surface : m_current; });

    QHBoxLayout* buttons = rowOf({});
    buttons->setContentsMargins(4, 3, 4, 0);
    buttons->addWidget(iconButton("add", tr("New surface"), [this] { add(nullptr); }));
    buttons->addWidget(iconButton("pick", tr("Pick up the surface of the selected object"), [this] { pickUp(); }));
    buttons->addStretch();
    const auto addCommand = [&](std::string_view icon, const QString& text,
                                const std::function<void(const Surface&)>& run) {
        const auto guarded = [this, run] {
            if (const Surface* surface = current()) {
                run(*surface);
            }
        };
        QToolButton* button = iconButton(icon, text, guarded);
        buttons->addWidget(button);
        m_view->addAction(themedIcon(icon), text, this, guarded);
        keepCurrent(level, button, [this, button] { button->setEnabled(current() != nullptr); });
    };
    addCommand("check", tr("Put on the selection"), [&document](const Surface& surface) {
        document.apply(assignSurface(geometriesBelow(document.selectedTops()), surface.id));
    });
    addCommand("select", tr("Select all that use it"),
               [&document](const Surface& surface) { document.select(usersOfSurfaces(document, {surface.id})); });
    addCommand("duplicate", tr("Duplicate surface"), [this](const Surface& surface) { add(&surface); });
    addCommand("delete", tr("Delete surface"),
               [&document](const Surface& surface) { document.apply(deleteSurface(document.scene(), surface.id)); });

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

const Surface* SurfaceLibrary::current() const {
    return m_level.scene().find<Surface>(m_current);
}

void SurfaceLibrary::add(const Surface* original) {
    if (const Id id = Id::random(); m_level.document().apply(addSurface(m_level.scene(), id, original))) {
        m_level.chooseSurface(id);
    }
}

void SurfaceLibrary::pickUp() {
    const std::vector<const Geometry*> geometries = geometriesBelow(m_level.document().selectedTops());
    if (const Surface* surface = geometries.empty() ? nullptr : geometries.back()->surfaceOf(0)) {
        m_level.chooseSurface(surface->id);
    } else {
        m_messages.refuse(tr("Select an object that has a surface."));
    }
}

} // namespace diorama
