#include "tests/fuzz/parsers.h"

#include "editor/document/number_text.h"
#include "editor/plugins/scene_level.h"
#include "engine/animation/animate.h"
#include "engine/core/assert.h"
#include "engine/core/text.h"
#include "engine/format/base64.h"
#include "engine/format/journal.h"
#include "engine/format/mesh_codec.h"
#include "engine/format/project.h"
#include "engine/import/gltf_importer.h"
#include "engine/import_helper/lightwave5.h"
#include "engine/merge/scene_diff.h"
#include "engine/merge/scene_merge.h"
#include "plugins/quake/map_file.h"
#include "plugins/quake/wad_file.h"

namespace diorama {

namespace {

void expectReopens(const Scene& scene) {
    const std::string text = sceneToText(scene);
    const Result<Scene> again = parseSceneAlone(text);
    DIORAMA_ASSERT(again && again->spatialCount() == scene.spatialCount());
}

void fuzzScene(std::string_view bytes) {
    if (Result<Scene> scene = parseSceneAlone(std::string(bytes))) {
        animate(*scene, {0.7});
        expectReopens(*scene);
    }
}

/// Three scenes, with a form feed between them.
void fuzzMerge(std::string_view bytes) {
    std::vector<Scene> scenes;
    while (scenes.size() < 3) {
        const std::size_t end = std::min(bytes.find('\f'), bytes.size());
        Result<Scene> scene = parseSceneAlone(std::string(bytes.substr(0, end)));
        scenes.push_back(scene ? std::move(*scene) : Scene());
        bytes.remove_prefix(std::min(end + 1, bytes.size()));
    }
    std::ignore = diffScenes(scenes[0], scenes[1]);
    Result<MergedScene> result = mergeScenes(scenes[0], scenes[1], scenes[2]);
    if (!result) {
        return;
    }
    MergedScene& merged = *result;
    expectReopens(merged.scene);
    for (std::size_t open = conflictsOf(merged.scene).size(); open > 0 && open <= conflictsOf(merged.scene).size();
         --open) {
        std::ignore = resolveConflict(merged.scene, open - 1, true).and_then([&](Command command) {
            return applyCommand(merged.scene, std::move(command));
        });
        merged.scene.update();
    }
}

void fuzzProject(std::string_view bytes) {
    std::ignore = parseProject(std::string(bytes), "/");
}

void fuzzMesh(std::string_view bytes) {
    if (Result<MeshArrays> arrays = meshFromBinary(bytes)) {
        DIORAMA_ASSERT(meshFromBinary(meshToBinary(MeshData(std::move(*arrays)))).has_value());
    }
}

void fuzzGltf(std::string_view bytes) {
    Warnings warnings;
    std::ignore = gltfKindOf(bytes);
    std::ignore = importGltf("/nonexistent/model.gltf", std::string(bytes), warnings).map(expectReopens);
}

void fuzzJournal(std::string_view bytes) {
    const std::vector<std::string> entries = journalEntries(bytes);
    const std::size_t end = std::min(bytes.find('\f'), bytes.size());
    const std::array patches{std::string(bytes.substr(std::min(end + 1, bytes.size())))};
    std::ignore = applyPatches(std::string(bytes.substr(0, end)), entries);
    std::ignore = applyPatches(std::string(bytes.substr(0, end)), patches).map(fuzzScene);
}

void fuzzText(std::string_view bytes) {
    std::ignore = textToUtf8(std::string(bytes)).and_then(checkForConflictMarkers);
    std::ignore = fromBase64(bytes);
    DIORAMA_ASSERT(fromBase64(toBase64(bytes)).value() == bytes);
    DIORAMA_ASSERT(fileNamePart(bytes).find('/') == std::string::npos);
    DIORAMA_ASSERT(std::isfinite(evaluateNumber(QString::fromStdString(validUtf8(bytes))).value_or(0)));
}

void fuzzMap(std::string_view bytes) {
    QStringList warnings;
    QList<quake::Entity> entities;
    if (guarded([&] { entities = quake::parseMap(QByteArray(bytes.data(), std::ssize(bytes)), warnings); })) {
        DIORAMA_ASSERT(quake::parseMap(quake::writeMap(entities, warnings), warnings).size() == entities.size());
    }
}

void fuzzWad(std::string_view bytes) {
    const quake::WadFile wad(QByteArray(bytes.data(), std::ssize(bytes)), {});
    for (const QString& name : wad.names()) {
        std::ignore = wad.texture(name);
    }
}

void fuzzLightwave(std::string_view bytes) {
    DIORAMA_ASSERT(!isLightwave5(bytes) || upgradeLightwave5(bytes).starts_with("FORM"));
}

} // namespace

const std::map<std::string, void (*)(std::string_view)>& fuzzedParsers() {
    static const std::map<std::string, void (*)(std::string_view)> parsers{
        {"scene", fuzzScene},     {"merge", fuzzMerge}, {"mesh", fuzzMesh},           {"gltf", fuzzGltf},
        {"journal", fuzzJournal}, {"text", fuzzText},   {"lightwave", fuzzLightwave}, {"project", fuzzProject},
        {"map", fuzzMap},         {"wad", fuzzWad}};
    return parsers;
}

} // namespace diorama
