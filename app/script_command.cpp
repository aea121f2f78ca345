#include "app/subcommand.h"
#include "editor/model/creation.h"
#include "editor/plugins/plugin_host.h"
#include "editor/plugins/scene_level.h"
#include "engine/io/export/model_export.h"
#include "engine/io/open_file.h"

#include <QCoreApplication>

namespace diorama {

namespace {

Result<> runScript(const Path& script, const Path& input, const QString& output) {
    const auto run = loadedPlugins().parts.scriptRunners.value(toQString(extensionOf(script)));
    if (!run) {
        return fail("{}: no plugin runs this kind of script", script.string());
    }
    Result<Scene> scene = input.empty() ? newScene() : openAndWarn(input);
    DIORAMA_TRY(scene);
    int count = 0;
    const QCoreApplication application(count, nullptr);
    SceneLevel level(*scene);
    level.stopWanted = [&progress = interruptibleProgress()] { return progress.cancelled.load(); };
    Result<> done = guarded([&] {
        run(toQString(script.string()), level);
        if (!output.isEmpty()) {
            level.exportFile(output);
        }
    });
    for (const std::string& warning : level.takeWarnings()) {
        fmt::print(stderr, "diorama: warning: {}\n", warning);
    }
    return done;
}

ExitStatus runScriptCommand(const QCommandLineParser& parser) {
    const Path output = parser.value("output").toStdString();
    if (parser.isSet("output") && !isSceneFile(output) && !isExportFile(output)) {
        return report({fmt::format("{}: script writes the kinds of file that convert does", output.string())},
                      WrongUsage);
    }
    const QStringList files = parser.positionalArguments();
    const Result<> done = runScript(files.at(0).toStdString(), files.value(1).toStdString(), parser.value("output"));
    return done ? Done : report(done.error());
}

} // namespace

Subcommand scriptCommand() {
    return {"script",
            "Run a script on a scene or model, or on a new scene.",
            {"SCRIPT", "[FILE]"},
            {{{"o", "output"}, "Write the result as a scene or a model.", "OUT"}},
            runScriptCommand};
}

} // namespace diorama
