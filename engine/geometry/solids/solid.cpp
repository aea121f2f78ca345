#include "engine/geometry/solids/solid.h"

#include "engine/geometry/skin/skin.h"
#include "engine/geometry/solids/smooth_normals.h"
#include "engine/reflect/type_builder.h"

namespace diorama {

namespace {

/// Adds a facet as a fan of triangles.
void addFacet(MeshArrays& mesh, const Facet& facet, const BrushFace& alignment, const Affine& toTexture,
              const SmoothNormals& normals) {
    // A texture coordinate must stay finite as a float.
    constexpr double maxUv = 1e12;

    // Whole repeats change nothing, and far from the origin they would use up a float's precision.
    const Vec2 wholeRepeats = floor(alignment.uvOf(facet.centre(), toTexture));

    const auto first = static_cast<std::uint32_t>(mesh.positions.size());
    for (std::uint32_t i = 0; i < facet.corners.size(); ++i) {
        const Vec3& corner = facet.corners[i];
        mesh.positions.emplace_back(corner);
        mesh.normals.emplace_back(normals.at(facet, corner));
        mesh.uvs[0].emplace_back(clamp(alignment.uvOf(corner, toTexture) - wholeRepeats, -maxUv, maxUv));
        if (i >= 2) {
            mesh.indices.insert(mesh.indices.end(), {first, first + i - 1, first + i});
        }
    }
}

/// Stands in for the abstract Solid, since describing a type takes an object to read the defaults from.
struct AnySolid final : Solid {
    [[nodiscard]] Result<std::vector<Polyhedron>> build() override { return {}; }
};

} // namespace

const Type& Solid::solidType() {
    static const Type type = TypeBuilder<Solid, AnySolid>("solid", "Solid", &baseType())
                                 .add("textureLock", &Solid::textureLock, {.invalidates = Invalidation::Bound})
                                 .add("cuts", &Solid::cuts, {.invalidates = Invalidation::Bound})
                                 .add("scope", &Solid::scope, {.invalidates = Invalidation::Bound})
                                 .build();
    return type;
}

Traits smoothTraits(std::vector<Condition> when) {
    return {.label = "Smooth",
            .tooltip = "Shade faces that meet at a shallow angle as one curve",
            .invalidates = Invalidation::Bound,
            .when = std::move(when)};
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

std::unique_ptr<GeometryJoiner> Solid::makeJoiner() const {
    return cuts || asShell() ? std::make_unique<Skin>() : nullptr;
}

void Solid::setSkin(std::optional<SkinMesh> skinMesh) {
    m_skin = skinMesh ? std::make_unique<const SkinMesh>(std::move(*skinMesh)) : nullptr;
}

const Surface* Solid::surfaceOf(std::size_t part) const {
    if (!m_skin) {
        return ownSurfaceOf(part);
    }
    return part < m_skin->parts.size() ? m_skin->parts[part].surface : nullptr;
}

const MeshHandle& Solid::restData() const {
    if (m_skin) {
        return m_skin->data;
    }
    if (m_data) {
        return m_data;
    }
    if (!m_pieces || cuts || asShell()) {
        return emptyMesh();
    }

    m_alignedTo = toTexture();
    const SmoothNormals normals(*m_pieces, smoothingAngle());
    MeshArrays arrays;
    arrays.uvs.resize(1);
    arrays.parts.resize(partCount());
    for (const Polyhedron& piece : *m_pieces) {
        for (const Facet& facet : piece) {
            if (facet.index == innerFacet) {
                continue;
            }

            // The facets of one part come one after another, so the part's run of indices grows at its end.
            MeshPart& part = arrays.parts[partOf(facet)];
            part.first = static_cast<std::uint32_t>(arrays.indices.size()) - part.count;
            addFacet(arrays, facet, alignmentOf(facet), m_alignedTo, normals);
            part.count = static_cast<std::uint32_t>(arrays.indices.size()) - part.first;
        }
    }

    m_data = std::make_shared<const MeshData>(std::move(arrays));
    return m_data;
}

BrushFace Solid::alignmentOf(const BrushFace& face) const {
    BrushFace alignment = face;
    if (alignsTexturesToFaces()) {
        alignment.axes = textureAxesAlong(toTexture().normal(face.normal()));
    }
    return alignment;
}

Result<> Solid::check() const {
    DIORAMA_TRY(m_pieces);
    return {};
}

std::span<const Polyhedron> Solid::ownPieces() const {
    return m_pieces ? std::span(*m_pieces) : std::span<const Polyhedron>();
}

Result<std::vector<Polyhedron>> Solid::pieces() const {
    DIORAMA_TRY(m_pieces);

    std::vector<Polyhedron> withSurfaces = *m_pieces;
    for (Polyhedron& piece : withSurfaces) {
        for (Facet& facet : piece) {
            const std::size_t part = partOf(facet);
            facet.surface = part < surfaces.size() ? surfaces[part].id : Id();
            facet.axes = alignmentOf(facet).axes;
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

} // namespace diorama
