#include "editor/operations/rooms/baking.h"

#include "editor/operations/brush_edits.h"
#include "editor/operations/rooms/cutters.h"
#include "editor/operations/selecting.h"
#include "engine/geometry/skin/skin_pieces.h"
#include "engine/geometry/solids/roof.h"

#include <QStringList>

namespace diorama {

namespace {

/// What one conversion takes in.
struct Bake {
    /// The selected rooms, and then those that are joined to them.
    std::vector<const Room*> rooms;
    std::size_t selectedRoomCount = 0;
    /// None of these is a room's shell.
    std::vector<const Solid*> solids;
    /// The solids and the rooms' shells.
    std::unordered_set<const Solid*> all;

    void add(const Solid& solid) {
        if (!all.insert(&solid).second) {
            return;
        }
        if (const Shell* shell = solid.asShell()) {
            rooms.push_back(&shell->room());
        } else {
            solids.push_back(&solid);
        }
    }
};

/// The rooms and the cutters that may shape a solid. Their boxes overlap its own.
std::vector<const Solid*> shapersOf(const Scene& scene, const Solid& solid) {
    std::vector<const Solid*> shapers;
    const Skin* skin = Skin::of(scene);
    if (const SkinBody* body = skin ? skin->bodyOf(solid) : nullptr) {
        for (const SkinBody* neighbour : skin->neighboursOf(*body)) {
            shapers.push_back(neighbour->solid);
        }
    }
    return shapers;
}

/// Whether one room would look different without the other.
bool shapeEachOther(const Shell& a, const Shell& b) {
    if (a.room().joins && b.room().joins) {
        return piecesOverlap(a.ownPieces(), a.world(), b.ownPieces(), b.world());
    }
    return piecesOverlap(a.slabs(), a.world(), b.slabs(), b.world());
}

Result<> checkConvertible(const Room& room) {
    if (room.fromPrefab) {
        return refusal(QObject::tr("“%1” would have to be converted, but is part of a prefab. Unpack that first.")
                           .arg(displayName(room)));
    }
    if (room.isLocked()) {
        return refusal(QObject::tr("“%1” would have to be converted, but is locked.").arg(displayName(room)));
    }
    if (!room.world().isInvertible()) {
        return refusal(QObject::tr("“%1” has a scale of zero.").arg(displayName(room)));
    }
    DIORAMA_TRY(room.shell().check(), displayName(room).toStdString());
    return {};
}

Result<Bake> bakeFor(const Document& document) {
    Bake bake;
    for (const Geometry* geometry : selectedGeometries(document)) {
        const auto* solid = dynamic_cast<const Solid*>(geometry);
        const bool isPlainBrush = dynamic_cast<const Brush*>(solid) && !solid->skin();
        if (solid && !isPlainBrush && (solid->asShell() || isEditable(*solid))) {
            bake.add(*solid);
        }
    }
    bake.selectedRoomCount = bake.rooms.size();

    // The list grows while it is read, until it holds every room that is joined to one in it.
    for (std::size_t i = 0; i < bake.rooms.size(); ++i) {
        const Room& room = *bake.rooms[i];
        DIORAMA_TRY(checkConvertible(room));

        for (const Solid* other : shapersOf(document.scene(), room.shell())) {
            if (other->asShell() && !bake.all.contains(other) && shapeEachOther(room.shell(), *other->asShell())) {
                bake.add(*other);
            }
        }
        for (const Spatial* child : room.children()) {
            if (const auto* roof = dynamic_cast<const Roof*>(child)) {
                bake.add(*roof);
            }
        }
    }
    return bake;
}

bool cutsAnythingElse(const Skin& skin, const Solid& cutter, const Bake& bake) {
    const SkinBody& body = *skin.bodyOf(cutter);
    return std::ranges::any_of(skin.bodiesIn(body.box), [&](const SkinBody* other) {
        return !bake.all.contains(other->solid) && body.affects(*other) && reachesInto(cutter, *other->solid);
    });
}

/// The cutters whose every hole is about to become part of a brush, in the order of the tree.
std::vector<const Spatial*> spentCuttersOf(const Scene& scene, const Bake& bake) {
    std::unordered_set<const Solid*> cutters;
    for (const Solid* solid : bake.all) {
        for (const Solid* shaper : shapersOf(scene, *solid)) {
            if (shaper->cuts && isEditable(*shaper) && reachesInto(*shaper, *solid)) {
                cutters.insert(shaper);
            }
        }
    }

    std::vector<const Spatial*> spent;
    for (const Solid* cutter : cutters) {
        if (!cutsAnythingElse(*Skin::of(scene), *cutter, bake)) {
            spent.push_back(cutter);
        }
    }
    std::ranges::sort(spent, [](const Spatial* a, const Spatial* b) { return precedesInTree(*a, *b); });
    return spent;
}

/// Whether another alignment lays the image on a facet as its own does. A shift by whole repeats does not show.
bool looksAlike(const Facet& facet, const BrushFace& other, const Affine& toTexture) {
    // It is in repeats of the image, and far below one texel.
    constexpr double maxUvError = 1e-6;
    const auto shiftAt = [&](const Vec3& point) { return other.uvOf(point, toTexture) - facet.uvOf(point, toTexture); };

    const Vec2 wholeRepeats = round(shiftAt(facet.corners.front()));
    return std::ranges::all_of(
        facet.corners, [&](const Vec3& corner) { return distance(shiftAt(corner), wholeRepeats) < maxUvError; });
}

/// Leaves out of a facet's alignment what the defaults would give it anyway.
void simplifyAlignment(Facet& facet, const Affine& toTexture) {
    BrushFace plain;
    plain.plane = facet.plane;
    BrushFace withoutAxes = facet;
    withoutAxes.axes.reset();

    if (looksAlike(facet, plain, toTexture)) {
        static_cast<BrushFace&>(facet) = plain;
    } else if (looksAlike(facet, withoutAxes, toTexture)) {
        facet.axes.reset();
    }
}

/// What is left of a room or a cut solid, in its own space and with textures aligned as it aligns them.
std::vector<Polyhedron> localFinishedPiecesOf(const Scene& scene, const Solid& solid) {
    std::vector<Polyhedron> pieces = finishedPiecesOf(scene, solid);
    for (Polyhedron& piece : pieces) {
        if (solid.textureLock) {
            const Affine textureToWorld = solid.world() * solid.toTexture().inverse();
            for (Facet& facet : piece) {
                facet.setProjection(facet.projection({}).after(textureToWorld));
            }
        }
        piece = transformed(std::move(piece), solid.world().inverse());
    }
    return pieces;
}

std::vector<Polyhedron> bakedPiecesOf(const Scene& scene, const Solid& solid) {
    std::vector<Polyhedron> pieces =
        solid.skin() ? localFinishedPiecesOf(scene, solid) : solid.pieces().value_or(std::vector<Polyhedron>());
    for (Polyhedron& piece : pieces) {
        for (Facet& facet : piece) {
            facet.plane = Vec4(tidy(facet.normal()), tidy(facet.plane.w));
            simplifyAlignment(facet, solid.toTexture());
        }
    }
    return pieces;
}

/// Names a piece of a room after the floor, the wall or the ceiling that it is part of.
NamedPiece namedRoomPiece(const Room& room, Polyhedron piece) {
    const std::vector<Vec3> vertices = verticesOf(piece);
    Vec3 centre(0);
    for (const Vec3& vertex : vertices) {
        centre += vertex / static_cast<double>(vertices.size());
    }

    const std::size_t wallCount = room.outline.size();
    if (centre.y < 0) {
        return {QObject::tr("Floor"), std::move(piece), 0};
    }
    if (centre.y > room.height) {
        return {QObject::tr("Ceiling"), std::move(piece), wallCount + 1};
    }

    std::size_t nearest = 0;
    double minGap = infinity;
    for (std::size_t wall = 0; wall < wallCount; ++wall) {
        const double gap = distanceToEdge(onGround(centre), room.outline[wall], room.outline[(wall + 1) % wallCount]);
        if (gap < minGap) {
            nearest = wall;
            minGap = gap;
        }
    }
    return {QObject::tr("Wall %1").arg(nearest + 1), std::move(piece), nearest + 1};
}

void replaceRoomByGroup(Command& command, const Scene& scene, const Room& room) {
    auto group = std::make_unique<Node>();
    writeValues(*group, group->type(), readValues(room, Node::staticType()));
    group->id = room.id;
    group->name = displayName(room).toStdString();

    // Only a node without children can be removed, so they wait beside it until the group is there.
    const Location place{room.parent()->id, room.order()};
    for (const Spatial* child : room.children()) {
        command.emplace_back(Reparent{child->id, place});
    }
    command.emplace_back(RemoveObject{room.id});
    command.emplace_back(AddObject{std::move(group), place});
    Location last{room.id, {}};
    for (const Spatial* child : room.children()) {
        last.order = child->order();
        command.emplace_back(Reparent{child->id, last});
    }

    std::vector<NamedPiece> pieces;
    for (Polyhedron& piece : bakedPiecesOf(scene, room.shell())) {
        pieces.push_back(namedRoomPiece(room, std::move(piece)));
    }
    addPiecesAfter(command, last, room.shell(), std::move(pieces));
}

QString bakingNote(const Bake& bake, std::span<const Spatial* const> spentCutters) {
    QStringList sentences;
    const std::span<const Room* const> joined = std::span(bake.rooms).subspan(bake.selectedRoomCount);
    if (!joined.empty()) {
        const std::vector<const Spatial*> rooms(joined.begin(), joined.end());
        sentences << QObject::tr("Joined rooms were converted too: %1.").arg(namesInWords(rooms));
    }
    if (!spentCutters.empty()) {
        sentences << QObject::tr("Cutters with nothing left to cut were removed: %1.").arg(namesInWords(spentCutters));
    }
    return sentences.join(' ');
}

} // namespace

Result<Operation> convertToBrushes(const Document& document) {
    const Scene& scene = document.scene();
    const Result<Bake> bake = bakeFor(document);
    DIORAMA_TRY(bake);
    if (bake->all.empty()) {
        return refusal(QObject::tr("Select blocks, rooms, roofs, or brushes that a cutter cuts."));
    }

    // Everything keeps its id, and so the selection stays as it is.
    const std::vector<const Spatial*> spentCutters = spentCuttersOf(scene, *bake);
    Operation operation{.text = QObject::tr("Convert to Brushes"), .note = bakingNote(*bake, spentCutters)};
    for (const Room* room : bake->rooms) {
        replaceRoomByGroup(operation.command, scene, *room);
    }
    for (const Solid* solid : bake->solids) {
        if (std::ranges::count(spentCutters, solid) == 0) {
            replaceByBrushes(operation, *solid, bakedPiecesOf(scene, *solid));
        }
    }
    for (const Spatial* cutter : spentCutters) {
        operation.command.emplace_back(RemoveObject{cutter->id});
    }

    updateScopes(operation.command, scene);
    return operation;
}

} // namespace diorama
