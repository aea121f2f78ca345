#include "engine/geometry/skin/skin_pieces.h"

#include "engine/geometry/skin/skin_mesh.h"
#include "engine/geometry/solids/convex_edits.h"
#include "engine/geometry/solids/extrusion.h"
#include "engine/geometry/solids/room.h"
#include "engine/geometry/solids/tolerances.h"

namespace diorama {

namespace {

void subtractFrom(std::vector<Polyhedron>& pieces, std::span<const Polyhedron> cutters, const Affine& toWorld) {
    for (const Polyhedron& local : cutters) {
        const Polyhedron cutter = transformed(local, toWorld);
        const Box reach = looseBoxOf(verticesOf(cutter));

        std::vector<Polyhedron> left;
        for (Polyhedron& piece : pieces) {
            std::optional<std::vector<Polyhedron>> rest;
            if (looseBoxOf(verticesOf(piece)).overlaps(reach)) {
                rest = subtracted(piece, cutter);
            }

            if (rest) {
                std::ranges::move(*rest, std::back_inserter(left));
            } else {
                left.push_back(std::move(piece));
            }
        }
        pieces = std::move(left);
    }
}

/// The part of a facet that one face of the skin lies on.
struct Showing {
    FaceStyle style;
    Polygon corners;
};

/// Gives pieces the surfaces and texture alignment of the skin that lies on them.
class Styler {
public:
    Styler(const SkinBody& body, std::vector<const SkinBody*> neighbours) : m_bodies(std::move(neighbours)) {
        m_bodies.push_back(&body);
    }

    /// A facet has one surface, so a piece is split where the skin on one of its facets has two.
    void add(Polyhedron piece) {
        const ConvexVolume volume(piece, {});
        for (Facet& facet : piece) {
            const std::vector<Showing> showing = showingOn(facet, volume);
            if (showing.empty()) {
                continue;
            }
            if (splitBetweenSurfaces(piece, facet, showing)) {
                return;
            }

            const Vec4 plane = facet.plane;
            static_cast<BrushFace&>(facet) = showing.front().style.alignment;
            facet.plane = plane;
            facet.surface = showing.front().style.surface ? showing.front().style.surface->id : Id();
        }
        m_pieces.push_back(std::move(piece));
    }

    std::vector<Polyhedron> finish() && { return std::move(m_pieces); }

private:
    /// The largest comes first.
    [[nodiscard]] std::vector<Showing> showingOn(const Facet& facet, const ConvexVolume& piece) const {
        std::vector<Showing> showing;
        for (const SkinBody* body : m_bodies) {
            for (const SkinFace& face : body->faces) {
                if (dot(face.normal, facet.normal()) < minAlignedCosine ||
                    std::abs(facet.heightOf(face.corners[0])) > skinTolerance) {
                    continue;
                }

                Patch onPiece(face.normal);
                Patch(face.normal, face.corners).moveTo(onPiece, {&piece, 1}, TouchesBehind);
                for (const Polygon& corners : onPiece.polygons()) {
                    showing.push_back({styleOf(face, *body->solid), corners});
                }
            }
        }
        std::ranges::stable_sort(showing, std::greater(), [](const Showing& each) { return areaOf(each.corners); });
        return showing;
    }

    /// Two convex polygons that do not overlap are kept apart by the line through an edge of one of them. Returns
    /// whether it has added the two halves instead of the piece.
    bool splitBetweenSurfaces(const Polyhedron& piece, const Facet& facet, std::span<const Showing> showing) {
        const auto differs = [&](const Showing& each) { return each.style.surface != showing.front().style.surface; };
        const auto other = std::ranges::find_if(showing, differs);
        if (other == showing.end()) {
            return false;
        }
        return splitAlongEdge(piece, facet.normal(), showing.front().corners, other->corners) ||
               splitAlongEdge(piece, facet.normal(), other->corners, showing.front().corners);
    }

    bool splitAlongEdge(const Polyhedron& piece, const Vec3& normal, const Polygon& polygon, const Polygon& beyond) {
        for (std::size_t i = 0; i < polygon.size(); ++i) {
            const Vec3 outward = normalize(cross(polygon[(i + 1) % polygon.size()] - polygon[i], normal));
            const auto isBeyond = [&](const Vec3& corner) {
                return dot(corner - polygon[i], outward) >= -skinTolerance;
            };
            if (!std::ranges::all_of(beyond, isBeyond)) {
                continue;
            }

            std::optional<Polyhedron> near = clipped(piece, outward, polygon[i]);
            std::optional<Polyhedron> far = clipped(piece, -outward, polygon[i]);
            if (near && far) {
                add(std::move(*near));
                add(std::move(*far));
                return true;
            }
        }
        return false;
    }

    std::vector<const SkinBody*> m_bodies;
    std::vector<Polyhedron> m_pieces;
};

/// The solid's pieces in the world, whole, with its own surfaces and alignments.
std::vector<Polyhedron> uncutPiecesOf(const Solid& solid) {
    const Shell* shell = solid.asShell();
    std::vector<Polyhedron> pieces = shell ? shell->slabs() : solid.pieces().value_or(std::vector<Polyhedron>());
    const Surface* wallSurface = shell ? targetOf<Surface>(shell->room().wallSurface) : nullptr;

    for (Polyhedron& piece : pieces) {
        if (&solid.type() == &Extrusion::staticType()) {
            piece = withoutDoubledPlanes(piece);
        }
        for (Facet& facet : piece) {
            facet.setProjection(facet.projection(solid.toTexture()).after(solid.world().inverse()));
            if (wallSurface) {
                facet.surface = wallSurface->id;
            }
        }
        piece = transformed(std::move(piece), solid.world());
    }
    return pieces;
}

} // namespace

std::vector<Polyhedron> finishedPiecesOf(const Scene& scene, const Solid& solid) {
    if (solid.cuts || !solid.world().isInvertible()) {
        return {};
    }

    std::vector<Polyhedron> pieces = uncutPiecesOf(solid);
    const Skin* skin = Skin::of(scene);
    const SkinBody* body = skin ? skin->bodyOf(solid) : nullptr;
    const std::vector<const SkinBody*> neighbours = body ? skin->neighboursOf(*body) : std::vector<const SkinBody*>();
    if (!body || (!body->isRoom() && neighbours.empty())) {
        return pieces;
    }

    for (const SkinBody* other : neighbours) {
        const Solid& cutting = *other->solid;
        const bool joins = body->role == SkinBody::Role::JoiningRoom && other->role == SkinBody::Role::JoiningRoom;
        if (other->role == SkinBody::Role::Cutter || (joins && other->outranks(*body))) {
            // Within the hull of a room that outranks this one, whatever is solid is among that room's pieces.
            subtractFrom(pieces, cutting.ownPieces(), cutting.world());
        } else if (joins) {
            subtractFrom(pieces, cutting.asShell()->air(), cutting.world());
        } else if (other->outranks(*body)) {
            subtractFrom(pieces, cutting.asShell()->slabs(), cutting.world());
        }
    }

    // The faces that subtracting has made copied an alignment that may be edge-on to them.
    for (Polyhedron& piece : pieces) {
        for (Facet& facet : piece) {
            facet.axes = textureAxesAlong(facet.normal());
        }
    }

    Styler styler(*body, neighbours);
    for (Polyhedron& piece : pieces) {
        styler.add(std::move(piece));
    }
    return std::move(styler).finish();
}

} // namespace diorama
