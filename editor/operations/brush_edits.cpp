#include "editor/operations/brush_edits.h"

#include "editor/document/document.h"
#include "editor/operations/placement.h"
#include "editor/operations/rooms/cutters.h"
#include "editor/operations/selecting.h"
#include "engine/geometry/skin/patch.h"
#include "engine/reflect/codec.h"
#include "engine/reflect/property_path.h"

namespace diorama {

namespace {

/// The selected solids that an edit of shapes works on. It fails for a room, with `adviceForRoom`, or if there are
/// none.
Result<std::vector<const Solid*>> solidsToReshape(const Document& document, const QString& adviceForRoom) {
    for (const Geometry* geometry : geometriesBelow(document.selectedTops())) {
        if (const Room* room = roomOf(*geometry)) {
            return refusal(QObject::tr("“%1” is a room. %2").arg(displayName(*room), adviceForRoom));
        }
    }

    std::vector<const Solid*> solids = selectedSolids(document);
    if (solids.empty()) {
        return refusal(QObject::tr("Select brushes or blocks."));
    }

    // A door that is selected along with its wall is no part of that wall's shape.
    if (!std::ranges::all_of(solids, &Solid::cuts)) {
        std::erase_if(solids, std::mem_fn(&Solid::cuts));
    }
    return solids;
}

/// Replaces solids by what `combine` makes of their pieces, in the space of the last.
Result<Operation> combineSolids(const Scene& scene, std::span<const Solid* const> solids, const QString& text,
                                const std::function<Result<Polyhedron>(std::span<const Polyhedron>)>& combine) {
    const Solid& last = *solids.back();
    Operation operation{text, {}, std::vector<Id>()};
    std::vector<Polyhedron> pieces;
    Heirs heirs;
    for (const Solid* solid : solids) {
        for (Polyhedron& piece : worldPiecesOf(*solid)) {
            pieces.push_back(transformed(std::move(piece), last.world().inverse()));
        }
        if (solid != &last) {
            operation.command.emplace_back(RemoveObject{solid->id});
            heirs[solid->id] = {last.id};
        }
    }
    if (pieces.size() < 2) {
        return refusal(QObject::tr("Select two or more brushes or blocks."));
    }

    const Result<Polyhedron> result = combine(pieces);
    DIORAMA_TRY(result, text.toStdString());
    replaceByBrushes(operation, last, std::array{*result});
    updateScopes(operation.command, scene, heirs);
    return operation;
}

Result<Polyhedron> commonSpaceOf(std::span<const Polyhedron> pieces) {
    std::optional<Polyhedron> common = pieces.back();
    for (std::size_t i = 0; common && i + 1 < pieces.size(); ++i) {
        common = intersection(*common, pieces[i]);
    }
    if (!common) {
        return fail("they have no space in common");
    }
    return std::move(*common);
}

Result<Polyhedron> hullAround(std::span<const Polyhedron> pieces) {
    std::vector<Vec3> points;
    std::vector<Facet> styles;
    for (const Polyhedron& piece : pieces) {
        std::ranges::copy(verticesOf(piece), std::back_inserter(points));
        styles.insert(styles.end(), piece.begin(), piece.end());
    }

    // Of faces that look the same way, the outermost is the one that shows.
    std::ranges::stable_sort(styles, std::greater(), [](const Facet& facet) { return facet.plane.w; });
    return hullOf(points, styles);
}

/// Returns whether it took anything away.
bool cutPieces(std::vector<Polyhedron>& pieces, const Polyhedron& cutter) {
    std::vector<Polyhedron> left;
    bool cut = false;
    for (const Polyhedron& piece : pieces) {
        const std::optional<std::vector<Polyhedron>> rest = subtracted(piece, cutter);
        cut = cut || rest;
        std::ranges::copy(rest.value_or(std::vector<Polyhedron>{piece}), std::back_inserter(left));
    }
    pieces = std::move(left);
    return cut;
}

/// What is left of a solid becomes a group. A brush that is in a group already leaves its pieces there, so that cutting
/// a wall again and again does not nest groups.
std::vector<std::vector<Polyhedron>> partsLeftOf(const Solid& solid, const std::vector<Polyhedron>& pieces) {
    const bool isInGroup = solid.parent()->id && !roomOf(*solid.parent());
    if (!isInGroup || !dynamic_cast<const Brush*>(&solid)) {
        return {pieces};
    }
    return partsOfOnePiece(pieces);
}

/// Takes some solids out of every other that they reach into, and removes them.
Result<Operation> cutOut(const Document& document, std::span<const Solid* const> consumed) {
    std::vector<Polyhedron> cutters;
    for (const Solid* solid : consumed) {
        std::ranges::copy(worldPiecesOf(*solid), std::back_inserter(cutters));
    }

    Box reach;
    for (const Polyhedron& cutter : cutters) {
        std::ranges::for_each(verticesOf(cutter), [&](const Vec3& vertex) { reach.grow(vertex); });
    }

    const ViewFilter filter{&document.hidden()};
    Operation operation{QObject::tr("Subtract")};
    Splitter splitter(operation);
    document.scene().index().visit([&](const IndexEntry& entry) {
        const auto* solid = entry.box.overlaps(reach) ? dynamic_cast<const Solid*>(entry.geometry) : nullptr;
        if (solid && isEditable(*solid) && filter.shows(*solid) && std::ranges::count(consumed, solid) == 0) {
            std::vector<Polyhedron> pieces = *solid->pieces();
            bool cut = false;
            for (const Polyhedron& cutter : cutters) {
                cut = cutPieces(pieces, transformed(cutter, solid->world().inverse())) || cut;
            }
            if (cut) {
                splitter.split(*solid, partsLeftOf(*solid, pieces));
            }
        }
        return entry.box.overlaps(reach);
    });
    if (operation.command.empty()) {
        return refusal(QObject::tr("That reaches into no brush or block."));
    }

    for (const Solid* solid : consumed) {
        operation.command.emplace_back(RemoveObject{solid->id});
    }
    splitter.finish(document.scene());
    return operation;
}

/// Names one side of a hollowed solid by the outer face that it stands behind. Both are in the world.
NamedPiece namedSide(Polyhedron side, const Polyhedron& whole) {
    // The cosine of 45°.
    constexpr double minLevelness = 0.707;

    const auto outerAreaOf = [&](const Facet& facet) {
        const bool isOuter = std::abs(facetTowards(whole, facet.normal()).heightOf(facet.centre())) < weldDistance;
        return isOuter ? areaOf(facet.corners) : 0.0;
    };
    const double rise = std::ranges::max_element(side, {}, outerAreaOf)->normal().y;

    if (rise < -minLevelness) {
        return {QObject::tr("Floor"), std::move(side), 0};
    }
    if (rise > minLevelness) {
        return {QObject::tr("Ceiling"), std::move(side), 2};
    }
    return {QObject::tr("Wall"), std::move(side), 1};
}

/// The parts of a solid's pieces that lie behind a world plane.
std::vector<Polyhedron> piecesBehind(const Solid& solid, const Vec3& outward, const Vec3& through) {
    const Affine toLocal = solid.world().inverse();
    std::vector<Polyhedron> behind;
    for (const Polyhedron& piece : solid.pieces().value_or(std::vector<Polyhedron>())) {
        if (std::optional<Polyhedron> part = clipped(piece, toLocal.normal(outward), toLocal.point(through))) {
            behind.push_back(std::move(*part));
        }
    }
    return behind;
}

} // namespace

bool isEditable(const Solid& solid) {
    return !solid.fromPrefab && !solid.isLocked() && solid.world().isInvertible() && !solid.asShell() &&
           !solid.ownPieces().empty();
}

std::vector<const Solid*> selectedSolids(const Document& document) {
    std::vector<const Solid*> solids;
    for (const Geometry* geometry : geometriesBelow(document.selectedTops())) {
        if (const auto* solid = dynamic_cast<const Solid*>(geometry); solid && isEditable(*solid)) {
            solids.push_back(solid);
        }
    }
    return solids;
}

std::vector<Polyhedron> worldPiecesOf(const Solid& solid) {
    std::vector<Polyhedron> pieces = solid.pieces().value_or(std::vector<Polyhedron>());
    std::ranges::for_each(pieces, [&](Polyhedron& piece) { piece = transformed(std::move(piece), solid.world()); });
    return pieces;
}

Result<Polyhedron> shapeOf(const Solid& solid) {
    Result<std::vector<Polyhedron>> pieces = solid.pieces();
    DIORAMA_TRY(pieces, displayName(solid).toStdString());
    if (pieces->size() != 1) {
        return refusal(
            QObject::tr("“%1” has several pieces. Blockout › Convert to Brushes frees them.").arg(displayName(solid)));
    }
    return std::move(pieces->front());
}

Result<Operation> subtractSelection(const Document& document) {
    const Result<std::vector<const Solid*>> solids =
        solidsToReshape(document, QObject::tr("To cut a hole in it, draw a block through its wall and subtract that."));
    DIORAMA_TRY(solids);

    const auto reachesRoom = [&](const Solid* solid) { return !roomsReachedBy(document.scene(), *solid).empty(); };
    if (std::ranges::any_of(*solids, reachesRoom)) {
        return makeCutters(document, *solids).map([](Operation operation) {
            operation.note = QObject::tr("The selection stays as a cutter, so that the room can still be edited. %1")
                                 .arg(operation.note);
            return operation;
        });
    }
    return cutOut(document, *solids);
}

Result<Operation> hollowSelection(const Document& document, double wall) {
    const Result<std::vector<const Solid*>> solids =
        solidsToReshape(document, QObject::tr("It is hollow already. Set its wall in the inspector."));
    DIORAMA_TRY(solids);

    Operation operation{QObject::tr("Hollow"), {}, std::vector<Id>()};
    for (const Solid* solid : *solids) {
        // Walls are measured in the world, whatever the solid's scale.
        std::vector<NamedPiece> sides;
        for (const Polyhedron& piece : worldPiecesOf(*solid)) {
            const Result<std::vector<Polyhedron>> walls = hollowed(piece, wall);
            DIORAMA_TRY(walls, displayName(*solid).toStdString());
            for (const Polyhedron& each : *walls) {
                NamedPiece& side = sides.emplace_back(namedSide(each, piece));
                side.shape = transformed(std::move(side.shape), solid->world().inverse());
            }
        }
        replaceByGroup(operation, *solid, std::move(sides));
    }
    return operation;
}

Result<Operation> intersectSelection(const Document& document) {
    const Result<std::vector<const Solid*>> solids =
        solidsToReshape(document, QObject::tr("Move its walls instead, or use Convert to Brushes first."));
    DIORAMA_TRY(solids);
    return combineSolids(document.scene(), *solids, QObject::tr("Intersect"), commonSpaceOf);
}

Result<Operation> mergeSelection(const Document& document) {
    const Result<std::vector<const Solid*>> solids =
        solidsToReshape(document, QObject::tr("Rooms become one space as soon as they overlap."));
    DIORAMA_TRY(solids);
    return combineSolids(document.scene(), *solids, QObject::tr("Merge"), hullAround);
}

Result<Operation> clipSelection(const Document& document, const Vec3& outward, const Vec3& through, bool keepBoth) {
    const Result<std::vector<const Solid*>> solids =
        solidsToReshape(document, QObject::tr("Move its walls and corners instead, or use Convert to Brushes first."));
    DIORAMA_TRY(solids);

    Operation operation{QObject::tr("Clip"), {}, std::vector<Id>()};
    Splitter splitter(operation);
    bool cutsThroughAny = false;
    for (const Solid* solid : *solids) {
        std::vector<Polyhedron> behind = piecesBehind(*solid, outward, through);
        std::vector<Polyhedron> ahead = piecesBehind(*solid, -outward, through);
        cutsThroughAny = cutsThroughAny || (!behind.empty() && !ahead.empty());

        // A block that stays whole keeps its parameters.
        if (ahead.empty() || (keepBoth && behind.empty())) {
            operation.select->push_back(solid->id);
            continue;
        }

        if (!keepBoth) {
            ahead.clear();
        }
        splitter.split(*solid, std::array{std::move(behind), std::move(ahead)});
    }
    if (!cutsThroughAny) {
        return refusal(QObject::tr("The line misses the selection"));
    }

    splitter.finish(document.scene());
    return operation;
}

} // namespace diorama
