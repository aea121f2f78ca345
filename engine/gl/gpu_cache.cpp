#include "engine/gl/gpu_cache.h"

namespace diorama {
namespace {

GpuMesh upload(const MeshData& data) {
    GpuMesh mesh{GlHandle::buffer(), GlHandle::buffer()};
    std::vector<std::span<const std::byte>> arrays;
    std::size_t total = 0;
    const auto place = [&](const auto& values) {
        arrays.push_back(std::as_bytes(std::span(values)));
        const std::size_t offset = std::exchange(total, total + arrays.back().size());
        return values.empty() ? GpuMesh::Offset() : offset;
    };
    mesh.positions = place(data.positions);
    mesh.normals = place(data.normals);
    mesh.colors = place(data.colors);
    mesh.sizes = place(data.sizes);
    std::ranges::transform(data.uvs, mesh.uvs.begin(), place);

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

/// Every second pixel of every second row.
Bitmap halved(const Bitmap& bitmap) {
    Bitmap half{(bitmap.width + 1) / 2, (bitmap.height + 1) / 2, bitmap.hasAlpha};
    for (std::ptrdiff_t y = 0; y < bitmap.height; y += 2) {
        for (std::ptrdiff_t x = 0; x < bitmap.width; x += 2) {
            std::copy_n(bitmap.pixels.begin() + 4 * (y * bitmap.width + x), 4, std::back_inserter(half.pixels));
        }
    }
    return half;
}

/// The top row goes in first, which puts v = 0 at the top of the image.
GlHandle upload(const Bitmap& bitmap) {
    if (std::max(bitmap.width, bitmap.height) > glInteger(GL_MAX_TEXTURE_SIZE)) {
        return upload(halved(bitmap));
    }
    GlHandle texture = GlHandle::texture();
    glBindTexture(GL_TEXTURE_2D, texture.name());
    glTexImage2D(GL_TEXTURE_2D, 0, bitmap.hasAlpha ? GL_RGBA8 : GL_RGB8, bitmap.width, bitmap.height, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, bitmap.pixels.data());
    glGenerateMipmap(GL_TEXTURE_2D);
    return texture;
}

/// An expired entry is a leftover from other data that once had the same address.
template <class Table, class Data>
const auto& findOrUpload(Table& table, const std::shared_ptr<const Data>& data) {
    auto& [source, copy] = table[data.get()];
    if (source.expired()) {
        source = data;
        copy = upload(*data);
    }
    return copy;
}

} // namespace

const GpuMesh& GpuCache::mesh(const MeshHandle& data) {
    return findOrUpload(m_meshes, data);
}

GLuint GpuCache::texture(const std::shared_ptr<const Bitmap>& bitmap) {
    return findOrUpload(m_textures, bitmap).name();
}

void GpuCache::collect() {
    const auto isOrphan = [](const auto& entry) { return entry.second.first.expired(); };
    std::erase_if(m_meshes, isOrphan);
    std::erase_if(m_textures, isOrphan);
}

} // namespace diorama
