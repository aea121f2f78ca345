#pragma once

#include "editor/ui/panes/pane_area.h"
#include "editor/ui/workbench.h"
#include "engine/io/open_file.h"

namespace diorama {

/// Takes a window's document from file to file. Whatever fails is reported, and leaves the open scene as it was.
class FileSession final : public QObject {
    Q_OBJECT

public:
    FileSession(Workbench& workbench, PaneArea& panes);

    /// Asks about unsaved changes. Returns whether the scene may be dropped.
    bool mayClose();

    void startNew();
    /// Opens a scene or a model in place of the current scene.
    void open(const Path& file);
    /// Adds models or scenes as one undo step. Several are laid out in rows, starting at `place`.
    void import(const std::vector<Path>& files, const std::optional<Vec3>& place = std::nullopt);
    bool save();
    bool saveAs();
    bool saveTo(const Path& file);

    /// The file's name, or "Untitled".
    [[nodiscard]] QString title() const;
    /// Latest first.
    static QStringList recentFiles();
    static void clearRecentFiles();

private:
    std::optional<std::vector<OpenedFile>> read(const std::vector<Path>& files);
    void replaceScene(Scene scene, const Path& file);

    Workbench& m_workbench;
    PaneArea& m_panes;
};

/// The level that ships with the editor. Saving it always asks for a new place.
Path sampleLevel();

} // namespace diorama
