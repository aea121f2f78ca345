#pragma once

#include "engine/render/draw_list.h"

#include <map>

namespace diorama {

/// Joins small meshes that have one draw state and no texture into one mesh in camera space.
///
/// A map has thousands of brushes of a few triangles each. Copying their vertices costs far less than a draw call each.
class MeshMerger {
public:
    /// Returns false, and takes nothing, if the mesh is better drawn by itself.
    bool add(std::uint32_t drawState, const MeshData& mesh, const Affine& toCamera, const Geometry& geometry);

    struct Merged {
        MeshArrays mesh;
        /// The first geometry that went into it.
        const Geometry* geometry = nullptr;
    };
    /// The key is the draw state's index.
    [[nodiscard]] std::map<std::uint32_t, Merged> take() { return std::exchange(m_merged, {}); }

private:
    std::map<std::uint32_t, Merged> m_merged;
    std::size_t m_vertexCount = 0;
};

} // namespace diorama
