#include "engine/gl/gpu_cache.h"

namespace diorama {
namespace {

GpuMesh upload(const MeshData& data) {
    GpuMesh mesh{GlHandle::buffer(), GlHandle::buffer()};

    // Lay the arrays out first, since the buffer is allocated at its full size.
    std::vector<std::span<const std::byte>> arrays;
    std::size_t total = 0;
    const auto place = [&](const auto& values) {
        const std::size_t start = total;
        arrays.push_back(std::as_bytes(std::span(values)));
        total += arrays.back().size();
        return values.empty() ? GpuMesh::Offset() : start;
    };
    mesh.positions = place(data.positions);
    mesh.normals = place(data.normals);
    mesh.colors = place(data.colors);
    mesh.sizes = place(data.sizes);
    std::ranges::transform(data.uvs, mesh.uvs.begin(), place);

    // Binding to the copy target leaves the state of the bound vertex array alone.
    glBindBuffer(GL_COPY_WRITE_BUFFER, mesh.vertices.name());
    glBufferData(GL_COPY_WRITE_BUFFER, static_cast<GLsizeiptr>(total), nullptr, GL_STATIC_DRAW);
    GLintptr offset = 0;
    for (const std::span<const std::byte> array : arrays) {
        glBufferSubData(GL_COPY_WRITE_BUFFER, offset, std::ssize(array), array.data());
        offset += std::ssize(array);
    }

    glBindBuffer(GL_COPY_WRITE_BUFFER, mesh.indices.name());
    glBufferData(GL_COPY_WRITE_BUFFER, std::ssize(std::as_bytes(std::span(data.indices))), data.indices.data(),
                 GL_STATIC_DRAW);
    return mesh;
}

} // namespace

const GpuMesh* GpuCache::mesh(const MeshHandle& data) {
    if (const GpuMesh* cached = m_meshes.find(data)) {
        return cached;
    }

    GpuMesh copy = upload(*data);
    if (!m_device.check(fmt::format("a mesh of {} vertices", data->positions.size()))) {
        return nullptr;
    }
    m_fence.noteUpload();
    return &m_meshes.store(data, std::move(copy));
}

void GpuCache::collect() {
    m_meshes.collect();
    m_textures.collect();
}

} // namespace diorama
