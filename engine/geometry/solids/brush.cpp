#include "engine/geometry/solids/brush.h"

#include "engine/reflect/type_builder.h"

namespace diorama {

namespace {

void addFacet(MeshArrays& mesh, const Facet& facet, const Affine& toTexture) {
    const auto first = static_cast<std::uint32_t>(mesh.positions.size());
    // Whole repeats change nothing, and far from the origin they would use up a float.
    const Vec2 start = floor(facet.uvOf(facet.centre(), toTexture));
    for (std::uint32_t i = 0; i < facet.corners.size(); ++i) {
        mesh.positions.emplace_back(facet.corners[i]);
        mesh.normals.emplace_back(facet.normal());
        mesh.uvs[0].emplace_back(clamp(facet.uvOf(facet.corners[i], toTexture) - start, -1e12, 1e12));
        if (i >= 2) {
            mesh.indices.insert(mesh.indices.end(), {first, first + i - 1, first + i});
        }
    }
}

struct AnySolid final : Solid {
    [[nodiscard]] Result<std::vector<Polyhedron>> build() const override { return {}; }
};

} // namespace

const Type& Solid::solidType() {
    static const Type type = TypeBuilder<Solid, AnySolid>("solid", "Solid", &baseType())
                                 .add("textureLock", &Solid::textureLock, {.invalidates = Invalidation::Bound})
                                 .build();
    return type;
}

void Solid::refresh() {
    m_pieces = build();
    m_data.reset();
}

void Solid::followWorld() {
    if (m_alignedTo != toTexture()) {
        m_data.reset();
    }
}

const MeshHandle& Solid::restData() const {
    if (m_data || !m_pieces) {
        return m_data ? m_data : emptyMesh();
    }
    m_alignedTo = toTexture();
    MeshArrays arrays;
    arrays.uvs.resize(1);
    arrays.parts.resize(partCount());
    for (const Polyhedron& piece : *m_pieces) {
        for (const Facet& facet : piece) {
            MeshPart& part = arrays.parts[partCount() > 1 ? facet.index : 0];
            part.first = static_cast<std::uint32_t>(arrays.indices.size()) - part.count;
            addFacet(arrays, facet, m_alignedTo);
            part.count = static_cast<std::uint32_t>(arrays.indices.size()) - part.first;
        }
    }
    return m_data = std::make_shared<const MeshData>(std::move(arrays));
}

Result<std::vector<Polyhedron>> Solid::pieces() const {
    Result<std::vector<Polyhedron>> dressed = m_pieces;
    for (Polyhedron& piece : dressed ? std::span(*dressed) : std::span<Polyhedron>()) {
        for (Facet& facet : piece) {
            const std::size_t part = partCount() > 1 ? facet.index : 0;
            facet.surface = part < surfaces.size() ? surfaces[part].id : Id();
        }
    }
    return dressed;
}

Affine Solid::toTexture() const {
    return textureLock ? Affine(Mat3((*textureLock)[0], (*textureLock)[1], (*textureLock)[2]), (*textureLock)[3])
                       : world();
}

const Type& Brush::staticType() {
    static const Type type =
        TypeBuilder<Brush>("brush", "Brush", &solidType())
            .add("faces", &Brush::faces, {.maxItems = maxBrushFaces, .invalidates = Invalidation::Bound})
            .build();
    return type;
}

void Brush::setShape(const Polyhedron& shape) {
    faces.assign(shape.begin(), shape.end());
    surfaces.clear();
    std::ranges::transform(shape, std::back_inserter(surfaces),
                           [](const Facet& facet) { return Reference{facet.surface}; });
    while (!surfaces.empty() && !surfaces.back().id) {
        surfaces.pop_back();
    }
}

Result<std::vector<Polyhedron>> Brush::build() const {
    std::vector<Facet> facets;
    std::ranges::transform(faces, std::back_inserter(facets), [](const BrushFace& face) { return Facet{face}; });
    return makeConvex(facets).map([](const Polyhedron& shape) { return std::vector<Polyhedron>(1, shape); });
}

} // namespace diorama
