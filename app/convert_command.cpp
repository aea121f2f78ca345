#include "app/subcommand.h"
#include "engine/io/scene_file.h"

namespace diorama {
namespace {

ExitStatus runConvert(const QCommandLineParser& parser) {
    const Path output = parser.positionalArguments().at(1).toStdString();
    if (!isSceneFile(output)) {
        return report({fmt::format("{}: convert writes only {} files", output.string(), sceneExtension)}, WrongUsage);
    }
    const Result<> saved =
        openAndWarn(parser.positionalArguments().at(0).toStdString()).and_then([&](const Scene& scene) {
            return saveScene(scene, output);
        });
    return saved ? Done : report(saved.error());
}

} // namespace

Subcommand convertCommand() {
    return {"convert", "Save a scene or model as a .diorama scene.", {"IN", "OUT"}, {}, runConvert};
}

} // namespace diorama
