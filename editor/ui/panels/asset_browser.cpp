#include "editor/ui/panels/asset_browser.h"

#include "editor/ui/dialogs/message_boxes.h"
#include "editor/ui/panels/asset_folders.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/focus.h"
#include "editor/ui/widgets/theme.h"

#include <QApplication>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QSortFilterProxyModel>
#include <QToolButton>
#include <QVBoxLayout>

namespace diorama {

AssetBrowser::AssetBrowser(OpenLevel& level, Previews& previews, ActionRegistry& registry, StampTool& stamp,
                           Messages& messages)
    : m_level(level), m_registry(registry), m_stamp(stamp), m_messages(messages),
      m_assets(new AssetList(level.document(), previews, this)),
      m_view(thumbnailView(QObject::tr("Assets"), AssetList::thumbnailSize)) {
    auto* matches = new QSortFilterProxyModel(this);
    matches->setSourceModel(m_assets);
    matches->setFilterRole(AssetList::relativePathRole);
    matches->setFilterCaseSensitivity(Qt::CaseInsensitive);
    m_view->setModel(matches);

    connect(m_view, &QListView::pressed, this, [this] { choose({}); });
    connect(m_view, &QListView::doubleClicked, this, [this] { choose("tool.stamp"); });
    m_view->addAction(themedIcon("stamp"), QObject::tr("Stamp"), this, [this] { choose("tool.stamp"); });
    m_view->addAction(QObject::tr("Replace Selected"), this, [this] { choose("prefab.replace"); });

    auto* search = new QLineEdit;
    search->setPlaceholderText(QObject::tr("Search"));
    search->setAccessibleName(QObject::tr("Search assets"));
    search->setClearButtonEnabled(true);
    search->addAction(themedIcon("search"), QLineEdit::LeadingPosition);
    connect(search, &QLineEdit::textChanged, matches, &QSortFilterProxyModel::setFilterFixedString);

    auto* folders = new QMenu(this);
    connect(folders, &QMenu::aboutToShow, this, [this, folders] { fillFolderMenu(*folders); });
    QToolButton* folderButton = menuButton(folders, QObject::tr("Asset folders"));
    folderButton->setIcon(themedIcon("open"));

    QLabel* empty = noteLabel();
    empty->setAlignment(Qt::AlignCenter);
    empty->setMargin(12);
    const auto refreshEmptyNote = [this, empty, matches] {
        if (m_assets->rowCount({}) > 0) {
            empty->setText(QObject::tr("Nothing has that name"));
        } else {
            empty->setText(
                QObject::tr("Models and prefabs beside the saved level show here. The folder button adds a kit."));
        }
        empty->setHidden(matches->rowCount() > 0);
        m_view->setHidden(matches->rowCount() == 0);
    };
    connect(matches, &QAbstractItemModel::modelReset, this, refreshEmptyNote);
    connect(search, &QLineEdit::textChanged, this, refreshEmptyNote);
    refreshEmptyNote();

    QHBoxLayout* top = rowOf({search, folderButton});
    top->setContentsMargins(4, 3, 4, 0);
    QVBoxLayout* column = columnIn(this, 3);
    column->addLayout(top);
    column->addWidget(m_view, 1);
    column->addWidget(empty, 1);

    connect(&level, &OpenLevel::projectChanged, this, &AssetBrowser::rescan);
    connect(qApp, &QGuiApplication::applicationStateChanged, this, &AssetBrowser::rescan);
}

void AssetBrowser::rescan() {
    if (isVisible()) {
        m_assets->scan(assetFoldersOf(m_level));
    }
}

void AssetBrowser::fillFolderMenu(QMenu& menu) {
    const QStringList added = addedAssetFolders();
    const auto saveFolders = [this](const QStringList& folders) {
        setAddedAssetFolders(folders);
        rescan();
    };

    menu.clear();
    menu.addAction(QObject::tr("Add Folder…"), this, [this] {
        if (askToAddAssetFolder(this, QObject::tr("Add Asset Folder"))) {
            rescan();
        }
    });
    menu.addAction(QObject::tr("Look Again"), this, &AssetBrowser::rescan);

    for (qsizetype i = 0; i < added.size(); ++i) {
        menu.addAction(QObject::tr("Forget %1").arg(literalCaption(added[i])), this,
                       [added, saveFolders, i] { saveFolders(added.first(i) + added.sliced(i + 1)); });
    }
}

void AssetBrowser::choose(const QString& actionId) {
    PrefabHandle piece;
    if (const QModelIndex current = m_view->currentIndex(); current.isValid()) {
        piece = loadPiece(AssetList::fileAt(current));
    }
    m_stamp.piece = piece;
    m_registry.refresh();

    if (piece && !actionId.isEmpty()) {
        m_registry[actionId]->trigger();
    }
    returnFocusToPane(*this);
}

PrefabHandle AssetBrowser::loadPiece(const Path& file) {
    PrefabHandle piece;
    Progress progress;
    runWithProgress(&m_registry.window(), QObject::tr("Reading %1…").arg(fromPath(file.filename())), progress,
                    [&] { piece = PrefabLoader(m_level.document().file(), &progress).load(file); });
    if (piece->trouble.empty()) {
        return piece;
    }

    if (!progress.cancelled) {
        m_messages.refuse(toQString(piece->trouble));
    }
    return nullptr;
}

} // namespace diorama
