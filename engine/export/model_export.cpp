#include "engine/export/model_export.h"

#include "engine/export/model_writers.h"
#include "engine/export/open_walls.h"
#include "engine/format/open_file.h"
#include "engine/format/packing.h"
#include "engine/format/prefab_loader.h"
#include "engine/import/level_inputs.h"
#include "engine/scene/lost_overrides.h"

namespace diorama {

namespace {

Result<FileSet> encodeBuiltInFormat(ModelSource& source) {
    const std::string extension = extensionOf(source.file());
    if (extension == ".obj") {
        return encodeObj(source);
    }
    if (extension == ".stl") {
        return encodeStl(source);
    }
    return encodeGltf(source);
}

std::unordered_set<const Spatial*> objectsAtAndBelow(std::span<const Spatial* const> tops) {
    std::unordered_set<const Spatial*> objects;
    for (const Spatial* top : tops) {
        walk(*top, [&](const Spatial& spatial) { objects.insert(&spatial); });
    }
    return objects;
}

std::unordered_set<const Spatial*> roomsWrittenBy(const ModelSource& source) {
    std::unordered_set<const Spatial*> rooms;
    for (const Spatial* spatial : source.spatials()) {
        if (spatial->asNode() && spatial->drawn() && !source.isOnlyHolder(*spatial)) {
            rooms.insert(spatial);
        }
    }
    return rooms;
}

Result<FileSet> encodeModel(const Scene& scene, const Path& file, const LevelExport& options, Warnings& losses) {
    if (const ExtraFormat* format = extraWriterFor(file)) {
        Result<std::string> bytes = format->write(scene, options.only, file, losses, options.progress);
        DIORAMA_TRY(bytes);
        if (!options.only.empty()) {
            warnOfOpenWalls(scene, objectsAtAndBelow(options.only), losses);
        }

        FileSet files;
        files.files.emplace_back(file, std::move(*bytes));
        return files;
    }
    if (!isExportFile(file)) {
        return fail("a level is exported as .glb, .gltf, .obj or .stl");
    }

    ModelSource source(scene, file, options.only, options.progress);
    Result<FileSet> files = encodeBuiltInFormat(source);
    losses = source.losses();
    warnOfOpenWalls(scene, roomsWrittenBy(source), losses);
    return files;
}

/// Adds a warning for each exported prefab whose overrides do not reach the file.
void warnOfLostOverrides(const Scene& scene, std::span<const Spatial* const> only, Warnings& losses) {
    for (const Prefab* prefab : prefabsIn(scene)) {
        const auto holdsIt = [&](const Spatial* top) { return prefab->isWithin(*top); };
        if (prefab->waiting && (only.empty() || std::ranges::any_of(only, holdsIt))) {
            std::ranges::move(lostOverrideWarnings(*prefab), std::back_inserter(losses));
        }
    }
}

} // namespace

Result<Warnings> exportModel(const Scene& scene, const Path& file, const LevelExport& options) {
    // The model's own name is checked before the work of encoding it. The names of its other files are known only
    // after.
    const LevelInputs inputs(scene, options.source);
    DIORAMA_TRY(inputs.checkExport(file));

    Warnings losses;
    const Result<FileSet> files = encodeModel(scene, file, options, losses);
    DIORAMA_TRY(files, file.string());
    DIORAMA_TRY(inputs.checkExport(file, *files));
    DIORAMA_TRY(files->write(options.progress));

    warnOfLostOverrides(scene, options.only, losses);
    return losses;
}

Result<Warnings> exportLevel(const Scene& scene, const Path& file, const LevelExport& options) {
    if (!isSceneFile(file)) {
        return exportModel(scene, file, options);
    }

    DIORAMA_TRY(LevelInputs(scene, options.source).checkSave(file));
    DIORAMA_TRY(encodeScene(scene, file, options.mode).write(options.progress));
    return options.mode == SaveMode::Packed ? packingWarnings(scene) : Warnings();
}

} // namespace diorama
