#include "app/subcommand.h"
#include "engine/export/model_export.h"
#include "engine/format/open_file.h"
#include "engine/format/scene_file.h"
#include "engine/import/model_options.h"

namespace diorama {

namespace {

Result<ModelOptions> readModelOptions(const QCommandLineParser& parser) {
    const std::string symbol = parser.value("unit").toStdString();
    const auto* unit = std::ranges::find(lengthUnits, symbol, &LengthUnit::symbol);
    if (unit == lengthUnits.end()) {
        return fail("--unit: \"{}\" is not one of m, cm, mm, in, ft", symbol);
    }

    const std::string up = parser.value("up").toLower().toStdString();
    if (up != "y" && up != "z") {
        return fail("--up: \"{}\" is not y or z", up);
    }
    return ModelOptions{unit->metres, up == "z"};
}

Result<> convert(const Path& input, const Path& output, const ModelOptions& options, SaveMode mode) {
    Result<Scene> scene = openAndWarn(input);
    DIORAMA_TRY(scene);
    DIORAMA_TRY(applyModelOptions(*scene, options), input.string());

    const Result<Warnings> losses =
        exportLevel(*scene, output, {.source = input, .progress = &interruptibleProgress(), .mode = mode});
    DIORAMA_TRY(losses);

    for (const std::string& loss : *losses) {
        printMessage(fmt::format("warning: {}: {}", output.string(), loss));
    }
    return {};
}

Result<> checkConvertOutput(const Path& output, SaveMode mode) {
    if (isSceneFile(output)) {
        return {};
    }
    if (mode == SaveMode::Packed) {
        return fail("{}: convert writes only .diorama files with --pack", output.string());
    }
    if (!isExportFile(output)) {
        return fail("{}: convert writes .diorama, .glb, .gltf, .obj and .stl files, and those that plugins add",
                    output.string());
    }
    return {};
}

ExitStatus runConvert(const QCommandLineParser& parser) {
    const Path input = pathArgument(parser.positionalArguments().at(0));
    const Path output = pathArgument(parser.positionalArguments().at(1));
    const SaveMode mode = parser.isSet("pack") ? SaveMode::Packed : SaveMode::Linked;
    if (const Result<> writable = checkConvertOutput(output, mode); !writable) {
        return report(writable.error(), WrongUsage);
    }

    const Result<ModelOptions> options = readModelOptions(parser);
    if (!options) {
        return report(options.error().at("convert"), WrongUsage);
    }

    const Result<> converted = convert(input, output, *options, mode);
    return converted ? Done : report(converted.error());
}

} // namespace

Subcommand convertCommand() {
    return {"convert",
            "Write a scene or model as .diorama, glTF, GLB, OBJ or STL.",
            {"IN", "OUT"},
            {{"unit", "What one unit of IN is: m, cm, mm, in or ft.", "UNIT", "m"},
             {"up", "Which axis of IN points up: y or z.", "AXIS", "y"},
             {"pack", "Unpack prefabs, and copy every image into a textures folder beside OUT."}},
            runConvert};
}

} // namespace diorama
