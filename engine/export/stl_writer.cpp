#include "engine/export/model_writers.h"

namespace diorama {

Result<FileSet> encodeStl(ModelSource& source) {
    constexpr std::size_t headerSize = 80;
    std::string bytes = "Binary STL from Diorama, in metres with Y up";
    bytes.resize(headerSize + sizeof(std::uint32_t));
    std::uint32_t count = 0;
    for (const Geometry* geometry : source.flatten()) {
        DIORAMA_TRY(source.checkNotCancelled());
        const MeshData& mesh = *geometry->data();
        if (!geometry->surfaces.empty() || !geometry->textures.empty() || !mesh.colors.empty() ||
            geometry->resolved().states[stateKind<MaterialState>()]) {
            source.lose("colours and textures are left out", *geometry);
        }
        if (!geometry->name.empty()) {
            source.lose("names are left out", *geometry);
        }
        for (const MeshPart& part : mesh.parts) {
            if (cornerCount(part.primitive) < 3) {
                source.lose("points and lines are left out", *geometry);
                continue;
            }
            for (std::uint32_t i = 0; i < part.primitiveCount(); ++i, ++count) {
                const glm::uvec3 vertex = mesh.corners(part, i);
                const auto at = [&](int corner) { return geometry->world().point(mesh.positions[vertex[corner]]); };
                const Vec3 a = at(0);
                const Vec3 b = at(geometry->world().mirrors() ? 2 : 1);
                const Vec3 c = at(geometry->world().mirrors() ? 1 : 2);
                const std::array<glm::vec3, 4> facet{normalizeOr(cross(b - a, c - a), Vec3(0)), a, b, c};
                bytes.append(reinterpret_cast<const char*>(facet.data()), sizeof facet).append(2, '\0');
            }
        }
    }
    if (count == 0) {
        return fail("there are no triangles to export");
    }
    bytes.replace(headerSize, sizeof count, reinterpret_cast<const char*>(&count), sizeof count);
    FileSet files;
    files.files.emplace_back(source.file(), std::move(bytes));
    return files;
}

} // namespace diorama
