#include "engine/import_helper/import_helper.h"

#include "engine/core/single_line.h"
#include "engine/format/scene_file.h"
#include "engine/import/helper_process.h"
#include "engine/import_helper/assimp_importer.h"
#include "engine/import_helper/gltf_draco.h"
#include "engine/platform/process.h"
#include "engine/platform/process_memory.h"

#include <fmt/ranges.h>

#include <algorithm>

namespace diorama {
namespace {

/// A damaged count makes Assimp fill all the memory there is. This limit is many times what a sound file needs.
void limitMemory([[maybe_unused]] std::size_t fileSize) {
#ifndef DIORAMA_SANITIZED
    limitProcessMemory((std::size_t{3} << 30U) + 100 * fileSize);
#endif
}

Result<Scene> importInHelper(const Path& model, const Path& progressFile, Warnings& warnings) {
    Result<std::string> bytes = readFile(model);
    DIORAMA_TRY(bytes);
    if (isGltfFile(model) && gltfKindOf(*bytes) == GltfKind::Draco) {
        return importGltf(model, std::move(*bytes), warnings, decodeDraco);
    }

    limitMemory(bytes->size());
    return importWithAssimp(model, *bytes, progressFile, warnings);
}

} // namespace

int runImportHelper(const Path& model, const Path& folder) {
    // An editor that is killed leaves no helper behind.
    endWithParentProcess();

    Warnings warnings;
    const Result<> status =
        importInHelper(model, folder / importFiles::progress, warnings).and_then([&](const Scene& scene) {
            return saveScene(scene, folder / importFiles::scene);
        });

    std::ranges::transform(warnings, warnings.begin(), singleLine);
    const std::string messages = status ? fmt::format("{}", fmt::join(warnings, "\n")) : status.error().message;
    const Result<> reported = writeFileAtomically(folder / importFiles::messages, messages);
    return reported && status ? 0 : 1;
}

} // namespace diorama
