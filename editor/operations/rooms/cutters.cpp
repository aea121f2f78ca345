#include "editor/operations/rooms/cutters.h"

#include "editor/operations/rooms/room_edits.h"
#include "editor/operations/selecting.h"
#include "engine/geometry/skin/skin.h"
#include "engine/geometry/solids/block.h"
#include "engine/geometry/solids/convex_edits.h"
#include "engine/geometry/solids/roof.h"

#include <QStringList>

namespace diorama {

namespace {

/// The solids that a cutter reaches into, but for rooms and for those that the designer has hidden or locked.
std::vector<const Solid*> solidsReachedBy(const Document& document, const Solid& cutter) {
    const Box reach = extentOf(cutter);
    const ViewFilter filter{&document.hidden()};
    std::vector<const Solid*> reached;
    document.scene().index().visit([&](const IndexEntry& entry) {
        if (!entry.box.overlaps(reach)) {
            return false;
        }

        const auto* solid = dynamic_cast<const Solid*>(entry.geometry);
        if (solid && !solid->asShell() && !solid->isLocked() && filter.shows(*solid) && reachesInto(cutter, *solid)) {
            reached.push_back(solid);
        }
        return true;
    });

    std::ranges::sort(reached, [](const Solid* a, const Solid* b) { return precedesInTree(*a, *b); });
    return reached;
}

template <class T>
void addOnce(std::vector<T>& list, const std::type_identity_t<T>& item) {
    if (std::ranges::count(list, item) == 0) {
        list.push_back(item);
    }
}

} // namespace

bool isCutter(const Object& object) {
    const auto* solid = dynamic_cast<const Solid*>(&object);
    return solid && solid->cuts;
}

bool piecesOverlap(std::span<const Polyhedron> pieces, const Affine& toWorld, std::span<const Polyhedron> others,
                   const Affine& othersToWorld) {
    if (!toWorld.isInvertible() || !othersToWorld.isInvertible()) {
        return false;
    }

    for (const Polyhedron& local : pieces) {
        const Polyhedron piece = transformed(local, toWorld);
        const Box reach = looseBoxOf(verticesOf(piece));
        for (const Polyhedron& otherLocal : others) {
            const Polyhedron other = transformed(otherLocal, othersToWorld);
            if (reach.overlaps(looseBoxOf(verticesOf(other))) && intersection(piece, other)) {
                return true;
            }
        }
    }
    return false;
}

bool reachesInto(const Solid& solid, const Solid& other) {
    if (const Shell* shell = other.asShell()) {
        return piecesOverlap(solid.ownPieces(), solid.world(), shell->slabs(), shell->world());
    }
    return piecesOverlap(solid.ownPieces(), solid.world(), other.ownPieces(), other.world());
}

std::vector<const Room*> roomsReachedBy(const Scene& scene, const Solid& solid) {
    std::vector<const Room*> rooms = roomsIn(scene, extentOf(solid));
    std::erase_if(rooms, [&](const Room* room) { return !room->isShown() || !reachesInto(solid, room->shell()); });
    return rooms;
}

QString namesInWords(std::span<const Spatial* const> objects) {
    constexpr std::size_t maxNamed = 3;
    QStringList names;
    for (const Spatial* object : objects.first(std::min(objects.size(), maxNamed))) {
        names << QObject::tr("“%1”").arg(displayName(*object));
    }

    if (objects.size() > maxNamed) {
        return QObject::tr("%1 and %2 more").arg(names.join(", "), QString::number(objects.size() - maxNamed));
    }
    return names.join(", ");
}

std::vector<const Solid*> selectedForCutting(const Document& document) {
    std::vector<const Solid*> solids;
    for (const Geometry* geometry : selectedGeometries(document)) {
        const auto* solid = dynamic_cast<const Solid*>(geometry);
        if (solid && !solid->asShell() && !dynamic_cast<const Roof*>(solid) && !solid->isLocked()) {
            solids.push_back(solid);
        }
    }
    return solids;
}

Result<Operation> makeCutters(const Document& document, std::span<const Solid* const> solids) {
    if (solids.empty()) {
        return refusal(QObject::tr("Select the blocks or brushes that are to cut holes."));
    }

    Operation operation{QObject::tr("Make Cutter")};
    const std::unordered_set<const Solid*> cutters(solids.begin(), solids.end());
    std::vector<const Spatial*> cut;
    for (const Solid* cutter : solids) {
        for (const Room* room : roomsReachedBy(document.scene(), *cutter)) {
            addOnce(cut, room);
        }

        std::vector<Id> scope = cutter->scope.value_or(std::vector<Id>());
        for (const Solid* target : solidsReachedBy(document, *cutter)) {
            if (!cutters.contains(target)) {
                addOnce(scope, target->id);
                addOnce(cut, target);
            }
        }

        operation.command.emplace_back(SetValue{cutter->id, "cuts", true});
        if (!scope.empty()) {
            operation.command.emplace_back(SetValue{cutter->id, "scope", List(scope.begin(), scope.end())});
        }
    }

    if (cut.empty()) {
        operation.note = QObject::tr("It cuts nothing yet. Move it into a room's wall, floor or ceiling, or choose "
                                     "what else it cuts in the inspector.");
    } else {
        operation.note = QObject::tr("It cuts %1.").arg(namesInWords(cut));
    }
    return operation;
}

Result<Operation> makeSolids(std::span<const Solid* const> solids) {
    Operation operation{QObject::tr("Make Solid")};
    for (const Solid* solid : solids) {
        if (solid->cuts) {
            operation.command.emplace_back(SetValue{solid->id, "cuts", false});
            operation.command.emplace_back(SetValue{solid->id, "scope", Value()});
        }
    }

    if (operation.command.empty()) {
        return refusal(QObject::tr("Select a cutter, such as a door or a window."));
    }
    return operation;
}

Operation addCutter(const Document& document, const Vec3& base) {
    auto cutter = makeObject<Block>(QObject::tr("Cutter").toStdString());
    cutter->cuts = true;
    cutter->size = {1, 2.25, 1};
    cutter->local.translation = tidy(base + Vec3(0, cutter->size.y / 2, 0));

    Operation operation{.text = QObject::tr("Add Cutter"),
                        .select = std::vector{cutter->id},
                        .note = QObject::tr("It cuts every room that it is moved into.")};
    operation.command.emplace_back(additionUnder(document, std::move(cutter), roomAround(document.scene(), base)));
    return operation;
}

} // namespace diorama
