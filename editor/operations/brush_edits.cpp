#include "editor/operations/brush_edits.h"

#include "editor/document/document.h"
#include "editor/operations/creation.h"
#include "editor/operations/grid_surfaces.h"
#include "editor/operations/placement.h"
#include "editor/operations/selecting.h"
#include "engine/core/order_key.h"
#include "engine/math/rotation.h"
#include "engine/reflect/codec.h"
#include "engine/reflect/property_path.h"

namespace diorama {

namespace {

/// Lets `change` turn each piece of each selected solid, in its own space, into any number of others.
Result<Operation>
reshapeSelection(const Document& document, const QString& text,
                 const std::function<Result<std::vector<Polyhedron>>(const Solid&, const Polyhedron&)>& change) {
    const std::vector<const Solid*> solids = selectedSolids(document);
    if (solids.empty()) {
        return refusal(QObject::tr("Select brushes or blocks."));
    }
    Operation operation{text, {}, std::vector<Id>()};
    for (const Solid* solid : solids) {
        std::vector<Polyhedron> result;
        for (const Polyhedron& piece : solid->pieces().value_or(std::vector<Polyhedron>())) {
            const Result<std::vector<Polyhedron>> changed = change(*solid, piece);
            DIORAMA_TRY(changed, displayName(*solid).toStdString());
            result.insert(result.end(), changed->begin(), changed->end());
        }
        replaceByBrushes(operation, *solid, result);
    }
    return operation;
}

/// Replaces the selected solids by what `combine` makes of their pieces, in the space of the last.
Result<Operation> combineSelection(const Document& document, const QString& text,
                                   const std::function<Result<Polyhedron>(std::span<const Polyhedron>)>& combine) {
    const std::vector<const Solid*> solids = selectedSolids(document);
    std::vector<Polyhedron> pieces;
    Operation operation{text, {}, std::vector<Id>()};
    for (const Solid* solid : solids) {
        for (Polyhedron& piece : worldPiecesOf(*solid)) {
            pieces.push_back(transformed(std::move(piece), solids.back()->world().inverse()));
        }
        if (solid != solids.back()) {
            operation.command.emplace_back(RemoveObject{solid->id});
        }
    }
    if (pieces.size() < 2) {
        return refusal(QObject::tr("Select two or more brushes or blocks."));
    }
    const Result<Polyhedron> result = combine(pieces);
    DIORAMA_TRY(result, text.toStdString());
    replaceByBrushes(operation, *solids.back(), std::array{*result});
    return operation;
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

void replaceByBrushes(Operation& operation, const Solid& solid, std::span<const Polyhedron> pieces) {
    operation.command.emplace_back(RemoveObject{solid.id});
    NameMaker names;
    for (const Polyhedron& piece : pieces) {
        const bool isFirst = &piece == pieces.data();
        auto brush = std::make_unique<Brush>();
        writeValues(*brush, brush->type(), readValues(solid, Solid::solidType()));
        brush->id = isFirst ? solid.id : Id::random();
        brush->name = isFirst ? solid.name : names.next(*solid.parent(), solid.name);
        brush->smooth = solid.smoothingAngle() > 0;
        brush->setShape(piece);
        if (operation.select) {
            operation.select->push_back(brush->id);
        }
        operation.command.emplace_back(AddObject{std::move(brush), {solid.parent()->id, solid.order()}});
    }
}

Result<Operation> cutOut(const Document& document, const QString& text, std::span<const Polyhedron> cutters,
                         std::span<const Solid* const> spared) {
    Box reach;
    for (const Polyhedron& cutter : cutters) {
        std::ranges::for_each(verticesOf(cutter), [&](const Vec3& vertex) { reach.grow(vertex); });
    }
    const ViewFilter filter{&document.hidden()};
    Operation operation{text};
    document.scene().index().visit([&](const IndexEntry& entry) {
        const auto* solid = entry.box.overlaps(reach) ? dynamic_cast<const Solid*>(entry.geometry) : nullptr;
        if (solid && isEditable(*solid) && filter.shows(*solid) && std::ranges::count(spared, solid) == 0) {
            std::vector<Polyhedron> pieces = *solid->pieces();
            bool cut = false;
            for (const Polyhedron& cutter : cutters) {
                cut = cutPieces(pieces, transformed(cutter, solid->world().inverse())) || cut;
            }
            if (cut) {
                replaceByBrushes(operation, *solid, pieces);
            }
        }
        return entry.box.overlaps(reach);
    });
    if (operation.command.empty()) {
        return refusal(QObject::tr("That reaches into no brush or block."));
    }
    return operation;
}

Result<Operation> subtractSelection(const Document& document) {
    const std::vector<const Solid*> solids = selectedSolids(document);
    std::vector<Polyhedron> cutters;
    for (const Solid* solid : solids) {
        std::ranges::copy(worldPiecesOf(*solid), std::back_inserter(cutters));
    }
    if (cutters.empty()) {
        return refusal(QObject::tr("Select the brushes or blocks to cut out of the others."));
    }
    return cutOut(document, QObject::tr("Subtract"), cutters, solids).map([&](Operation operation) {
        for (const Solid* solid : solids) {
            operation.command.emplace_back(RemoveObject{solid->id});
        }
        return operation;
    });
}

Result<Operation> hollowSelection(const Document& document, double wall) {
    return reshapeSelection(document, QObject::tr("Hollow"), [&](const Solid& solid, const Polyhedron& piece) {
        // Walls are measured in the world, whatever the solid's scale.
        return hollowed(transformed(piece, solid.world()), wall).map([&](std::vector<Polyhedron> walls) {
            std::ranges::for_each(
                walls, [&](Polyhedron& each) { each = transformed(std::move(each), solid.world().inverse()); });
            return walls;
        });
    });
}

Result<Operation> intersectSelection(const Document& document) {
    return combineSelection(document, QObject::tr("Intersect"),
                            [](std::span<const Polyhedron> pieces) -> Result<Polyhedron> {
                                std::optional<Polyhedron> common = pieces.back();
                                for (std::size_t i = 0; common && i + 1 < pieces.size(); ++i) {
                                    common = intersection(*common, pieces[i]);
                                }
                                return common ? Result<Polyhedron>(*common) : fail("they have no space in common");
                            });
}

Result<Operation> mergeSelection(const Document& document) {
    return combineSelection(document, QObject::tr("Merge"), [](std::span<const Polyhedron> pieces) {
        std::vector<Vec3> points;
        std::vector<Facet> styles;
        for (const Polyhedron& piece : pieces) {
            std::ranges::copy(verticesOf(piece), std::back_inserter(points));
            styles.insert(styles.end(), piece.begin(), piece.end());
        }
        // Of faces that look the same way, the outermost is the one that shows.
        std::ranges::stable_sort(styles, std::greater(), [](const Facet& facet) { return facet.plane.w; });
        return hullOf(points, styles);
    });
}

Result<Operation> convertToBrushes(const Document& document) {
    return reshapeSelection(document, QObject::tr("Convert to Brushes"),
                            [](const Solid&, const Polyhedron& piece) { return std::vector<Polyhedron>{piece}; });
}

Result<Operation> clipSelection(const Document& document, const Vec3& outward, const Vec3& through, bool keepBoth) {
    bool cut = false;
    Result<Operation> operation =
        reshapeSelection(document, QObject::tr("Clip"), [&](const Solid& solid, const Polyhedron& piece) {
            const Affine toLocal = solid.world().inverse();
            const std::optional<Polyhedron> behind = clipped(piece, toLocal.normal(outward), toLocal.point(through));
            const std::optional<Polyhedron> ahead = clipped(piece, -toLocal.normal(outward), toLocal.point(through));
            cut = cut || (behind && ahead);
            std::vector<Polyhedron> kept;
            if (behind) {
                kept.push_back(*behind);
            }
            if (ahead && keepBoth) {
                kept.push_back(*ahead);
            }
            return kept;
        });
    return operation && !cut ? refusal(QObject::tr("The line misses the selection")) : std::move(operation);
}

Operation setTextureLock(std::span<const Solid* const> solids, bool locked) {
    Operation operation{locked ? QObject::tr("Lock Textures") : QObject::tr("Unlock Textures")};
    for (const Solid* solid : solids) {
        const Affine map = solid->toTexture();
        const List lock{toValue(map.linear()[0]), toValue(map.linear()[1]), toValue(map.linear()[2]),
                        toValue(map.translation())};
        operation.command.emplace_back(SetValue{solid->id, "textureLock", locked ? Value(lock) : Value()});
    }
    return operation;
}

Result<Operation> restyleFaces(const QString& text, const Solid& solid,
                               const std::function<void(Polyhedron&, const Affine&)>& change) {
    Result<Polyhedron> shape = shapeOf(solid);
    DIORAMA_TRY(shape);
    change(*shape, solid.toTexture());
    Operation operation{text};
    if (dynamic_cast<const Brush*>(&solid)) {
        Brush restyled;
        restyled.setShape(*shape);
        for (const char* key : {"faces", "surfaces"}) {
            operation.command.emplace_back(SetValue{solid.id, key, valueAt(restyled, key)});
        }
    } else {
        replaceByBrushes(operation, solid, std::array{*shape});
    }
    return operation;
}

} // namespace diorama
