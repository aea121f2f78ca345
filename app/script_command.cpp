#include "app/subcommand.h"
#include "editor/operations/creation.h"
#include "editor/plugins/path_for_plugin.h"
#include "editor/plugins/plugin_host.h"
#include "editor/plugins/scene_level.h"
#include "engine/export/model_export.h"
#include "engine/format/open_file.h"
#include "engine/platform/environment.h"

#include <QCoreApplication>

namespace diorama {

namespace {

Result<> runScript(const Path& script, const Path& input, const Path& output) {
    const auto run = loadedPlugins().parts.scriptRunners.value(toQString(extensionOf(script)));
    if (!run) {
        return fail("{}: no plugin runs this kind of script", script.string());
    }

    Result<Scene> scene = input.empty() ? newScene() : openAndWarn(input);
    DIORAMA_TRY(scene);

    // Qt 6.8 switches any other locale to UTF-8 too, but prints four lines about it among the script's output.
    useUtf8Locale();
    int argumentCount = 0;
    const QCoreApplication application(argumentCount, nullptr);

    SceneLevel level(*scene);
    level.source = input;
    level.progress = &interruptibleProgress();
    // A script that prints into a closed pipe might otherwise never end.
    level.stopWanted = hasOutputFailed;

    const PathForPlugin readable(script);
    const Result<> ran = guarded([&] { run(readable.text(), level); });
    printWarnings(level.takeWarnings());
    DIORAMA_TRY(ran);
    if (output.empty()) {
        return {};
    }

    if (!flushOutput()) {
        return fail("{}: it is not written, because what the script printed was lost", output.string());
    }

    level.finish();
    return exportLevel(*scene, output, {.source = input, .progress = level.progress}).map(printWarnings);
}

ExitStatus runScriptCommand(const QCommandLineParser& parser) {
    const Path output = pathArgument(parser.value("output"));
    if (parser.isSet("output") && !isSceneFile(output) && !isExportFile(output)) {
        return report({fmt::format("{}: script writes the kinds of file that convert does", output.string())},
                      WrongUsage);
    }

    const QStringList files = parser.positionalArguments();
    const Result<> done = runScript(pathArgument(files.at(0)), pathArgument(files.value(1)), output);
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
