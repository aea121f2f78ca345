#pragma once

#include "engine/core/derived_cache.h"
#include "engine/mesh/mesh_data.h"

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

namespace diorama {

/// A simplified version of a mesh.
struct DetailLevel {
    /// It has the same parts as the original, though some may be empty.
    MeshHandle mesh;
    /// How far it may stray from the original, in the mesh's units.
    double error = 0;
};

/// Returns ever coarser versions of a mesh of triangles, each with about half the triangles of the one before. There
/// are none for a mesh that is simple already.
std::vector<DetailLevel> buildDetailLevels(const MeshData& mesh);

/// Builds levels of detail on a thread of its own, for the meshes that are asked about.
class DetailCache {
public:
    DetailCache();

    using Levels = std::shared_ptr<const std::vector<DetailLevel>>;
    /// Returns null until the levels are built, and always for a mesh that is too simple to need any.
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
    /// A mesh stays at the front until its levels are built, so an empty queue means that all work is done.
    std::deque<std::weak_ptr<const MeshData>> m_queue;
    std::jthread m_thread;
};

} // namespace diorama
