#include "scripting_plugin.h"

#include "level_calls.h"

#include <QDir>
#include <QFileDialog>

#include <cstdio>
#include <stdexcept>

namespace scripting {

namespace {

namespace api = diorama::plugin;

void runOnCommandLine(const QString& file, api::Level& level) {
    const auto print = [](const QString& text) { std::puts(text.toUtf8().constData()); };
    Interpreter().run(readText(file), file, level, print);
}

/// Turns a file's name such as "number-names" into "Number names".
QString menuTextOf(const QString& name) {
    return name.front().toUpper() + name.mid(1).replace('-', ' ');
}

} // namespace

void ScriptingPlugin::load(api::Host& host) {
    host.addScriptRunner(".js", runOnCommandLine);

    const auto makeConsole = [this](api::Editor& editor) {
        m_console = new Console(editor);
        return m_console.data();
    };
    host.addPanel({.id = "scripting.console", .title = tr("Script Console"), .make = makeConsole});

    const auto run = [this](api::Editor& editor) { askForScriptAndRun(editor); };
    host.addAction({.id = "scripting.run", .menu = tr("Scripts"), .text = tr("Run Script…"), .run = run});
    addScriptActions(host);
}

void ScriptingPlugin::addScriptActions(api::Host& host) {
    QStringList listed;
    for (const QString& folder : host.dataFolders()) {
        for (const QFileInfo& file : QDir(folder + "/scripts").entryInfoList({"*.js"}, QDir::Files, QDir::Name)) {
            const QString name = file.completeBaseName();
            if (name.isEmpty() || listed.contains(name)) {
                continue;
            }

            listed << name;
            const auto run = [this, path = file.filePath()](api::Editor& editor) { runInEditor(editor, path); };
            host.addAction({.id = "script." + name, .menu = tr("Scripts"), .text = menuTextOf(name), .run = run});
        }
    }
}

void ScriptingPlugin::askForScriptAndRun(api::Editor& editor) {
    const QString file = QFileDialog::getOpenFileName(editor.window(), tr("Run Script"), {}, tr("Scripts (*.js)"));
    if (!file.isEmpty()) {
        runInEditor(editor, file);
    }
}

void ScriptingPlugin::runInEditor(api::Editor& editor, const QString& file) {
    const QString error = editor.edit(QFileInfo(file).fileName(), [&](api::Level& level) {
        // Without a console in view, the editor shows what is printed as it would a warning.
        const auto print = [&](const QString& text) {
            if (m_console && m_console->isVisible()) {
                m_console->print(text);
            } else {
                level.warn(text);
            }
        };
        Interpreter().run(readText(file), file, level, print);
    });

    if (!error.isEmpty()) {
        throw std::runtime_error(error.toStdString());
    }
}

} // namespace scripting
