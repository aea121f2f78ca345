#include "engine/format/formats.h"
#include "engine/import/gltf_importer.h"
#include "engine/import/helper_process.h"

namespace diorama {
namespace {

/// Plain glTF is read in this process. Everything else needs a library that may crash, and goes to the helper.
Result<Scene> readModel(const Path& file, std::string bytes, Warnings& warnings, Progress* progress) {
    if (isGltfFile(file) && gltfKindOf(bytes) == GltfKind::Plain) {
        return importGltf(file, std::move(bytes), warnings);
    }
    return importInChildProcess(file, warnings, progress);
}

[[maybe_unused]] const ModelReader registeredModelReader = modelReader() = &readModel;

} // namespace
} // namespace diorama
