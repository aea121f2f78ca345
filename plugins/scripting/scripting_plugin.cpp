#include "scripting_plugin.h"

#include "level_calls.h"

#include <QDir>
#include <QFileDialog>

#include <cstdio>

namespace scripting {

namespace api = diorama::plugin;

void ScriptingPlugin::load(api::Host& host) {
    host.addScriptRunner(".js", [](const QString& file, api::Level& level) {
        Interpreter().run(readText(file), file, level,
                          [](const QString& text) { std::puts(text.toUtf8().constData()); });
    });
    host.addPanel({"scripting.console", tr("Script Console"),
                   [this](api::Editor& editor) { return m_console = new Console(editor); }});
    host.addAction({"scripting.run", tr("Scripts"), tr("Run Script…"), [this](api::Editor& editor) {
                        if (const QString file = QFileDialog::getOpenFileName(editor.window(), tr("Run Script"), {},
                                                                              tr("Scripts (*.js)"));
                            !file.isEmpty()) {
                            runInEditor(editor, file);
                        }
                    }});
    QStringList listed;
    for (const QString& folder : host.dataFolders()) {
        for (const QFileInfo& file : QDir(folder + "/scripts").entryInfoList({"*.js"}, QDir::Files, QDir::Name)) {
            if (const QString name = file.completeBaseName(); !name.isEmpty() && !listed.contains(name)) {
                listed << name;
                host.addAction({"script." + name, tr("Scripts"), name.front().toUpper() + name.mid(1).replace('-', ' '),
                                [this, path = file.filePath()](api::Editor& editor) { runInEditor(editor, path); }});
            }
        }
    }
}

void ScriptingPlugin::runInEditor(api::Editor& editor, const QString& file) {
    const QString error = editor.edit(QFileInfo(file).fileName(), [&](api::Level& level) {
        Interpreter().run(readText(file), file, level, [&](const QString& text) {
            m_console && m_console->isVisible() ? m_console->print(text) : level.warn(text);
        });
    });
    if (!error.isEmpty()) {
        throw std::runtime_error(error.toStdString());
    }
}

} // namespace scripting
