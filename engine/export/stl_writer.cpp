#include "engine/export/model_writers.h"

namespace diorama {

namespace {

bool hasAnySurface(const Geometry& geometry) {
    for (std::size_t part = 0; part < geometry.data()->parts.size(); ++part) {
        if (geometry.surfaceOf(part)) {
            return true;
        }
    }
    return false;
}

void noteStlLosses(ModelSource& source, const Geometry& geometry) {
    if (hasAnySurface(geometry) || !geometry.textures.empty() || !geometry.data()->colors.empty() ||
        geometry.resolved().states[stateKind<MaterialState>()]) {
        source.lose("colours and textures are left out", geometry);
    }
    if (!geometry.object().name.empty()) {
        source.lose("names are left out", geometry);
    }
}

/// A facet is a normal, three corners, and two bytes that are not used.
void appendFacets(std::string& bytes, const Geometry& geometry, const MeshPart& part) {
    const MeshData& mesh = *geometry.data();
    for (std::uint32_t i = 0; i < part.primitiveCount(); ++i) {
        // A mirroring transform reverses the winding, so two corners are swapped to restore it.
        glm::uvec3 vertex = mesh.corners(part, i);
        if (geometry.world().mirrors()) {
            std::swap(vertex.y, vertex.z);
        }

        const Vec3 a = geometry.world().point(mesh.positions[vertex.x]);
        const Vec3 b = geometry.world().point(mesh.positions[vertex.y]);
        const Vec3 c = geometry.world().point(mesh.positions[vertex.z]);
        const std::array<glm::vec3, 4> facet{normalizeOr(cross(b - a, c - a), Vec3(0)), a, b, c};
        bytes.append(reinterpret_cast<const char*>(facet.data()), sizeof facet).append(2, '\0');
    }
}

} // namespace

Result<FileSet> encodeStl(ModelSource& source) {
    // The header is followed by the number of facets, which is filled in at the end.
    constexpr std::size_t headerSize = 80;
    std::string bytes = "Binary STL from Diorama, in metres with Y up";
    bytes.resize(headerSize + sizeof(std::uint32_t));

    std::uint32_t count = 0;
    for (const Geometry* geometry : source.flatten()) {
        DIORAMA_TRY(source.checkNotCancelled());
        noteStlLosses(source, *geometry);
        for (const MeshPart& part : geometry->data()->parts) {
            if (cornerCount(part.primitive) < 3) {
                source.lose("points and lines are left out", *geometry);
                continue;
            }
            appendFacets(bytes, *geometry, part);
            count += part.primitiveCount();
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
