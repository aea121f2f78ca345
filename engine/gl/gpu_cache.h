#pragma once

#include "engine/core/derived_cache.h"
#include "engine/gl/gl_handle.h"
#include "engine/gl/texture_cache.h"
#include "engine/mesh/mesh_data.h"
#include "engine/scene/materials/image.h"
#include "engine/scene/materials/texture_layer.h"

namespace diorama {

/// A mesh on the GPU. Its vertex attributes are not interleaved: their arrays lie one after another in one buffer.
struct GpuMesh {
    /// A byte offset into `vertices`. It is unset for an array that the mesh lacks.
    using Offset = std::optional<std::size_t>;

    GlHandle vertices;
    GlHandle indices;
    Offset positions;
    Offset normals;
    Offset colors;
    Offset sizes;
    std::array<Offset, maxUvSets> uvs;
};

/// The meshes and textures on the GPU, which contexts share. The scene knows nothing of it: entries are made on first
/// use and found by the address of immutable data, so a new cache simply fills again after a context is lost.
class GpuCache {
public:
    /// Uploads a mesh on its first use. The result is null if the device has no room for it.
    const GpuMesh* mesh(const MeshHandle& data);
    /// Meshes and textures may be asked for only during a turn at this fence.
    [[nodiscard]] UploadFence& fence() { return m_fence; }
    [[nodiscard]] Device& device() { return m_device; }
    [[nodiscard]] TextureCache& textures() { return m_textures; }

    /// Frees the meshes and textures whose data is gone.
    void collect();

    [[nodiscard]] std::size_t meshCount() const { return m_meshes.size(); }

private:
    Device m_device;
    UploadFence m_fence;
    DerivedCache<MeshData, GpuMesh> m_meshes;
    TextureCache m_textures{m_device, m_fence};
};

} // namespace diorama
