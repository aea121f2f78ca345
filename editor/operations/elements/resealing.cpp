#include "editor/operations/elements/resealing.h"

#include "editor/operations/brush_edits.h"
#include "editor/operations/placement.h"
#include "engine/geometry/solids/convex_edits.h"
#include "engine/geometry/solids/element_shaping.h"
#include "engine/geometry/solids/polygon.h"
#include "engine/scene/nodes/light.h"

namespace diorama {

namespace {

/// One convex piece of a solid that moves, in the world.
struct MovingPiece {
    Polyhedron start;
    /// All that it passes through.
    Polyhedron path;
};

/// A solid near those that move, as it is being reshaped. Its pieces are in the world.
struct Neighbour {
    const Solid* solid = nullptr;
    std::vector<Polyhedron> pieces;
    bool isLeftBehind = false;
    bool isChanged = false;
};

Box boxOfPiece(const Polyhedron& piece) {
    Box box;
    for (const Facet& facet : piece) {
        std::ranges::for_each(facet.corners, [&](const Vec3& corner) { box.grow(corner); });
    }
    return box;
}

bool piecesOverlap(const Polyhedron& a, const Polyhedron& b) {
    return boxOfPiece(a).overlaps(boxOfPiece(b)) && intersection(a, b).has_value();
}

bool liesInWayOf(const Polyhedron& piece, const MovingPiece& moving) {
    return piecesOverlap(piece, moving.path) && !piecesOverlap(piece, moving.start);
}

/// Whether a piece would lose some of its contact with one that moves, other than by being run over.
bool isLeftBehindBy(const Polyhedron& piece, const MovingPiece& moving, const Vec3& offset) {
    const auto movesOut = [&](const Vec3& point) {
        return std::ranges::any_of(piece,
                                   [&](const Facet& facet) { return facet.heightOf(point + offset) > weldDistance; });
    };
    return std::ranges::any_of(contactPointsOf(piece, moving.start), movesOut) && !liesInWayOf(piece, moving);
}

/// Returns whether it took anything away.
bool takeOutOf(std::vector<Polyhedron>& pieces, const Polyhedron& cutter) {
    bool isCut = false;
    std::vector<Polyhedron> left;
    for (Polyhedron& piece : pieces) {
        std::optional<std::vector<Polyhedron>> rest =
            piecesOverlap(piece, cutter) ? subtracted(piece, cutter) : std::nullopt;
        isCut = isCut || rest.has_value();
        if (rest) {
            std::ranges::move(*rest, std::back_inserter(left));
        } else {
            left.push_back(std::move(piece));
        }
    }
    pieces = std::move(left);
    return isCut;
}

std::vector<Neighbour> neighboursIn(const Scene& scene, const Box& reach, const IdSet& pushed) {
    std::vector<Neighbour> neighbours;
    scene.index().visit([&](const IndexEntry& entry) {
        const bool isNear = entry.box.overlaps(reach);
        const auto* solid = isNear ? dynamic_cast<const Solid*>(entry.geometry) : nullptr;
        if (solid && !solid->asShell() && !pushed.contains(solid->id) && solid->collisionInForce() != Collision::None) {
            neighbours.push_back({solid, worldPiecesOf(*solid)});
        }
        return isNear;
    });
    std::ranges::sort(neighbours,
                      [](const Neighbour& a, const Neighbour& b) { return precedesInTree(*a.solid, *b.solid); });
    return neighbours;
}

Result<> stretchExtrusion(ElementEdit& edit, const Outlined& outlined, const Vec3& offset) {
    const Vec3 local = tidy(outlined.object->world().inverse().vector(offset));
    if (length(onGround(local)) > weldDistance) {
        return refusal(QObject::tr("“%1” can stretch only up or down.").arg(displayName(*outlined.object)));
    }

    OutlineEdit shape = OutlineEdit::of(outlined);
    shape.height += std::abs(local.y);
    shape.lift = std::min(local.y, 0.0);
    edit.reshape(std::move(shape));
    return {};
}

/// Sweeps the pieces that are left behind after the moving ones, and takes out of that what others fill already.
Result<> stretchIntoFreeRoom(Neighbour& stretched, std::span<const Neighbour> others,
                             std::span<const MovingPiece> moving, const Vec3& offset) {
    std::vector<Polyhedron> result;
    for (const Polyhedron& piece : stretched.pieces) {
        if (std::ranges::none_of(moving,
                                 [&](const MovingPiece& each) { return isLeftBehindBy(piece, each, offset); })) {
            result.push_back(piece);
            continue;
        }

        const Result<Polyhedron> longer = swept(piece, offset);
        DIORAMA_TRY(longer, displayName(*stretched.solid).toStdString());
        std::vector<Polyhedron> parts{*longer};
        for (const Neighbour& other : others) {
            for (const Polyhedron& filled : other.pieces) {
                if (&other != &stretched && piecesOverlap(*longer, filled) && !piecesOverlap(piece, filled)) {
                    takeOutOf(parts, filled);
                }
            }
        }

        // A wall under a trim of its own size has no room to grow at all.
        double volume = 0;
        std::ranges::for_each(parts, [&](const Polyhedron& part) { volume += volumeOf(part); });
        if (volume > volumeOf(piece) * (1 + weldDistance)) {
            std::ranges::move(parts, std::back_inserter(result));
            stretched.isChanged = true;
        } else {
            result.push_back(piece);
        }
    }
    stretched.pieces = std::move(result);
    return {};
}

void noteCutBack(ElementEdit& edit, std::span<const Neighbour> neighbours) {
    if (const auto count = std::ranges::count_if(neighbours, &Neighbour::isChanged); count > 0) {
        edit.setNote(count == 1 ? QObject::tr("One brush was in the way, and is cut back.")
                                : QObject::tr("%L1 brushes were in the way, and are cut back.").arg(count));
    }
}

/// Starts, pickups and lights that stand on a floor which rises or sinks go with it.
void carryWhatStandsOn(Command& command, const Scene& scene, std::span<const MovingPiece> pieces, const Vec3& offset) {
    const auto standsOnAny = [&](const Vec3& place) {
        return std::ranges::any_of(pieces, [&](const MovingPiece& moving) {
            const Box box = boxOfPiece(moving.start);
            const Vec3 foot(place.x, box.max.y, place.z);
            const double above = place.y - foot.y;
            return above > -minThickness && above < scene.root().player.height &&
                   std::ranges::all_of(
                       moving.start, [&](const Facet& facet) { return facet.heightOf(foot) < minThickness; });
        });
    };

    std::vector<const Spatial*> marks(scene.markers().begin(), scene.markers().end());
    marks.insert(marks.end(), scene.lights().begin(), scene.lights().end());
    const Motion lift = rigidMotion(Affine::translating({0, offset.y, 0}));
    for (const Spatial* mark : marks) {
        if (!mark->isLocked() && !mark->fromPrefab && standsOnAny(mark->world().translation())) {
            setTransform(command, *mark, Placement::of(*mark).moved(lift).transform);
        }
    }
}

} // namespace

// Together the neighbours fill all that they would if each were swept whole, so they touch the moved solids wherever
// they did. So no gap can open.
Result<> resealAround(ElementEdit& edit, const Scene& scene, std::span<const Solid* const> moving, const IdSet& pushed,
                      const Vec3& offset) {
    std::vector<MovingPiece> movingPieces;
    Box reach;
    for (const Solid* solid : moving) {
        for (const Polyhedron& piece : worldPiecesOf(*solid)) {
            const Result<Polyhedron> path = swept(piece, offset);
            DIORAMA_TRY(path, displayName(*solid).toStdString());
            movingPieces.push_back({piece, *path});
            reach.grow(boxOfPiece(*path));
        }
    }

    carryWhatStandsOn(edit.command(), scene, movingPieces, offset);

    // What stretches may run into things that are nowhere near what moves.
    reach = {reach.min - 2 * minThickness, reach.max + 2 * minThickness};
    Box stretchReach = reach;
    for (const Neighbour& near : neighboursIn(scene, reach, pushed)) {
        const Box box = near.solid->worldBound().box();
        stretchReach.grow({box.min + min(offset, 0.0), box.max + max(offset, 0.0)});
    }

    std::vector<Neighbour> neighbours = neighboursIn(scene, stretchReach, pushed);
    for (Neighbour& neighbour : neighbours) {
        if (!neighbour.solid->worldBound().box().overlaps(reach)) {
            continue;
        }

        const std::vector<Polyhedron> before = neighbour.pieces;
        const bool canBeCut = !Outlined::of(*neighbour.solid) && hasEditableElements(*neighbour.solid);
        for (const MovingPiece& each : movingPieces) {
            const auto anyPiece = [&](auto test) { return std::ranges::any_of(before, test); };
            neighbour.isLeftBehind |=
                anyPiece([&](const Polyhedron& piece) { return isLeftBehindBy(piece, each, offset); });
            if (canBeCut && anyPiece([&](const Polyhedron& piece) { return liesInWayOf(piece, each); })) {
                neighbour.isChanged |= takeOutOf(neighbour.pieces, each.path);
            }
        }
    }

    noteCutBack(edit, neighbours);

    for (Neighbour& neighbour : neighbours) {
        if (!neighbour.isLeftBehind) {
            continue;
        }

        DIORAMA_TRY(checkElementsEditable(*neighbour.solid));
        if (const std::optional<Outlined> outlined = Outlined::of(*neighbour.solid)) {
            DIORAMA_TRY(stretchExtrusion(edit, *outlined, offset));
        } else {
            DIORAMA_TRY(stretchIntoFreeRoom(neighbour, neighbours, movingPieces, offset));
        }
    }

    for (Neighbour& neighbour : neighbours) {
        if (neighbour.isChanged && neighbour.pieces.empty()) {
            edit.command().emplace_back(RemoveObject{neighbour.solid->id});
        } else if (neighbour.isChanged) {
            for (Polyhedron& piece : neighbour.pieces) {
                piece = transformed(std::move(piece), neighbour.solid->world().inverse());
            }
            edit.reshape(*neighbour.solid, neighbour.pieces);
        }
    }
    return {};
}

} // namespace diorama
