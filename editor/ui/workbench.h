#pragma once

#include "editor/ui/actions/action_registry.h"
#include "editor/ui/preferences.h"
#include "editor/ui/previews.h"

#include <QMainWindow>

#include <QMenu>

namespace diorama {

/// What the parts of one window share. They talk through its signals instead of knowing each other.
class Workbench final : public QObject {
    Q_OBJECT

public:
    Workbench(QMainWindow& mainWindow, Previews& sharedPreviews) : window(mainWindow), previews(sharedPreviews), actions(mainWindow) {}

    QMainWindow& window;
    Previews& previews;
    Document document;
    Preferences preferences = Preferences::load();
    ActionRegistry actions;
    /// What can be done to the selection.
    QMenu* contextMenu = nullptr;

signals:
    void preferencesChanged();
    void hintChanged(const QString& hint);
    /// Asks for a surface to be shown in the library and the inspector.
    void surfaceChosen(diorama::Id surface);
    /// Asks for the keyboard to go back to the current pane.
    void focusReleased();
    /// Scenes to open, or models to import at a place.
    void filesDropped(const std::vector<diorama::Path>& files, const std::optional<diorama::Vec3>& place);
};

} // namespace diorama
