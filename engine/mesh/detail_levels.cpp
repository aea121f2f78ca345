#include "engine/mesh/detail_levels.h"

#include "engine/core/hash.h"
#include "engine/mesh/mesh_assembly.h"
#include "engine/platform/process.h"

#include <meshoptimizer.h>

#include <unordered_map>

namespace diorama {

namespace {

/// A mesh with fewer triangles gets no levels of detail.
constexpr std::size_t minTriangles = 24;
/// No level follows one that has this few triangles.
constexpr double coarsestTriangles = 8;
/// A level is worth keeping only if it has less than this share of the triangles of the one before.
constexpr double maxShareOfLastLevel = 0.7;
/// No part is asked to become simpler than a tetrahedron.
constexpr long minPartTriangles = 4;

// While the cache holds no more meshes than this, one of no more triangles than this gets its levels without waiting.
constexpr std::size_t maxMeshesBuiltAtOnce = 32;
constexpr std::size_t maxTrianglesBuiltAtOnce = 5000;

enum class Simplifier : std::uint8_t {
    /// It keeps seams and colours, but stalls on a mesh that is all seams.
    EdgeCollapse,
    /// It never stalls, but mixes up the attributes of vertices.
    VertexClustering,
};

struct Simplified {
    std::vector<std::uint32_t> indices;
    std::vector<MeshPart> parts;
    Simplifier simplifier = Simplifier::EdgeCollapse;
    /// The error is a share of the mesh's size.
    float error = 0;

    [[nodiscard]] double triangleCount() const { return static_cast<double>(indices.size()) / 3; }
    [[nodiscard]] bool improvesOn(double lastTriangles) const {
        return !indices.empty() && triangleCount() < maxShareOfLastLevel * lastTriangles;
    }
};

double surfaceArea(const MeshArrays& mesh) {
    double area = 0;
    mesh.forEachTriangle([&](const glm::uvec3& corners) {
        const glm::vec3& origin = mesh.positions[corners.x];
        area += length(cross(mesh.positions[corners.y] - origin, mesh.positions[corners.z] - origin)) / 2;
    });
    return area;
}

/// Returns three indices for each triangle of a part, whether that is a list or a strip.
std::vector<std::uint32_t> triangleListOf(const MeshData& mesh, const MeshPart& part) {
    std::vector<std::uint32_t> indices;
    for (std::uint32_t i = 0; i < part.primitiveCount(); ++i) {
        const glm::uvec3 corners = mesh.corners(part, i);
        indices.insert(indices.end(), {corners.x, corners.y, corners.z});
    }
    return indices;
}

/// Has meshoptimizer reduce each part to about `share` of its triangles.
Simplified simplified(const MeshData& mesh, double share, Simplifier simplifier) {
    // An error of the mesh's whole size is allowed, so only the count of triangles stops the simplifier.
    constexpr float maxError = 1;
    // Parts are simplified one by one, so their borders must stay, or cracks would open between them.
    const unsigned options = mesh.parts.size() > 1 ? meshopt_SimplifyLockBorder : 0;
    const float* positions = &mesh.positions.front().x;

    Simplified result{.simplifier = simplifier};
    for (const MeshPart& part : mesh.parts) {
        const std::vector<std::uint32_t> source = triangleListOf(mesh, part);
        const long wantedTriangles = std::max(minPartTriangles, std::lround(share * part.primitiveCount()));
        const std::size_t wantedIndices = 3 * std::min<std::size_t>(part.primitiveCount(), wantedTriangles);

        std::vector<std::uint32_t> kept(source.size());
        float error = 0;
        if (simplifier == Simplifier::VertexClustering) {
            kept.resize(meshopt_simplifySloppy(kept.data(), source.data(), source.size(), positions,
                                               mesh.positions.size(), sizeof(glm::vec3), wantedIndices, maxError,
                                               &error));
        } else {
            kept.resize(meshopt_simplify(kept.data(), source.data(), source.size(), positions, mesh.positions.size(),
                                         sizeof(glm::vec3), wantedIndices, maxError, options, &error));
        }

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

/// Makes a mesh of the simplified triangles, and estimates its error. `originalArea` is the original's surface area.
DetailLevel detailLevelOf(const MeshData& original, double originalArea, Simplified level) {
    const double size = maxComponent(original.box().size());
    const double shapeError = size * level.error;

    // Shape is not all that vertices carry: light, colour and texture stray too, in step with the triangles' size.
    // Clustering mixes those up, so it has to wait until triangles are smaller still.
    const double triangleSize = 1 / std::sqrt(level.triangleCount());
    const double leniency = level.simplifier == Simplifier::VertexClustering ? 3 : 12;
    const double shadingError = size * (triangleSize / leniency);

    MeshArrays arrays = original;
    arrays.indices = std::move(level.indices);
    arrays.parts = std::move(level.parts);
    arrays.generatedNormals = false;
    weld(arrays);

    // The simplifier's error is an average, which misses how much a very coarse version has shrunk.
    const double shrinkage = 1.4 * (std::sqrt(originalArea) - std::sqrt(surfaceArea(arrays)));
    restoreVolume(arrays, static_cast<float>(std::max(shrinkage, 0.0) / 2));

    // The arrays are copied, to shed the capacity of the original's.
    return {std::make_shared<const MeshData>(MeshArrays(arrays)), std::max({shapeError, shrinkage, shadingError})};
}

} // namespace

std::vector<DetailLevel> buildDetailLevels(const MeshData& mesh) {
    const auto isTriangles = [](const MeshPart& part) { return cornerCount(part.primitive) == 3; };
    if (mesh.triangleCount() < minTriangles || !std::ranges::all_of(mesh.parts, isTriangles)) {
        return {};
    }

    const double area = surfaceArea(mesh);
    const auto originalTriangles = static_cast<double>(mesh.triangleCount());

    std::vector<DetailLevel> levels;
    double lastTriangles = originalTriangles;
    double lastError = 0;
    for (double share = 0.5; lastTriangles > coarsestTriangles && share * originalTriangles > 2; share /= 2) {
        Simplified candidate = simplified(mesh, share, Simplifier::EdgeCollapse);
        if (!candidate.improvesOn(lastTriangles)) {
            candidate = simplified(mesh, share, Simplifier::VertexClustering);
        }
        if (!candidate.improvesOn(lastTriangles)) {
            continue;
        }
        lastTriangles = candidate.triangleCount();

        // A coarser level never claims a smaller error than a finer one.
        DetailLevel& level = levels.emplace_back(detailLevelOf(mesh, area, std::move(candidate)));
        level.error = std::max(level.error, lastError);
        lastError = level.error;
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

    // A scene of few, small meshes has many instances of each. Building here is quicker than one frame without levels.
    Levels& levels = m_levels.store(mesh, nullptr);
    if (m_levels.size() <= maxMeshesBuiltAtOnce && mesh->triangleCount() <= maxTrianglesBuiltAtOnce) {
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
            if (mesh->triangleCount() >= largeMeshTriangles) {
                m_levels.collect();
            }

            // Frames go on asking while this builds.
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
