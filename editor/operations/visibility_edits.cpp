#include "editor/operations/visibility_edits.h"

#include "editor/operations/creation.h"
#include "editor/operations/hierarchy.h"
#include "editor/operations/placement.h"
#include "editor/operations/selecting.h"
#include "engine/core/order_key.h"
#include "engine/math/rotation.h"
#include "engine/scene/nodes/lod_node.h"

namespace diorama {

Operation addCell(const Document& document, const Vec3& base) {
    // A selection that is thinner than this, such as a floor, would give a cell that holds nothing.
    constexpr double minSize = 0.1;

    auto cell = makeObject<Cell>(QObject::tr("Cell").toStdString());
    const Box box = extentOf(document.selectedTops());
    if (box.isEmpty() || any(lessThan(box.size(), Vec3(minSize)))) {
        const Vec3 lift(0, cell->size.y / 2, 0);
        return addObject(document, std::move(cell), base + lift);
    }

    cell->size = tidy(box.size());
    return addObject(document, std::move(cell), box.centre());
}

Operation addPortal(const Document& document, const Vec3& base) {
    constexpr double maxWallDistance = 1.5;
    // A side of a cell that leans by more than 30 degrees is taken for a floor or a ceiling.
    constexpr double maxWallNormalY = 0.5;

    auto portal = makeObject<Portal>(QObject::tr("Portal").toStdString());
    const Vec3 middle = base + Vec3(0, portal->size.y / 2, 0);
    Vec3 place = middle;
    double nearest = maxWallDistance;
    for (const CellMap::Room& room : document.scene().cellMap().rooms()) {
        for (const Plane& wall : room.inner) {
            const Vec3 onWall = middle - wall.normal * wall.distance(middle);
            const bool isUpright = std::abs(wall.normal.y) < maxWallNormalY;
            if (isUpright && distance(onWall, middle) < nearest && isInside(room.outer, onWall)) {
                nearest = distance(onWall, middle);
                place = onWall;
                portal->local.rotation = tidyRotation(lookRotation(wall.normal));
            }
        }
    }
    return addObject(document, std::move(portal), place);
}

Result<Operation> groupAsLevelsOfDetail(const Document& document, double gridStep) {
    Result<Operation> operation = groupSelection(document, gridStep);
    DIORAMA_TRY(operation);
    operation->text = QObject::tr("Add Levels of Detail");

    // A level-of-detail node takes the place of the plain group.
    const Id group = operation->select->front();
    std::vector<Reparent*> moves;
    for (Edit& edit : operation->command) {
        if (auto* addition = std::get_if<AddObject>(&edit)) {
            const double size = maxComponent(extentOf(*document.selectedTops().front()).size());
            auto lod = makeObject<LodNode>(QObject::tr("Levels of detail").toStdString());
            lod->id = group;
            lod->local = static_cast<const Node&>(*addition->object).local;
            lod->selectAsOne = true;
            lod->distance = std::max(std::ceil(10 * size), 1.0);
            addition->object = std::move(lod);
        } else if (auto* move = std::get_if<Reparent>(&edit); move && move->location.parent == group) {
            moves.push_back(move);
        }
    }

    // Its children are ordered from the finest to the coarsest.
    const auto trianglesOf = [&](const Reparent* move) {
        std::size_t count = 0;
        for (const Geometry* geometry : geometriesBelow(std::array{document.scene().find<Spatial>(move->object)})) {
            count += geometry->data()->triangleCount();
        }
        return count;
    };
    std::ranges::stable_sort(moves, std::greater(), trianglesOf);

    std::string order;
    for (Reparent* move : moves) {
        order = orderAfter(order);
        move->location.order = order;
    }
    return operation;
}

} // namespace diorama
