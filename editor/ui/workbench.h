#pragma once

#include "editor/ui/actions/action_registry.h"
#include "editor/ui/graphics/previews.h"
#include "editor/ui/state/preferences.h"
#include "engine/format/project.h"
#include "engine/mesh/detail_levels.h"

#include <QLineEdit>
#include <QMainWindow>
#include <QMenu>
#include <QTimer>

namespace diorama {

class Refinement;

/// What the parts of one window share. They talk through its signals instead of knowing each other.
class Workbench final : public QObject {
    Q_OBJECT

public:
    Workbench(QMainWindow& mainWindow, Previews& sharedPreviews)
        : window(mainWindow), previews(sharedPreviews), actions(mainWindow) {
        m_settle.setSingleShot(true);
        connect(&document, &Document::sceneChanged, &m_settle, qOverload<>(&QTimer::start));
        connect(&document, &Document::selectionChanged, &m_settle, qOverload<>(&QTimer::start));
        connect(&document, &Document::playheadMoved, &m_settle, qOverload<>(&QTimer::start));
        connect(this, &Workbench::surfaceChosen, &m_settle, qOverload<>(&QTimer::start));
        connect(&document, &Document::sceneReset, this, &Workbench::settled);
        connect(&m_settle, &QTimer::timeout, this, &Workbench::settled);
    }

    /// Makes a field take the text that is still being typed into it.
    void commitTyping() {
        if (const auto* field = qobject_cast<QLineEdit*>(window.focusWidget()); field && field->isModified()) {
            emit focusReleased();
        }
    }

    QMainWindow& window;
    Previews& previews;
    Document document;
    DetailCache details;
    Preferences preferences = Preferences::load();
    ActionRegistry actions;
    Project project;
    /// What can be done to the selection.
    QMenu* contextMenu = nullptr;
    /// The spot in the world that the context menu is open on.
    std::optional<Vec3> contextPlace;
    /// Whether the action that is running had to cancel a drag first.
    bool actionEndedGesture = false;
    /// Whether the timeline shows, and with it the key buttons.
    bool keying = false;
    /// The exact picture that a pane is drawing. Panes take turns, since each such picture can list the whole level.
    std::weak_ptr<Refinement> refinement;

signals:
    /// The scene or the selection changed, and the event that changed it is over. Panels catch up here, so that a run
    /// of edits costs them one refresh, and no control is rebuilt in the middle of its own signal.
    void settled();
    void preferencesChanged();
    /// The project file was read again, or a file was added to its folders.
    void projectChanged();
    /// A choice changed that only overlays depend on.
    void toolsChanged();
    void hintChanged(const QString& hint);
    /// Asks for a surface to be shown in the library and the inspector.
    void surfaceChosen(diorama::Id surface);
    /// Asks for the keyboard to go back to the current pane.
    void focusReleased();
    /// Scenes to open, or models to import at a place.
    void filesDropped(const std::vector<diorama::Path>& files, const std::optional<diorama::Vec3>& place);

private:
    QTimer m_settle;
};

} // namespace diorama
