#include "engine/mesh/detail_levels.h"

#include "engine/core/hash.h"
#include "engine/mesh/mesh_assembly.h"
#include "engine/platform/process.h"

#include <meshoptimizer.h>

#include <unordered_map>

namespace diorama {

namespace {

constexpr std::size_t minTriangles = 24;

struct Simplified {
    std::vector<std::uint32_t> indices;
    std::vector<MeshPart> parts;
    /// As a share of the mesh's size.
    float error = 0;
};

double surfaceArea(const MeshArrays& mesh) {
    double area = 0;
    for (const MeshPart& part : mesh.parts) {
        for (std::uint32_t i = 0; i < part.primitiveCount(); ++i) {
            const glm::uvec3 corner = mesh.corners(part, i);
            area += length(cross(mesh.positions[corner.y] - mesh.positions[corner.x],
                                 mesh.positions[corner.z] - mesh.positions[corner.x])) /
                    2;
        }
    }
    return area;
}

/// Collapsing edges keeps seams and colours, but stalls on a mesh that is all seams. Clustering never stalls.
Simplified simplified(const MeshData& mesh, double share, bool cluster) {
    Simplified result;
    for (const MeshPart& part : mesh.parts) {
        std::vector<std::uint32_t> source;
        for (std::uint32_t i = 0; i < part.primitiveCount(); ++i) {
            const glm::uvec3 corner = mesh.corners(part, i);
            source.insert(source.end(), {corner.x, corner.y, corner.z});
        }
        std::vector<std::uint32_t> kept(source.size());
        const std::size_t target =
            3 * std::min<std::size_t>(part.primitiveCount(), std::max(4L, std::lround(share * part.primitiveCount())));
        const float* positions = &mesh.positions.front().x;
        float error = 0;
        kept.resize(cluster ? meshopt_simplifySloppy(kept.data(), source.data(), source.size(), positions,
                                                     mesh.positions.size(), sizeof(glm::vec3), target, 1, &error)
                            : meshopt_simplify(kept.data(), source.data(), source.size(), positions,
                                               mesh.positions.size(), sizeof(glm::vec3), target, 1,
                                               mesh.parts.size() > 1 ? meshopt_SimplifyLockBorder : 0, &error));
        result.parts.push_back({Primitive::Triangles, static_cast<std::uint32_t>(result.indices.size()),
                                static_cast<std::uint32_t>(kept.size())});
        result.indices.insert(result.indices.end(), kept.begin(), kept.end());
        result.error = std::max(result.error, error);
    }
    return result;
}

/// A coarse triangle is a chord of the curved surface that it stands for, so a simplified ball is smaller than the real
/// one. This moves each corner outwards by the mean gap over the triangles around it, but by no more than `limit`. The
/// gap follows from how the normals turn along the edges, so whatever is flat stays where it is.
void restoreVolume(MeshArrays& mesh, float limit) {
    if (mesh.normals.empty()) {
        return;
    }

    // Vertices at one place move together, or seams would open.
    struct Shift {
        glm::vec3 sum{0};
        float weight = 0;
    };
    std::unordered_map<std::array<float, 3>, Shift, ArrayHash> shifts;
    const auto shiftAt = [&](const glm::vec3& place) -> Shift& {
        // Adding zero turns -0 into 0, which has other bits.
        return shifts[{place.x + 0.0F, place.y + 0.0F, place.z + 0.0F}];
    };

    for (std::size_t first = 0; first + 2 < mesh.indices.size(); first += 3) {
        const auto corners = std::span(mesh.indices).subspan(first, 3);

        // The middle of an arc lies (nb - na) . (b - a) / 8 above its chord. A parabolic patch lies above its triangle
        // by the mean of that over the three edges.
        float gap = 0;
        for (std::size_t i = 0; i < 3; ++i) {
            const std::uint32_t a = corners[i];
            const std::uint32_t b = corners[(i + 1) % 3];
            gap += dot(mesh.normals[b] - mesh.normals[a], mesh.positions[b] - mesh.positions[a]) / 8 / 3;
        }

        const glm::vec3& origin = mesh.positions[corners[0]];
        const float weight = length(cross(mesh.positions[corners[1]] - origin, mesh.positions[corners[2]] - origin));
        for (const std::uint32_t corner : corners) {
            Shift& shift = shiftAt(mesh.positions[corner]);
            shift.sum += mesh.normals[corner] * (weight * std::clamp(gap, -limit, limit));
            shift.weight += weight;
        }
    }

    for (glm::vec3& position : mesh.positions) {
        if (const Shift& shift = shiftAt(position); shift.weight > 0) {
            position += shift.sum / shift.weight;
        }
    }
}

} // namespace

std::vector<DetailLevel> buildDetailLevels(const MeshData& mesh) {
    std::vector<DetailLevel> levels;
    if (mesh.triangleCount() < minTriangles ||
        std::ranges::any_of(mesh.parts, [](const MeshPart& part) { return cornerCount(part.primitive) < 3; })) {
        return levels;
    }
    const double size = maxComponent(mesh.box().size());
    const double area = surfaceArea(mesh);
    auto triangles = static_cast<double>(mesh.triangleCount());
    for (double share = 0.5; triangles > 8 && share * static_cast<double>(mesh.triangleCount()) > 2; share /= 2) {
        Simplified level = simplified(mesh, share, false);
        const auto isFewer = [&] {
            return !level.indices.empty() && static_cast<double>(level.indices.size()) / 3 < 0.7 * triangles;
        };
        const bool clustered = !isFewer();
        if (clustered) {
            level = simplified(mesh, share, true);
        }
        if (!isFewer()) {
            continue;
        }
        triangles = static_cast<double>(level.indices.size()) / 3;
        // Shape is not all that vertices carry: light, colour and texture stray too, in step with the triangles' size.
        // Clustering mixes those up, so it has to wait until triangles are smaller still.
        const double shading = 1 / std::sqrt(triangles) / (clustered ? 3 : 12);
        MeshArrays arrays = mesh;
        arrays.indices = std::move(level.indices);
        arrays.parts = std::move(level.parts);
        arrays.generatedNormals = false;
        weld(arrays);
        // The simplifier's error is an average, which misses how much a very coarse version has shrunk.
        const double shrinkage = 1.4 * (std::sqrt(area) - std::sqrt(surfaceArea(arrays)));
        restoreVolume(arrays, static_cast<float>(std::max(shrinkage, 0.0) / 2));

        // A copy, to shed the capacity of the original's arrays.
        levels.push_back(
            {std::make_shared<const MeshData>(MeshArrays(arrays)),
             std::max({size * level.error, shrinkage, size * shading, levels.empty() ? 0 : levels.back().error})});
    }
    return levels;
}

DetailCache::DetailCache() : m_thread([this](const std::stop_token& stop) { work(stop); }) {}

DetailCache::Levels DetailCache::levelsOf(const MeshHandle& mesh) {
    if (mesh->triangleCount() < minTriangles) {
        return nullptr;
    }
    const std::scoped_lock lock(m_mutex);
    m_levels.collectIfGrown();
    if (const Levels* known = m_levels.find(mesh)) {
        return *known;
    }

    Levels& levels = m_levels.store(mesh, nullptr);
    // A level of few, small meshes has many instances of each. Building here is quicker than one frame without.
    if (m_levels.size() <= 32 && mesh->triangleCount() <= 5000) {
        levels = std::make_shared<const std::vector<DetailLevel>>(buildDetailLevels(*mesh));
    } else {
        m_queue.push_back(mesh);
        m_changed.notify_all();
    }
    return levels;
}

void DetailCache::wait() {
    std::unique_lock lock(m_mutex);
    m_changed.wait(lock, [this] { return m_queue.empty(); });
}

void DetailCache::collect() {
    const std::scoped_lock lock(m_mutex);
    m_levels.collect();
}

void DetailCache::work(const std::stop_token& stop) {
    lowerThreadPriority();
    std::unique_lock lock(m_mutex);
    while (m_changed.wait(lock, stop, [this] { return !m_queue.empty(); }) && !stop.stop_requested()) {
        if (const MeshHandle mesh = m_queue.front().lock()) {
            lock.unlock();
            const auto levels = std::make_shared<std::vector<DetailLevel>>();
            try {
                *levels = buildDetailLevels(*mesh);
            } catch (const std::bad_alloc&) {
                // The mesh is then drawn in full at any distance.
                levels->clear();
            }
            lock.lock();
            m_levels.store(mesh, levels);
        }
        m_queue.pop_front();
        m_changed.notify_all();
    }
}

} // namespace diorama
