#include "engine/io/export/model_export.h"

#include "engine/io/export/model_writers.h"

namespace diorama {

Result<Warnings> exportModel(const Scene& scene, const Path& file, std::span<const Spatial* const> only,
                             const Progress* progress) {
    if (const ExtraFormat* format = extraWriterFor(file)) {
        Warnings losses;
        DIORAMA_TRY(format->write(scene, only, file, losses).and_then([&](const std::string& bytes) {
            return writeFileAtomically(file, bytes);
        }),
                    file.string());
        return losses;
    }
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
