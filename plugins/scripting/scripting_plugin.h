#pragma once

#include "console.h"

#include <QPointer>

namespace scripting {

/// Runs JavaScript: from `diorama script`, from a console panel, and from a menu entry for each installed script.
class ScriptingPlugin final : public QObject, public diorama::plugin::Plugin {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID "org.diorama.Plugin" FILE "scripting.json")
    Q_INTERFACES(diorama::plugin::Plugin)

public:
    void load(diorama::plugin::Host& host) override;

private:
    /// Adds an entry for each script in the data folders. A user's script hides an installed one of the same name.
    void addScriptActions(diorama::plugin::Host& host);
    void askForScriptAndRun(diorama::plugin::Editor& editor);
    void runInEditor(diorama::plugin::Editor& editor, const QString& file);

    /// It is null until the panel is first shown.
    QPointer<Console> m_console;
};

} // namespace scripting
