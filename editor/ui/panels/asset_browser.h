#pragma once

#include "editor/tools/stamp_tool.h"
#include "editor/ui/actions/action_registry.h"
#include "editor/ui/panels/asset_list.h"
#include "editor/ui/state/open_level.h"
#include "editor/ui/state/preferences.h"
#include "engine/format/prefab_loader.h"

#include <QListView>
#include <QWidget>

namespace diorama {

/// Shows the models and prefabs in the project's folders. The one that is pressed becomes the piece to place.
class AssetBrowser final : public QWidget {
public:
    AssetBrowser(OpenLevel& level, Previews& previews, ActionRegistry& registry, StampTool& stamp, Messages& messages);

    /// Looks through the folders again, unless the browser is hidden.
    void rescan();

protected:
    void showEvent(QShowEvent* /*event*/) override { rescan(); }

private:
    void fillFolderMenu(QMenu& menu);
    /// Makes the current asset the piece to place, and then runs the action with this id, unless the id is empty.
    void choose(const QString& actionId);
    /// Reads a file in order to place it. If that fails, this reports why and returns null.
    PrefabHandle loadPiece(const Path& file);

    OpenLevel& m_level;
    ActionRegistry& m_registry;
    StampTool& m_stamp;
    Messages& m_messages;
    AssetList* m_assets;
    QListView* m_view;
};

} // namespace diorama
