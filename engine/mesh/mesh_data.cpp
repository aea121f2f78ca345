#include "engine/mesh/mesh_data.h"

#include "engine/core/hash.h"
#include "engine/mesh/edge_lines.h"

#include <algorithm>

namespace diorama {
namespace {

template <class T>
Result<> checkAttribute(std::string_view name, const std::vector<T>& values, std::size_t vertexCount) {
    if (!values.empty() && values.size() != vertexCount) {
        return fail("{}: there are {} for {} positions", name, values.size(), vertexCount);
    }

    const std::span numbers(reinterpret_cast<const float*>(values.data()), values.size() * sizeof(T) / sizeof(float));
    const auto bad = std::ranges::find_if(numbers, [](float number) { return !std::isfinite(number); });
    if (bad != numbers.end()) {
        return fail("{}: number {} is not finite", name, bad - numbers.begin() + 1);
    }
    return {};
}

template <class T>
std::string hashOf(const std::vector<T>& values) {
    return contentHash({reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T)});
}

/// Joins the hashes of all the arrays, and a description of the parts, into one text.
std::string digestOf(const MeshArrays& mesh) {
    std::string digest = hashOf(mesh.positions);
    digest += mesh.generatedNormals ? "generated" : hashOf(mesh.normals);
    digest += hashOf(mesh.colors) + hashOf(mesh.sizes) + hashOf(mesh.indices);
    for (const auto& set : mesh.uvs) {
        digest += hashOf(set);
    }

    if (!mesh.joints.empty()) {
        digest += hashOf(mesh.joints) + hashOf(mesh.weights);
    }
    for (const auto* targets : {&mesh.morphPositions, &mesh.morphNormals}) {
        for (const auto& offsets : *targets) {
            digest += hashOf(offsets);
        }
    }

    for (const MeshPart& part : mesh.parts) {
        digest += fmt::format(";{},{},{}", static_cast<int>(part.primitive), part.first, part.count);
    }
    return digest;
}

} // namespace

int cornerCount(Primitive primitive) {
    if (primitive == Primitive::Triangles || primitive == Primitive::TriangleStrip) {
        return 3;
    }
    if (primitive == Primitive::Points || primitive == Primitive::Particles) {
        return 1;
    }
    return 2;
}

std::uint32_t MeshPart::primitiveCount() const {
    const auto corners = static_cast<std::uint32_t>(cornerCount(primitive));
    if (count < corners) {
        return 0;
    }

    if (primitive == Primitive::TriangleStrip || primitive == Primitive::LineStrip) {
        return count - corners + 1;
    }
    if (primitive == Primitive::LineLoop) {
        return count;
    }
    return count / corners;
}

MeshPart MeshPart::limitedTo(std::optional<int> active) const {
    if (!active || cornerCount(primitive) == 3) {
        return *this;
    }
    return {primitive, first, std::min(count, static_cast<std::uint32_t>(*active))};
}

glm::uvec3 MeshArrays::corners(const MeshPart& part, std::uint32_t index) const {
    const auto at = [&](std::uint32_t offset) { return vertexOf(part.first + offset); };
    switch (part.primitive) {
    case Primitive::Triangles:
        return {at(3 * index), at(3 * index + 1), at(3 * index + 2)};
    case Primitive::TriangleStrip:
        // Every second triangle of a strip swaps two corners, so that all of them wind the same way.
        return {at(index + index % 2), at(index + 1 - index % 2), at(index + 2)};
    case Primitive::Lines:
        return {at(2 * index), at(2 * index + 1), 0};
    case Primitive::LineStrip:
    case Primitive::LineLoop:
        return {at(index), at((index + 1) % part.count), 0};
    case Primitive::Points:
    case Primitive::Particles:
        break;
    }
    return {at(index), 0, 0};
}

Result<> MeshArrays::validate() const {
    const std::size_t count = positions.size();
    DIORAMA_TRY(checkAttribute("positions", positions, count));
    DIORAMA_TRY(checkAttribute("normals", normals, count));
    DIORAMA_TRY(checkAttribute("colors", colors, count));
    DIORAMA_TRY(checkAttribute("sizes", sizes, count));
    DIORAMA_TRY(checkAttribute("joints", joints, count));
    DIORAMA_TRY(checkAttribute("weights", weights, count));
    for (const auto* targets : {&morphPositions, &morphNormals}) {
        for (const auto& offsets : *targets) {
            DIORAMA_TRY(checkAttribute("morph targets", offsets, count));
        }
    }

    if (uvs.size() > maxUvSets) {
        return fail("uvs: there are {} sets, and at most {} are allowed", uvs.size(), maxUvSets);
    }
    for (const auto& set : uvs) {
        DIORAMA_TRY(checkAttribute("uvs", set, count));
    }

    for (const std::uint32_t index : indices) {
        if (index >= count) {
            return fail("indices: index {} is out of range for {} vertices", index, count);
        }
    }

    for (const MeshPart& part : parts) {
        if (part.primitive == Primitive::Particles && !indices.empty()) {
            return fail("indices: particles cannot have them");
        }
        if (std::uint64_t{part.first} + part.count > elementCount()) {
            return fail("parts: a part of {} from {} is out of range for {} elements", part.count, part.first,
                        elementCount());
        }
    }
    return {};
}

std::vector<glm::vec3> areaWeightedNormals(const MeshArrays& mesh) {
    std::vector<Vec3> sums(mesh.positions.size(), Vec3(0));
    mesh.forEachTriangle([&](const glm::uvec3& corners) {
        // The cross product's length is twice the area, which is the weight wanted.
        const Vec3 origin(mesh.positions[corners.x]);
        const Vec3 weighted = cross(Vec3(mesh.positions[corners.y]) - origin, Vec3(mesh.positions[corners.z]) - origin);
        for (int k = 0; k < 3; ++k) {
            sums[corners[k]] += weighted;
        }
    });

    std::vector<glm::vec3> normals(sums.size());
    std::ranges::transform(sums, normals.begin(),
                           [](const Vec3& sum) { return glm::vec3(normalizeOr(sum, {0, 1, 0})); });
    return normals;
}

MeshData::MeshData(MeshArrays arrays) : MeshArrays(std::move(arrays)), m_box(Box::fit(positions)) {
    if (parts.empty()) {
        parts.push_back({Primitive::Triangles, 0, elementCount()});
    }
    if (generatedNormals) {
        normals = areaWeightedNormals(*this);
    }

    const bool hasParticles = std::ranges::find(parts, Primitive::Particles, &MeshPart::primitive) != parts.end();
    if (hasParticles) {
        // Particles without sizes have a side of 1.
        m_largestSize = sizes.empty() ? 1 : 0;
        for (const float size : sizes) {
            m_largestSize = std::max(m_largestSize, std::abs(size));
        }
    }
}

Bound MeshData::bound(BoundKind kind) const {
    if (kind == BoundKind::Box) {
        return Bound(m_box);
    }

    std::call_once(m_boundsOnce, [&] {
        m_sphere = Sphere::fit(positions);
        m_orientedBox = OrientedBox::fit(positions);
    });
    return kind == BoundKind::Sphere ? Bound(m_sphere) : Bound(m_orientedBox);
}

std::size_t MeshData::triangleCount() const {
    std::size_t count = 0;
    for (const MeshPart& part : parts) {
        if (cornerCount(part.primitive) == 3) {
            count += part.primitiveCount();
        }
    }
    return count;
}

const MeshTopology& MeshData::topology() const {
    std::call_once(m_topologyOnce, [&] { m_topology = MeshTopology(*this); });
    return m_topology;
}

const MeshHandle& MeshData::edges() const {
    std::call_once(m_edgesOnce, [&] { m_edges = std::make_shared<const MeshData>(edgeLinesOf(*this)); });
    return m_edges;
}

const std::string& MeshData::contentName() const {
    std::call_once(m_contentNameOnce, [&] { m_contentName = contentHash(digestOf(*this)); });
    return m_contentName;
}

const MeshHandle& emptyMesh() {
    static const MeshHandle empty = std::make_shared<const MeshData>(MeshArrays{});
    return empty;
}

} // namespace diorama
