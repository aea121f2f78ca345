#pragma once

#include "engine/mesh/detail_levels.h"
#include "engine/visibility/view_culler.h"

namespace diorama {

/// Whether it has the same mesh in every frame.
inline bool keepsItsMesh(const Geometry& geometry) {
    return !geometry.isDeformed() && geometry.controllers.empty();
}

/// How many pixels one of the mesh's own units covers, at most.
double pixelsPerUnit(const Geometry& geometry, const View& view);

/// How many pixels a level of detail may stray. The pixels that change lie along outlines, so a picture that is all
/// outlines, such as a field of small things, can afford less. It goes by a sample of the objects.
double detailTolerance(std::span<const Geometry* const> visible, const View& view, DetailCache& details);

/// Gathers the distinct meshes of one view, and chooses their levels of detail.
class MeshTable {
public:
    /// Appends to `meshes`. Without `details`, every mesh is drawn as it is.
    MeshTable(std::vector<MeshHandle>& meshes, DetailCache* details) : m_meshes(meshes), m_details(details) {}

    /// The coarsest version that strays by about a pixel at most, when one of its units covers `pixelsPerUnit`.
    std::uint32_t indexFor(const MeshHandle& mesh, double pixelsPerUnit, bool lasts = true);

    /// One for each mesh. They follow from the content, and so sort meshes the same way in every frame.
    [[nodiscard]] const std::vector<std::uint64_t>& orderKeys() const { return m_orderKeys; }
    [[nodiscard]] bool isSimplified() const { return m_simplified; }

private:
    struct Versions {
        DetailCache::Levels levels;
        /// Of the mesh itself, then of each level, once it has been used.
        std::vector<std::optional<std::uint32_t>> indices;
    };

    std::vector<MeshHandle>& m_meshes;
    DetailCache* m_details;
    std::unordered_map<const MeshData*, Versions> m_versions;
    std::unordered_map<std::string_view, std::uint32_t> m_byContent;
    std::vector<std::uint64_t> m_orderKeys;
    bool m_simplified = false;
};

} // namespace diorama
