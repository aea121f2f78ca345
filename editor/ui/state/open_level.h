#pragma once

#include "editor/document/document.h"
#include "editor/document/messages.h"
#include "engine/format/project.h"
#include "engine/mesh/detail_levels.h"
#include "engine/play/walkable_area.h"

#include <QObject>
#include <QTimer>

namespace diorama {

class InsideFinder;

/// The level that is open in a window: its document, and what the panes and panels that show it have to share.
///
/// It outlives any one file, as the document does. What only reads or edits the level takes the Document instead.
class OpenLevel final : public QObject {
    Q_OBJECT

public:
    /// A project file that cannot be read is reported to `messages`.
    explicit OpenLevel(Messages& messages);
    ~OpenLevel() override;

    [[nodiscard]] Document& document() { return m_document; }
    [[nodiscard]] const Document& document() const { return m_document; }
    [[nodiscard]] const Scene& scene() const { return m_document.scene(); }

    /// It holds the simpler meshes with which the panes draw their drafts.
    [[nodiscard]] DetailCache& details() { return m_details; }

    /// The project that the level's file lies in. It is empty if there is none, or if its file cannot be read.
    [[nodiscard]] const Project& project() const { return m_project; }
    /// Reads the project again. That happens by itself for another file, and when the editor comes to the front.
    void reloadProject();

    /// Whether the designer is setting keys, which is so while the timeline shows. Fields then have key buttons.
    [[nodiscard]] bool isKeying() const { return m_keying; }
    void setKeying(bool keying);

    /// The floor that the player can reach, which the panes tint. It is null while that is not shown.
    [[nodiscard]] const WalkableArea* walkableArea() const { return m_walkableArea.get(); }
    void setWalkableArea(std::shared_ptr<const WalkableArea> area);

    /// Has a surface shown in the library and the inspector. With no id, the inspector goes back to the selection.
    void chooseSurface(Id surface);

    /// Has the panels catch up at once, after a change that the document does not announce.
    void settle();

signals:
    /// The scene or the selection changed, and the event that changed it is over. Panels catch up here, so that a run
    /// of edits costs them one refresh, and no control is rebuilt in the middle of its own signal.
    void settled(QPrivateSignal);
    /// The project was read again. Its folders may hold other files than before.
    void projectChanged(QPrivateSignal);
    void walkableAreaChanged(QPrivateSignal);
    void surfaceChosen(diorama::Id surface, QPrivateSignal);

private:
    void settleSoon() { m_settleTimer.start(); }

    Messages& m_messages;
    Document m_document;
    std::unique_ptr<InsideFinder> m_insideFinder;
    DetailCache m_details;
    Project m_project;
    /// It says why the project could not be read the last time. It is empty if it was read.
    std::string m_projectTrouble;
    std::shared_ptr<const WalkableArea> m_walkableArea;
    bool m_keying = false;
    QTimer m_settleTimer;
};

} // namespace diorama
