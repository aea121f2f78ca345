#pragma once

#include "engine/core/derived_cache.h"
#include "engine/mesh/mesh_data.h"

#include <condition_variable>
#include <deque>
#include <thread>

namespace diorama {

struct DetailLevel {
    /// With the same parts as the original, though one may be empty.
    MeshHandle mesh;
    /// How far it may stray from the original, in the mesh's units.
    double error = 0;
};

/// Ever coarser versions of a mesh of triangles, each with about half the triangles before. None for a mesh that
/// is simple already.
std::vector<DetailLevel> buildDetailLevels(const MeshData& mesh);

/// Builds levels of detail on a thread of its own, for the meshes that are asked about.
class DetailCache {
public:
    DetailCache();

    using Levels = std::shared_ptr<const std::vector<DetailLevel>>;
    /// Null until they are built.
    Levels levelsOf(const MeshHandle& mesh);
    /// Returns once all that was asked for is built.
    void wait();
    /// Frees the levels of meshes that are gone. It also happens by itself, as the cache grows.
    void collect();

private:
    void work(const std::stop_token& stop);

    std::mutex m_mutex;
    std::condition_variable_any m_changed;
    DerivedCache<MeshData, Levels> m_levels;
    /// The front is being built.
    std::deque<std::weak_ptr<const MeshData>> m_queue;
    std::jthread m_thread;
};

} // namespace diorama
