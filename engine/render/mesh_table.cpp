#include "engine/render/mesh_table.h"

#include "engine/core/hash.h"

namespace diorama {

std::uint32_t MeshTable::indexFor(const MeshHandle& mesh, double pixelsPerUnit, bool lasts) {

    Versions& versions = m_versions[mesh.get()];
    if (versions.indices.empty()) {
        // A mesh that is made anew for each frame would be gone before its levels were ready.
        versions.levels = m_details && lasts ? m_details->levelsOf(mesh) : nullptr;
        versions.indices.resize(1 + (versions.levels ? versions.levels->size() : 0));
    }
    std::size_t level = versions.indices.size() - 1;
    while (level > 0 && (*versions.levels)[level - 1].error * pixelsPerUnit > 1) {
        --level;
    }
    std::optional<std::uint32_t>& index = versions.indices[level];
    if (!index) {
        const MeshHandle& chosen = level > 0 ? (*versions.levels)[level - 1].mesh : mesh;
        const auto [equal, isNew] =
            m_byContent.try_emplace(chosen->contentName(), static_cast<std::uint32_t>(m_meshes.size()));
        if (isNew) {
            m_meshes.push_back(chosen);
            m_orderKeys.push_back(hashBytes(std::as_bytes(std::span(equal->first))));
        }
        index = equal->second;
        m_simplified |= level > 0;
    }
    return *index;
}

} // namespace diorama
