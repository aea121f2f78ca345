#include "engine/io/export/model_export.h"

#include "engine/io/export/model_writers.h"

namespace diorama {

Result<Warnings> exportModel(const Scene& scene, const Path& file, std::span<const Spatial* const> only,
                             const Progress* progress) {
    ModelSource source(scene, file, only);
    const std::string extension = extensionOf(file);
    if (!isExportFile(file)) {
        return fail("{}: a level is exported as .glb, .gltf, .obj or .stl", file.string());
    }
    const Result<FileSet> files =
        extension == ".obj" ? encodeObj(source) : (extension == ".stl" ? encodeStl(source) : encodeGltf(source));
    DIORAMA_TRY(files, file.string());
    if (progress && progress->cancelled) {
        return fail("cancelled");
    }
    DIORAMA_TRY(files->write());
    return source.losses();
}

} // namespace diorama
