#include "engine/render/mesh_table.h"

#include "engine/core/hash.h"

namespace diorama {

double pixelsPerUnit(const Geometry& geometry, const View& view) {
    if (geometry.screen != ScreenLayer::Off) {
        return 1e9;
    }
    const Frustum& frustum = view.frustum;
    const double pixels = view.viewport.height / (frustum.top - frustum.bottom) * geometry.world().largestStretch();
    if (frustum.orthographic) {
        return pixels;
    }
    const Box box = geometry.worldBound().box();
    const double nearest = view.depthOf(box.centre()) - dot(abs(view.forward()), box.size()) / 2;
    return pixels * frustum.near / std::max(nearest, frustum.near);
}

double detailTolerance(std::span<const Geometry* const> visible, const View& view, DetailCache& details) {
    constexpr double pixelsPerUnitOfOutline = 30;
    const double picture = static_cast<double>(view.viewport.width) * view.viewport.height;
    const std::size_t stride = 1 + visible.size() / 1024;
    double outlines = 1;
    double area = 0;
    for (std::size_t i = 0; i < visible.size(); i += stride) {
        const Geometry& geometry = *visible[i];
        const Box& box = geometry.data()->box();
        if (box.isEmpty()) {
            continue;
        }
        const double side =
            std::min(pixelsPerUnit(geometry, view) * dot(box.size(), Vec3(1.0 / 3)), std::sqrt(picture) / 8);
        area += side * side * static_cast<double>(stride);
        if (keepsItsMesh(geometry) && details.levelsOf(geometry.data())) {
            outlines += side * static_cast<double>(stride);
        }
    }
    return std::clamp(std::max(picture, area) / outlines / pixelsPerUnitOfOutline, 0.05, 1.0);
}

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
