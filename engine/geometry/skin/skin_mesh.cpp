#include "engine/geometry/skin/skin_mesh.h"

#include "engine/geometry/solids/room.h"
#include "engine/geometry/solids/smooth_normals.h"
#include "engine/geometry/solids/tolerances.h"

#include <map>
#include <numeric>

namespace diorama {

namespace {

/// A plane that passes within the tolerance of a corner cuts one face at that corner, and the next face where the
/// plane really crosses its edge. On a slanted edge those two points are further apart than the tolerance.
constexpr double seamTolerance = 4 * skinTolerance;

/// The corners of all faces in and around a body, sorted along one direction so that an edge can find those near it.
class CornerSet {
public:
    CornerSet(const SkinBody& body, std::span<const SkinBody* const> neighbours) {
        addCornersOf(body, body.box);
        for (const SkinBody* neighbour : neighbours) {
            addCornersOf(*neighbour, body.box);
        }
        std::ranges::sort(m_corners, {}, &Corner::key);

        // Of corners that are one point, the first stands for all. Every body that meets them there picks the same.
        std::vector<Corner> distinct;
        for (const Corner& corner : m_corners) {
            if (!findNear(distinct, corner)) {
                distinct.push_back(corner);
            }
        }
        m_corners = std::move(distinct);
    }

    /// The polygon with its corners welded, and with every corner added that lies on one of its edges.
    [[nodiscard]] Polygon mended(const Polygon& polygon) const {
        Polygon welded;
        for (const Vec3& corner : polygon) {
            const Corner* known = findNear(m_corners, {keyOf(corner), corner});
            welded.push_back(known ? known->position : corner);
        }

        Polygon result;
        for (std::size_t i = 0; i < welded.size(); ++i) {
            const Vec3& to = welded[(i + 1) % welded.size()];
            if (welded[i] != to) {
                result.push_back(welded[i]);
                addCornersBetween(result, welded[i], to);
            }
        }
        return result;
    }

private:
    struct Corner {
        double key = 0;
        Vec3 position{0};
    };

    /// The direction is a unit vector that is square to no likely wall, so few corners share a key.
    static double keyOf(const Vec3& point) { return dot(point, Vec3(0.7429, 0.2371, 0.6260)); }

    static const Corner* findNear(std::span<const Corner> sorted, const Corner& corner) {
        auto each = std::ranges::lower_bound(sorted, corner.key - seamTolerance, {}, &Corner::key);
        for (; each != sorted.end() && each->key <= corner.key + seamTolerance; ++each) {
            if (lengthSquared(each->position - corner.position) <= seamTolerance * seamTolerance) {
                return &*each;
            }
        }
        return nullptr;
    }

    void addCornersOf(const SkinBody& body, const Box& near) {
        for (const SkinFace& face : body.faces) {
            for (const Vec3& corner : face.corners) {
                if (near.overlaps({corner - seamTolerance, corner + seamTolerance})) {
                    m_corners.push_back({keyOf(corner), corner});
                }
            }
        }
    }

    void addCornersBetween(Polygon& polygon, const Vec3& from, const Vec3& to) const {
        const Vec3 along = to - from;
        const double lengthOfEdgeSquared = lengthSquared(along);
        const double maxKey = std::max(keyOf(from), keyOf(to)) + seamTolerance;
        const auto firstAdded = std::ssize(polygon);

        auto each =
            std::ranges::lower_bound(m_corners, std::min(keyOf(from), keyOf(to)) - seamTolerance, {}, &Corner::key);
        for (; each != m_corners.end() && each->key <= maxKey; ++each) {
            const Vec3 offset = each->position - from;
            const double reach = dot(offset, along);
            const bool isOnLine =
                lengthSquared(cross(offset, along)) <= seamTolerance * seamTolerance * lengthOfEdgeSquared;
            if (isOnLine && reach > 0 && reach < lengthOfEdgeSquared && each->position != to) {
                polygon.push_back(each->position);
            }
        }
        std::ranges::sort(polygon.begin() + firstAdded, polygon.end(), {},
                          [&](const Vec3& p) { return dot(p, along); });
    }

    std::vector<Corner> m_corners;
};

/// Triangulates a convex polygon whose edges may have corners along them, by clipping ears. A fan would give those
/// corners triangles without area. `first` is the index of its first vertex.
void addTriangles(std::vector<std::uint32_t>& indices, const Polygon& polygon, const Vec3& normal,
                  std::uint32_t first) {
    std::vector<std::uint32_t> ring(polygon.size());
    std::iota(ring.begin(), ring.end(), 0);
    double twiceAreaLeft = 2 * areaOf(polygon);

    while (ring.size() >= 3) {
        const auto cornerAt = [&](std::size_t i) { return ring[i % ring.size()]; };

        // The ear with the shortest base makes the stoutest triangles. Neither it nor the rest may be flat.
        std::size_t best = 0;
        double minBase = infinity;
        double bestTwiceArea = 0;
        for (std::size_t i = 0; i < ring.size(); ++i) {
            const Vec3& a = polygon[cornerAt(i)];
            const Vec3 base = polygon[cornerAt(i + 2)] - a;
            const double twiceArea = dot(cross(polygon[cornerAt(i + 1)] - a, base), normal);
            const double baseLength = length(base);
            if (baseLength < minBase && std::min(twiceArea, twiceAreaLeft - twiceArea) > skinTolerance * baseLength) {
                best = i;
                minBase = baseLength;
                bestTwiceArea = twiceArea;
            }
        }

        indices.insert(indices.end(), {first + cornerAt(best), first + cornerAt(best + 1), first + cornerAt(best + 2)});
        ring.erase(ring.begin() + static_cast<std::ptrdiff_t>((best + 1) % ring.size()));
        twiceAreaLeft -= bestTwiceArea;
    }
}

/// The facet of a solid whose look a face takes when its cutter has no surface.
const Facet& facetLike(const SkinFace& face, const Solid& solid) {
    const Vec3 point = solid.world().inverse().point(face.corners.front());
    const Shell* shell = solid.asShell();
    if (!shell) {
        // The largest facet is the one that the hole most likely goes through.
        const auto areaOfFacet = [](const Facet& facet) { return areaOf(facet.corners); };
        return *std::ranges::max_element(solid.ownPieces().front(), {}, areaOfFacet);
    }

    // A threshold is part of the floor, and a jamb is part of the nearest wall.
    const Polyhedron& firstAir = shell->air().front();
    if (const Facet& floor = firstAir[firstAir.size() - 2];
        face.normal.y > minAlignedCosine && std::abs(floor.heightOf(point)) <= skinTolerance) {
        return floor;
    }

    const Facet* nearest = &firstAir.front();
    double minGap = infinity;
    for (const Polyhedron& piece : shell->air()) {
        for (const Facet& facet : piece) {
            const double gap = distanceToEdge(onGround(point), onGround(facet.corners[0]), onGround(facet.corners[1]));
            if (shell->wallOfPart(facet.index) && gap < minGap) {
                nearest = &facet;
                minGap = gap;
            }
        }
    }
    return *nearest;
}

/// Gathers the triangles of each part apart, since a part is one run of indices.
class MeshBuilder {
public:
    explicit MeshBuilder(const Solid& solid) : m_solid(solid), m_toLocal(solid.world().inverse()) {
        m_arrays.uvs.resize(1);
        for (std::size_t part = 0; part < solid.partCount(); ++part) {
            m_mesh.parts.push_back({solid.id, solid.ownSurfaceOf(part)});
        }
        m_indices.resize(solid.partCount());
    }

    void add(const SkinFace& face, const Polygon& corners) {
        const FaceStyle style = styleOf(face, m_solid);
        const SmoothNormals& normals = normalsFor(face);
        const Affine toSource = face.source == &m_solid ? m_toLocal : face.source->world().inverse();

        // Whole repeats change nothing, and far from the origin they would use up a float.
        const TextureProjection projection = style.alignment.projection({});
        const Vec2 firstRepeat = floor(projection.uvOf(corners.front()));

        const auto first = static_cast<std::uint32_t>(m_arrays.positions.size());
        for (const Vec3& corner : corners) {
            const Vec3 normal = face.source->world().normal(normals.at(*face.facet, toSource.point(corner)));
            m_arrays.positions.emplace_back(m_toLocal.point(corner));
            m_arrays.normals.emplace_back(m_toLocal.normal(face.isReversed ? -normal : normal));
            m_arrays.uvs[0].emplace_back(clamp(projection.uvOf(corner) - firstRepeat, -1e12, 1e12));
        }
        addTriangles(m_indices[partFor(face, style.surface)], corners, face.normal, first);
    }

    SkinMesh finish() && {
        for (std::vector<std::uint32_t>& indices : m_indices) {
            // The faces are wound in the world, and the renderer turns them over again for a mirrored solid.
            if (m_solid.world().mirrors()) {
                std::ranges::reverse(indices);
            }
            m_arrays.parts.push_back({Primitive::Triangles, static_cast<std::uint32_t>(m_arrays.indices.size()),
                                      static_cast<std::uint32_t>(indices.size())});
            m_arrays.indices.insert(m_arrays.indices.end(), indices.begin(), indices.end());
        }

        m_arrays.colors = m_solid.vertexColors.colorsAt(m_arrays.positions);
        m_mesh.data = m_arrays.indices.empty() ? emptyMesh() : std::make_shared<const MeshData>(std::move(m_arrays));
        return std::move(m_mesh);
    }

private:
    std::size_t partFor(const SkinFace& face, const Surface* surface) {
        if (face.source == &m_solid) {
            return m_solid.partOf(*face.facet);
        }

        const SkinPart wanted{face.source->id, surface};
        const auto part = static_cast<std::size_t>(std::ranges::find(m_mesh.parts, wanted) - m_mesh.parts.begin());
        if (part == m_mesh.parts.size()) {
            m_mesh.parts.push_back(wanted);
            m_indices.emplace_back();
        }
        return part;
    }

    const SmoothNormals& normalsFor(const SkinFace& face) {
        const Shell* shell = face.source->asShell();
        const std::span<const Polyhedron> pieces = shell && face.isReversed ? shell->air() : face.source->ownPieces();
        return m_normals.try_emplace(pieces.data(), pieces, face.source->smoothingAngle()).first->second;
    }

    const Solid& m_solid;
    Affine m_toLocal;
    SkinMesh m_mesh;
    MeshArrays m_arrays;
    std::vector<std::vector<std::uint32_t>> m_indices;
    std::map<const Polyhedron*, SmoothNormals> m_normals;
};

} // namespace

FaceStyle styleOf(const SkinFace& face, const Solid& solid) {
    const bool isExposed = face.source != &solid;
    const bool takesSolidsStyle = isExposed && !face.source->ownSurfaceOf(face.source->partOf(*face.facet));
    const Solid& model = takesSolidsStyle ? solid : *face.source;
    const Facet& facet = takesSolidsStyle ? facetLike(face, solid) : *face.facet;

    BrushFace seen = model.alignmentOf(facet, face.isReversed);
    if (takesSolidsStyle) {
        seen.axes = textureAxesAlong(solid.toTexture().normal(solid.world().inverse().normal(face.normal)));
    }

    // Without a lock, axes that are spelled out are the world's already.
    FaceStyle style{model.ownSurfaceOf(model.partOf(facet)), seen};
    style.alignment.plane = {face.normal, dot(face.normal, face.corners.front())};
    if (model.textureLock || !seen.axes) {
        style.alignment.setProjection(seen.projection(model.toTexture()).after(model.world().inverse()));
    }
    return style;
}

SkinMesh skinMeshOf(const SkinBody& body, std::span<const SkinBody* const> neighbours) {
    const CornerSet corners(body, neighbours);
    MeshBuilder builder(*body.solid);
    for (const SkinFace& face : body.faces) {
        if (const Polygon mended = corners.mended(face.corners); mended.size() >= 3) {
            builder.add(face, mended);
        }
    }
    return std::move(builder).finish();
}

} // namespace diorama
