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

/// The facets that are drawn. Those of one part come one after another, since a part is one run of indices.
std::vector<const Facet*> facetsByPart(const Solid& solid) {
    std::vector<const Facet*> facets;
    for (const Polyhedron& piece : solid.ownPieces()) {
        for (const Facet& facet : piece) {
            if (facet.index != innerFacet) {
                facets.push_back(&facet);
            }
        }
    }
    std::ranges::stable_sort(facets, {}, [&](const Facet* facet) { return solid.partOf(*facet); });
    return facets;
}

/// Stands in for the abstract Solid, since describing a type takes an object to read the defaults from.
struct AnySolid final : Solid {
    [[nodiscard]] Result<std::vector<Polyhedron>> build() override { return {}; }
};

} // namespace

const Type& Solid::solidType() {
    static const Type type = TypeBuilder<Solid, AnySolid>("solid", "Solid", &baseType())
                                 .add("textureLock", &Solid::textureLock, {.invalidates = Invalidation::Bound})
                                 .add("texturesInFaces", &Solid::texturesInFaces, {.invalidates = Invalidation::Bound})
                                 .add("vertexColors", &Solid::vertexColors, {.invalidates = Invalidation::Bound})
                                 .add("cuts", &Solid::cuts, {.invalidates = Invalidation::Bound})
                                 .add("scope", &Solid::scope, {.invalidates = Invalidation::Bound})
                                 .build();
    return type;
}

const Type& Solid::parametricType() {
    static const Type type = TypeBuilder<Solid, AnySolid>("parametricSolid", "Solid", &solidType())
                                 .add("alignment", &Solid::alignment, {.invalidates = Invalidation::Bound})
                                 .add("paintedFaces", &Solid::paintedFaces,
                                      {.maxItems = maxPaintedFaces, .invalidates = Invalidation::Bound})
                                 .build();
    return type;
}

std::array<Vec3, 4> textureLockAt(const Affine& toTexture) {
    return {toTexture.linear()[0], toTexture.linear()[1], toTexture.linear()[2], toTexture.translation()};
}

Traits smoothTraits(std::vector<Condition> when) {
    return {.label = "Smooth",
            .tooltip = "Shade faces that meet at a shallow angle as one curve",
            .invalidates = Invalidation::Bound,
            .when = std::move(when)};
}

void Solid::refresh() {
    m_pieces = build();
    if (m_pieces && isParametric()) {
        applyPaint(*m_pieces, alignment, paintedFaces);
    }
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

const Surface* Solid::ownSurfaceOf(std::size_t part) const {
    if (!isParametric() || part == 0 || part > paintedFaces.size()) {
        return Geometry::surfaceOf(part);
    }

    const auto* own = targetOf<Surface>(paintedFaces[part - 1].surface);
    return own ? own : Geometry::surfaceOf(0);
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
    for (const Facet* facet : facetsByPart(*this)) {
        MeshPart& part = arrays.parts[partOf(*facet)];
        part.first = static_cast<std::uint32_t>(arrays.indices.size()) - part.count;
        addFacet(arrays, *facet, alignmentOf(*facet), m_alignedTo, normals);
        part.count = static_cast<std::uint32_t>(arrays.indices.size()) - part.first;
    }
    arrays.colors = vertexColors.colorsAt(arrays.positions);

    m_data = std::make_shared<const MeshData>(std::move(arrays));
    return m_data;
}

BrushFace Solid::alignmentOf(const BrushFace& face, bool isReversed) const {
    BrushFace seen = face;
    if (isReversed) {
        seen.plane = -seen.plane;
    }
    if (!alignsTexturesToFaces()) {
        return seen;
    }

    // Axes that an edit has tilted the face away from would stretch its texture.
    constexpr double maxTiltSine = 1e-4;
    const Vec3 normal = toTexture().normal(seen.normal());
    const auto liesInFace = [&](const Vec3& axis) { return std::abs(dot(axis, normal)) < maxTiltSine; };
    if (!seen.axes || !std::ranges::all_of(*seen.axes, liesInFace)) {
        seen.axes = textureAxesAlong(normal);
    }
    return seen;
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
            const Id painted = isParametric() && part > 0 ? paintedFaces[part - 1].surface.id : Id();
            const std::size_t slot = isParametric() ? 0 : part;
            facet.surface = painted || slot >= surfaces.size() ? painted : surfaces[slot].id;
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
