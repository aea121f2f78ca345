#include "engine/geometry/solids/brush.h"

#include "engine/reflect/type_builder.h"

namespace diorama {

namespace {

/// Adds a facet as a fan of triangles.
void addFacet(MeshArrays& mesh, const Facet& facet, const Affine& toTexture) {
    // A texture coordinate must stay finite as a float.
    constexpr double maxUv = 1e12;

    // Whole repeats change nothing, and far from the origin they would use up a float's precision.
    const Vec2 wholeRepeats = floor(facet.uvOf(facet.centre(), toTexture));

    const auto first = static_cast<std::uint32_t>(mesh.positions.size());
    for (std::uint32_t i = 0; i < facet.corners.size(); ++i) {
        mesh.positions.emplace_back(facet.corners[i]);
        mesh.normals.emplace_back(facet.normal());
        mesh.uvs[0].emplace_back(clamp(facet.uvOf(facet.corners[i], toTexture) - wholeRepeats, -maxUv, maxUv));
        if (i >= 2) {
            mesh.indices.insert(mesh.indices.end(), {first, first + i - 1, first + i});
        }
    }
}

/// Stands in for the abstract Solid, since describing a type takes an object to read the defaults from.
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
    if (m_data) {
        return m_data;
    }
    if (!m_pieces) {
        return emptyMesh();
    }

    m_alignedTo = toTexture();
    MeshArrays arrays;
    arrays.uvs.resize(1);
    arrays.parts.resize(partCount());
    for (const Polyhedron& piece : *m_pieces) {
        for (const Facet& facet : piece) {
            // The facets of one part come one after another, so the part's run of indices grows at its end.
            MeshPart& part = arrays.parts[partOf(facet)];
            part.first = static_cast<std::uint32_t>(arrays.indices.size()) - part.count;
            addFacet(arrays, facet, m_alignedTo);
            part.count = static_cast<std::uint32_t>(arrays.indices.size()) - part.first;
        }
    }

    m_data = std::make_shared<const MeshData>(std::move(arrays));
    return m_data;
}

Result<std::vector<Polyhedron>> Solid::pieces() const {
    DIORAMA_TRY(m_pieces);

    std::vector<Polyhedron> withSurfaces = *m_pieces;
    for (Polyhedron& piece : withSurfaces) {
        for (Facet& facet : piece) {
            const std::size_t part = partOf(facet);
            facet.surface = part < surfaces.size() ? surfaces[part].id : Id();
        }
    }
    return withSurfaces;
}

Affine Solid::toTexture() const {
    if (!textureLock) {
        return world();
    }

    const auto& [xAxis, yAxis, zAxis, lockedOrigin] = *textureLock;
    return {Mat3(xAxis, yAxis, zAxis), lockedOrigin};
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

    // A part beyond the end of the list has no surface, so the list need not say so.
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
