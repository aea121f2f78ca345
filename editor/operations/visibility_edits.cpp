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
    auto cell = makeObject<Cell>(QObject::tr("Cell").toStdString());
    const Box box = extentOf(document.selectedTops());
    if (box.isEmpty() || any(lessThan(box.size(), Vec3(0.1)))) {
        const Vec3 lift(0, cell->size.y / 2, 0);
        return addObject(document, std::move(cell), base + lift);
    }
    cell->size = tidy(box.size());
    return addObject(document, std::move(cell), box.centre());
}

Operation addPortal(const Document& document, const Vec3& base) {
    auto portal = makeObject<Portal>(QObject::tr("Portal").toStdString());
    const Vec3 middle = base + Vec3(0, portal->size.y / 2, 0);
    Vec3 place = middle;
    double nearest = 1.5;
    for (const CellMap::Room& room : document.scene().cellMap().rooms()) {
        for (const Plane& wall : room.inner) {
            const Vec3 onWall = middle - wall.normal * wall.distance(middle);
            if (std::abs(wall.normal.y) < 0.5 && distance(onWall, middle) < nearest && isInside(room.outer, onWall)) {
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
    const auto trianglesOf = [&](const Reparent* move) {
        std::size_t count = 0;
        for (const Geometry* geometry : geometriesBelow(std::array{document.scene().find<Spatial>(move->object)})) {
            count += geometry->data()->triangleCount();
        }
        return count;
    };
    const Id group = operation->select->front();
    std::vector<Reparent*> moves;
    for (Edit& edit : operation->command) {
        if (auto* addition = std::get_if<AddObject>(&edit)) {
            auto lod = makeObject<LodNode>(QObject::tr("Levels of detail").toStdString());
            lod->id = group;
            lod->local = static_cast<const Node&>(*addition->object).local;
            lod->selectAsOne = true;
            lod->distance =
                std::max(std::ceil(10 * maxComponent(extentOf(*document.selectedTops().front()).size())), 1.0);
            addition->object = std::move(lod);
        } else if (auto* move = std::get_if<Reparent>(&edit); move && move->location.parent == group) {
            moves.push_back(move);
        }
    }
    std::ranges::stable_sort(moves, std::greater(), trianglesOf);
    std::string order;
    for (Reparent* move : moves) {
        move->location.order = order = orderAfter(order);
    }
    operation->text = QObject::tr("Add Levels of Detail");
    return operation;
}

} // namespace diorama
