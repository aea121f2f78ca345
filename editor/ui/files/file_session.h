#pragma once

#include "editor/persistence/autosave.h"
#include "editor/persistence/save_history.h"
#include "editor/ui/files/reloader.h"
#include "editor/ui/panes/pane_area.h"
#include "editor/ui/workbench.h"
#include "engine/format/open_file.h"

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
    /// Adds references to models or scenes as one undo step. Several are laid out in rows, starting at `where`.
    void place(const std::vector<Path>& files, const std::optional<Vec3>& where);

    /// Adds copies of them instead, after asking for their unit and up axis.
    void importWithOptions(const std::vector<Path>& files);
    /// Offers the unsaved work of editors that crashed, that of `preferred` first. Returns whether any was taken up.
    bool offerRecovery(const Path& preferred = {});
    bool save();
    bool saveAs();
    bool saveTo(const Path& file);

    [[nodiscard]] Autosave& autosave() { return m_autosave; }
    [[nodiscard]] SaveHistory& history() { return m_history; }

    /// The file's name, or "Untitled".
    [[nodiscard]] QString title() const;
    /// Latest first.
    static QStringList recentFiles();
    static void clearRecentFiles();

private:
    void connectGuard();
    std::optional<std::vector<OpenedFile>> read(const std::vector<Path>& files, OnFault onFault);
    /// Reads a file to become the level, and asks about its bad records.
    std::optional<OpenedFile> readLevel(const Path& file);
    void replaceScene(Scene scene, const Path& file, const std::string& text = {}, std::string hash = {});
    void insert(const std::vector<Path>& files, std::vector<OpenedFile>& opened);
    void reload();
    bool recover(const Autosave::Leftover& leftover);

    Workbench& m_workbench;
    PaneArea& m_panes;
    Autosave m_autosave;
    SaveHistory m_history;
    Reloader m_reloader;
};

/// Of the levels that ship with the editor. Saving one always asks for a new place.
Path samplesFolder();

} // namespace diorama
