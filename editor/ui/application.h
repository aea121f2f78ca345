#pragma once

#include "editor/plugins/plugin_host.h"
#include "editor/ui/graphics/previews.h"
#include "editor/ui/state/preferences.h"
#include "engine/platform/files.h"

#include <memory>

namespace diorama {

/// What the windows of one running editor share. It is made after the QApplication, and outlives every window.
///
/// It keeps the theme in step with the preferences. Only MainWindow sees it, and hands its parts to those who use them.
class Application {
public:
    /// It fails without OpenGL 3.3, and the error says what to install.
    static Result<std::unique_ptr<Application>> create();

    [[nodiscard]] Preferences& preferences() { return m_preferences; }
    [[nodiscard]] Previews& previews() { return *m_previews; }
    [[nodiscard]] const Plugins& plugins() const { return m_plugins; }

private:
    explicit Application(std::unique_ptr<Previews> previews);

    void followTheme();

    const Plugins& m_plugins = loadedPlugins();
    std::unique_ptr<Previews> m_previews;
    Preferences m_preferences;
    Theme m_appliedTheme;
};

/// Sets what must be set before a QApplication is made for the editor's window.
void prepareApplication();

/// Runs the editor until its window closes, and returns the exit status. An empty `file` starts a new level.
int runEditor(int& argc, char** argv, const Path& file, const char* version);

} // namespace diorama
