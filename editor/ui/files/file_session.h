#pragma once

#include "editor/document/messages.h"
#include "editor/persistence/autosave.h"
#include "editor/persistence/save_history.h"
#include "editor/ui/actions/action_registry.h"
#include "editor/ui/files/reloader.h"
#include "editor/ui/panes/pane_area.h"
#include "editor/ui/state/open_level.h"
#include "engine/format/open_file.h"

namespace diorama {

/// Takes a window's document from file to file. Whatever fails is reported, and leaves the open level as it was.
class FileSession final : public QObject {
    Q_OBJECT

public:
    FileSession(OpenLevel& level, const ActionRegistry& actions, const ToolSettings& tools, StampTool& stamp,
                PaneArea& panes, Messages& messages);

    /// Asks about unsaved changes. Returns whether the level may be closed.
    bool mayClose();

    void startNew();
    /// Opens a level or a model in place of the current level.
    void open(const Path& file);
    /// Adds references to models or levels as one undo step. Several are laid out in rows, starting at `where`.
    void place(const std::vector<Path>& files, const std::optional<Vec3>& where);
    /// Adds copies of models or levels, after asking for their unit and up axis.
    void importWithOptions(const std::vector<Path>& files);
    /// Opens one dropped level, or places any other files, as soon as the drop is over.
    void takeDroppedFiles(const std::vector<Path>& files, const std::optional<Vec3>& where);
    /// Offers the unsaved work of editors that crashed, that of `preferred` first. Returns whether any was taken up.
    bool offerRecovery(const Path& preferred = {});

    // These return whether the level was saved.
    bool save();
    bool saveAs();
    bool saveTo(const Path& file);

    [[nodiscard]] Autosave& autosave() { return m_autosave; }
    [[nodiscard]] SaveHistory& history() { return m_history; }

    /// The file's name, or "Untitled".
    [[nodiscard]] QString title() const;
    /// The latest file comes first.
    static QStringList recentFiles();
    static void clearRecentFiles();

signals:
    /// Files were dropped, and are about to be read.
    void dropTaken(QPrivateSignal);

private:
    void connectGuard();
    /// Reads all of the files or none. The result is unset if one fails, which is reported, or if it is cancelled.
    std::optional<std::vector<OpenedFile>> read(const std::vector<Path>& files, OnFault onFault);
    /// Reads a file to become the level, and asks about its bad records.
    std::optional<OpenedFile> readLevel(const Path& file);
    void replaceScene(Scene scene, const Path& file, const std::string& text = {}, std::string hash = {});
    void insert(const std::vector<Path>& files, std::vector<OpenedFile>& opened);
    void frameImported(bool inEveryPane);
    void reload();
    bool recover(const Autosave::Leftover& leftover);

    QWidget& m_window;
    OpenLevel& m_level;
    Document& m_document;
    const ActionRegistry& m_actions;
    const ToolSettings& m_tools;
    PaneArea& m_panes;
    Messages& m_messages;
    Autosave m_autosave;
    SaveHistory m_history;
    Reloader m_reloader;
};

/// Returns the folder of the levels that ship with the editor. Saving one always asks for a new place.
Path samplesFolder();

} // namespace diorama
