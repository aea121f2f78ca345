#pragma once

#include "engine/mesh/detail_levels.h"
#include "engine/visibility/view_culler.h"

namespace diorama {

/// Whether a geometry has the same mesh in every frame.
inline bool hasStaticMesh(const Geometry& geometry) {
    return !geometry.isDeformed() && geometry.object().controllers.empty();
}

/// How many pixels one of the mesh's own units covers, at most.
double pixelsPerUnit(const Geometry& geometry, const View& view);

/// The screen-space error, in pixels, that a level of detail may have. The pixels that change lie along silhouettes, so
/// a picture that is all silhouettes, such as a field of small things, can afford less. It is estimated from a sample.
double detailTolerance(std::span<const Geometry* const> visible, const View& view, DetailCache& details);

/// Gathers the distinct meshes of one view, and chooses their levels of detail.
class MeshTable {
public:
    /// Appends to `meshes`. Without `details`, every mesh is drawn as it is.
    MeshTable(std::vector<MeshHandle>& meshes, DetailCache* details) : m_meshes(meshes), m_details(details) {}

    /// The index of the coarsest level of detail whose error is at most a pixel, when one of the mesh's units covers
    /// `pixelsPerUnit`. Only a static mesh has levels.
    std::uint32_t indexFor(const MeshHandle& mesh, double pixelsPerUnit, bool isStatic = true);

    /// The index of a mesh that was made for this view, and so has no equal and no levels.
    std::uint32_t addUnique(MeshHandle mesh);

    /// There is one key for each mesh. They are hashes of the content, and so sort meshes the same way in every frame.
    [[nodiscard]] const std::vector<std::uint64_t>& orderKeys() const { return m_orderKeys; }
    [[nodiscard]] bool isSimplified() const { return m_simplified; }

private:
    struct Versions {
        DetailCache::Levels levels;
        /// The table's index for the mesh itself, and then for each level. Each is unset until it is first used.
        std::vector<std::optional<std::uint32_t>> indices;
    };

    /// Meshes with equal content share one index, so that they can be drawn as instances of one batch.
    std::uint32_t addByContent(const MeshHandle& mesh);

    std::vector<MeshHandle>& m_meshes;
    DetailCache* m_details;
    std::unordered_map<const MeshData*, Versions> m_versions;
    std::unordered_map<std::string_view, std::uint32_t> m_byContent;
    std::vector<std::uint64_t> m_orderKeys;
    bool m_simplified = false;
};

} // namespace diorama
