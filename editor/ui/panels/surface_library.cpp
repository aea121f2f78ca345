#include "editor/ui/panels/surface_library.h"

#include "editor/operations/selecting.h"
#include "editor/operations/surface_edits.h"
#include "editor/operations/texturing/painting.h"
#include "editor/ui/fields/live.h"
#include "editor/ui/panels/surface_list.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/focus.h"
#include "editor/ui/widgets/theme.h"

#include <QApplication>
#include <QListView>
#include <QPainter>
#include <QStyledItemDelegate>

namespace diorama {

namespace {

using FilterKind = SurfaceList::Filter::Kind;

/// Draws a thumbnail over a name that wraps anywhere, since the names of textures differ at their ends.
class TileDelegate final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& /*index*/) const override {
        return {side + 18, side + 2 * margin + 2 * QFontMetrics(captionFont(option)).height()};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        QApplication::style()->drawPrimitive(QStyle::PE_PanelItemViewItem, &option, painter, option.widget);
        const auto pixmap = index.data(Qt::DecorationRole).value<QPixmap>();
        QRectF picture({}, pixmap.deviceIndependentSize());
        picture.moveCenter({QRectF(option.rect).center().x(), option.rect.top() + margin + side / 2.0});

        painter->save();
        painter->drawPixmap(picture.topLeft(), pixmap);
        if (option.state.testFlag(QStyle::State_Selected)) {
            painter->setPen(QPen(option.palette.highlight(), 2));
            painter->drawRect(option.rect.adjusted(1, 1, -1, -1));
        }

        painter->setFont(captionFont(option));
        painter->setPen(option.palette.color(QPalette::Text));
        const QRect caption = option.rect.adjusted(2, side + margin + 1, -2, 0);
        const int twoLines = 2 * (caption.width() - painter->fontMetrics().averageCharWidth());
        painter->drawText(caption, Qt::AlignHCenter | Qt::TextWrapAnywhere,
                          painter->fontMetrics().elidedText(index.data().toString(), Qt::ElideMiddle, twoLines));
        painter->restore();
    }

private:
    static constexpr int side = ImageCatalog::thumbnailSize;
    static constexpr int margin = 3;

    static QFont captionFont(const QStyleOptionViewItem& option) {
        QFont font = option.font;
        font.setPixelSize(QFontInfo(option.font).pixelSize() * 4 / 5);
        return font;
    }
};

/// A map has its textures and its WAD files in folders beside its own.
std::vector<Path> imageFoldersOf(const OpenLevel& level) {
    std::vector<Path> folders = assetFoldersOf(level);
    const Path home = level.document().file().parent_path();
    if (lowercase(home.filename().string()) == "maps") {
        folders.insert(folders.end(), {home.parent_path() / "textures", home.parent_path() / "wads"});
    }
    return folders;
}

} // namespace

SurfaceLibrary::SurfaceLibrary(OpenLevel& level, Previews& previews, Messages& messages)
    : m_level(level), m_messages(messages), m_catalog(new ImageCatalog(this)),
      m_model(new SurfaceList(level, previews, *m_catalog, this)),
      m_view(thumbnailView(tr("Surfaces"), ImageCatalog::thumbnailSize)), m_search(new QLineEdit),
      m_group(narrowCombo()) {
    m_view->setModel(m_model);
    m_view->setItemDelegate(new TileDelegate(this));
    connect(m_view, &QListView::clicked, this, [this](const QModelIndex& index) { choose(index, true); });
    connect(m_view, &QListView::pressed, this, [this](const QModelIndex& index) {
        if (QGuiApplication::mouseButtons().testFlag(Qt::RightButton)) {
            choose(index, false);
        }
    });

    QVBoxLayout* column = columnIn(this, 3);
    column->addLayout(makeFilters());
    column->addWidget(m_view, 1);
    column->addLayout(makeButtons());

    connect(&level.document(), &Document::currentSurfaceChanged, this, &SurfaceLibrary::showCurrent);
    connect(m_model, &QAbstractItemModel::modelReset, this, &SurfaceLibrary::showCurrent);
    connect(m_catalog, &ImageCatalog::entriesChanged, this, &SurfaceLibrary::listGroups);
    connect(&level, &OpenLevel::projectChanged, this, &SurfaceLibrary::rescan);
    listGroups();
    rescan();
}

QLayout* SurfaceLibrary::makeFilters() {
    m_search->setPlaceholderText(tr("Search"));
    m_search->setAccessibleName(tr("Search surfaces"));
    m_search->setClearButtonEnabled(true);
    connect(m_search, &QLineEdit::textChanged, this, &SurfaceLibrary::applyFilter);
    connect(m_search, &QLineEdit::returnPressed, this, [this] {
        if (m_model->rowCount({}) > 0) {
            choose(m_model->index(0), true);
        }
    });

    m_group->setAccessibleName(tr("Surfaces to show"));
    connect(m_group, &QComboBox::activated, this, &SurfaceLibrary::applyFilter);
    QToolButton* folder = iconButton("open", tr("Add a folder of images or WAD files"), [this] {
        if (askToAddAssetFolder(this, tr("Add Folder of Images"))) {
            m_level.reloadProject();
        }
    });

    QHBoxLayout* row = rowOf({m_search, m_group, folder});
    row->setStretch(0, 1);
    row->setStretch(1, 1);
    row->setContentsMargins(4, 3, 4, 0);
    return row;
}

void SurfaceLibrary::rescan() {
    m_catalog->scan(imageFoldersOf(m_level));
}

void SurfaceLibrary::listGroups() {
    QStringList groups;
    for (const ImageCatalog::Entry& entry : m_catalog->entries()) {
        groups << entry.group;
    }
    groups.removeDuplicates();

    // The first entries are in the order of the filter's kinds.
    const QString chosen = m_group->currentText();
    m_group->clear();
    m_group->addItems(QStringList{tr("All"), tr("In use"), tr("Recent"), tr("Tools")} + groups);
    m_group->setCurrentIndex(std::max(m_group->findText(chosen), 0));
    applyFilter();
}

void SurfaceLibrary::applyFilter() {
    m_model->setFilter(
        {.kind = static_cast<FilterKind>(std::min(m_group->currentIndex(), static_cast<int>(FilterKind::Group))),
         .group = m_group->currentText(),
         .words = m_search->text().split(' ', Qt::SkipEmptyParts)});
}

void SurfaceLibrary::choose(const QModelIndex& index, bool isClick) {
    Document& document = m_level.document();
    const Result<SurfaceOffer> offer = m_model->offerAt(index);
    if (!offer) {
        m_messages.refuse(toQString(offer.error().message));
        showCurrent();
        return;
    }

    m_model->noteChosen(index, offer->id);
    document.setCurrentSurface(*offer);
    if (isClick && hasSelectedFaces(document)) {
        document.apply(assignSurfaceToSelection(document, *offer));
    } else if (isClick) {
        m_level.chooseSurface(m_level.scene().find(offer->id) ? offer->id : Id());
    }
    m_level.settle();
    returnFocusToPane(*this);
}

void SurfaceLibrary::showCurrent() {
    m_view->setCurrentIndex(m_model->indexOf(m_level.document().currentSurface().id));
}

QLayout* SurfaceLibrary::makeButtons() {
    QHBoxLayout* buttons = rowOf({});
    buttons->setContentsMargins(4, 0, 4, 0);
    buttons->addWidget(iconButton("add", tr("New surface"), [this] { add(nullptr); }));
    buttons->addWidget(iconButton("pick", tr("Pick up the surface of the selected object"), [this] { pickUp(); }));
    buttons->addStretch();

    // The other commands work on the current surface, and are in the list's context menu too.
    Document& document = m_level.document();
    const auto addCommand = [&](std::string_view icon, const QString& text, bool takesOffers,
                                const std::function<void(const Surface&)>& run) {
        const auto current = [&document, takesOffers] {
            const SurfaceOffer& offer = document.currentSurface();
            return takesOffers ? offer.surfaceIn(document.scene()) : document.scene().find<Surface>(offer.id);
        };
        const auto runOnCurrent = [current, run] {
            if (const Surface* surface = current()) {
                run(*surface);
            }
        };
        QToolButton* button = iconButton(icon, text, runOnCurrent);
        QAction* action = m_view->addAction(themedIcon(icon), text, this, runOnCurrent);
        buttons->addWidget(button);
        keepCurrent(m_level, button, [=] {
            button->setEnabled(current() != nullptr);
            action->setEnabled(current() != nullptr);
        });
    };

    addCommand("check", tr("Put on the selection"), true, [&document](const Surface&) {
        document.apply(assignSurfaceToSelection(document, document.currentSurface()));
    });
    addCommand("select", tr("Select all that use it"), false,
               [&document](const Surface& surface) { document.select(usersOfSurface(document, surface.id)); });
    addCommand("duplicate", tr("Duplicate surface"), false, [this](const Surface& surface) { add(&surface); });
    addCommand("delete", tr("Delete surface"), false,
               [&document](const Surface& surface) { document.apply(deleteSurface(document.scene(), surface.id)); });
    return buttons;
}

void SurfaceLibrary::add(const Surface* original) {
    const SurfaceOffer surface = newSurface(m_level.scene(), original);
    Operation operation{original ? tr("Duplicate Surface") : tr("New Surface")};
    surface.addTo(m_level.scene(), operation.command);
    if (m_level.document().apply(std::move(operation))) {
        m_level.chooseSurface(surface.id);
    }
}

void SurfaceLibrary::pickUp() {
    const std::vector<TexturedFace> faces = selectedTexturedFaces(m_level.document());
    const std::vector<const Geometry*> geometries = selectedGeometries(m_level.document());
    const Surface* surface = geometries.empty() ? nullptr : geometries.back()->surfaceOf(0);
    if (!faces.empty()) {
        surface = m_level.scene().find<Surface>(faces.back().surface);
    }

    if (surface) {
        m_level.chooseSurface(surface->id);
    } else {
        m_messages.refuse(tr("Select an object that has a surface."));
    }
}

} // namespace diorama
