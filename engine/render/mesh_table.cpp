#include "engine/render/mesh_table.h"

#include "engine/core/hash.h"

namespace diorama {

double pixelsPerUnit(const Geometry& geometry, const View& view) {
    // A screen polygon has no distance, and always gets full detail.
    constexpr double fullDetail = 1e9;
    if (geometry.screen != ScreenLayer::Off) {
        return fullDetail;
    }

    const Frustum& frustum = view.frustum;
    const double atNearPlane =
        view.viewport.height / (frustum.top - frustum.bottom) * geometry.world().largestStretch();
    if (frustum.orthographic) {
        return atNearPlane;
    }

    const Box box = geometry.worldBound().box();
    const double nearestDepth = view.depthOf(box.centre()) - dot(abs(view.forward()), box.size()) / 2;
    return atNearPlane * frustum.near / std::max(nearestDepth, frustum.near);
}

double detailTolerance(std::span<const Geometry* const> visible, const View& view, DetailCache& details) {
    constexpr std::size_t maxSampled = 1024;
    constexpr double minTolerance = 0.05;
    constexpr double maxTolerance = 1;
    // A picture with this much area for each pixel of silhouette can afford an error of a whole pixel.
    constexpr double areaPerSilhouettePixel = 30;

    const double viewportArea = static_cast<double>(view.viewport.width) * view.viewport.height;
    const double maxSide = std::sqrt(viewportArea) / 8;
    const std::size_t stride = 1 + visible.size() / maxSampled;

    // Each sampled object counts as a square of its mean size, and stands for `stride` objects.
    double silhouetteLength = 1;
    double area = 0;
    for (std::size_t i = 0; i < visible.size(); i += stride) {
        const Geometry& geometry = *visible[i];
        const Box& box = geometry.data()->box();
        if (box.isEmpty()) {
            continue;
        }

        const double meanSize = dot(box.size(), Vec3(1.0 / 3));
        const double side = std::min(pixelsPerUnit(geometry, view) * meanSize, maxSide);
        area += side * side * static_cast<double>(stride);
        if (hasStaticMesh(geometry) && details.levelsOf(geometry.data())) {
            silhouetteLength += side * static_cast<double>(stride);
        }
    }

    const double tolerance = std::max(viewportArea, area) / silhouetteLength / areaPerSilhouettePixel;
    return std::clamp(tolerance, minTolerance, maxTolerance);
}

std::uint32_t MeshTable::indexFor(const MeshHandle& mesh, double pixelsPerUnit, bool isStatic) {
    Versions& versions = m_versions[mesh.get()];
    if (versions.indices.empty()) {
        // A mesh that is made anew for each frame would be gone before its levels were ready.
        if (m_details && isStatic) {
            versions.levels = m_details->levelsOf(mesh);
        }
        const std::size_t levelCount = versions.levels ? versions.levels->size() : 0;
        versions.indices.resize(1 + levelCount);
    }

    // Start at the coarsest level, and refine until the error is at most a pixel. Level 0 is the mesh itself.
    std::size_t level = versions.indices.size() - 1;
    while (level > 0 && (*versions.levels)[level - 1].error * pixelsPerUnit > 1) {
        --level;
    }

    std::optional<std::uint32_t>& index = versions.indices[level];
    if (!index) {
        index = addByContent(level > 0 ? (*versions.levels)[level - 1].mesh : mesh);
        m_simplified |= level > 0;
    }
    return *index;
}

std::uint32_t MeshTable::addUnique(MeshHandle mesh) {
    m_meshes.push_back(std::move(mesh));
    m_orderKeys.push_back(0);
    return static_cast<std::uint32_t>(m_meshes.size() - 1);
}

std::uint32_t MeshTable::addByContent(const MeshHandle& mesh) {
    const auto [entry, isNew] =
        m_byContent.try_emplace(mesh->contentName(), static_cast<std::uint32_t>(m_meshes.size()));
    if (isNew) {
        m_meshes.push_back(mesh);
        m_orderKeys.push_back(hashBytes(std::as_bytes(std::span(entry->first))));
    }
    return entry->second;
}

} // namespace diorama
