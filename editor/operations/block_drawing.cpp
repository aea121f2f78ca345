#include "editor/operations/block_drawing.h"

#include "editor/operations/brush_edits.h"
#include "editor/operations/grid_surfaces.h"
#include "editor/operations/rooms/room_edits.h"
#include "editor/operations/rooms/stairs.h"
#include "editor/operations/texturing/texture_lock.h"
#include "engine/math/rotation.h"

namespace diorama {

namespace {

/// How a form is turned within the box that was drawn.
Quat turnInBox(const DrawnBlock& drawn) {
    const bool isRound = drawn.form == BlockForm::Cylinder || drawn.form == BlockForm::Tube;
    if (drawn.form == BlockForm::Wedge || drawn.form == BlockForm::Stairs) {
        return tidyRotation(lookRotation(drawn.heading));
    }
    if (drawn.form == BlockForm::Arch && drawn.box.size().z > drawn.box.size().x) {
        return rotationAbout({0, 1, 0}, 90);
    }
    if (isRound && drawn.axis != 1) {
        return rotationAbout(unitAxis(2 - drawn.axis), 90);
    }
    return {1, 0, 0, 0};
}

/// The block is outside the scene, and its transform is in the world.
std::unique_ptr<Block> blockFor(const Scene& scene, const DrawnBlock& drawn) {
    const Choice& choice = Block::staticType().find("form")->choices[static_cast<std::size_t>(drawn.form)];
    auto block = makeObject<Block>((drawn.cuts ? QObject::tr("Cutter") : translated(choice.label)).toStdString());
    block->form = drawn.form;
    block->cuts = drawn.cuts;

    const Quat turn = turnInBox(drawn);
    block->size = max(tidy(abs(drawn.box.size() * rotationMatrix(turn))), 0.01);
    block->local.translation = tidy(drawn.grid.point(drawn.box.centre()));
    block->local.rotation = tidyRotation(glm::quat_cast(drawn.grid.linear()) * turn);

    if (drawn.form == BlockForm::Stairs || drawn.form == BlockForm::Spiral) {
        block->steps = stepsFor(scene, block->size.y);
    }
    return block;
}

bool standsUnderFloor(const Document& document, const Block& block) {
    // Stairs on a slope or a tilted work plane have no floor to be level with.
    constexpr double minUprightness = 1 - 1e-9;
    const Affine world = block.local.affine();
    return isStairs(block) && world.linear()[1].y > minUprightness && hasFloorAbove(document, block, world);
}

std::vector<Id> solidsReachedBy(const Document& document, const DrawnBlock& drawn) {
    const Box reach = drawn.box.transformed(drawn.grid);
    const Polyhedron volume = transformed(convexOf(drawn.box), drawn.grid);
    const auto isReached = [&](const Polyhedron& piece) { return intersection(piece, volume).has_value(); };
    const ViewFilter filter{&document.hidden()};

    std::vector<Id> reached;
    document.scene().index().visit([&](const IndexEntry& entry) {
        if (!entry.box.overlaps(reach)) {
            return false;
        }

        const auto* solid = dynamic_cast<const Solid*>(entry.geometry);
        const bool canBeCut = solid && !solid->asShell() && !solid->cuts && !solid->isLocked() && filter.shows(*solid);
        if (canBeCut && (!isStairs(*solid) || solid->id == drawn.drawnOn) &&
            std::ranges::any_of(worldPiecesOf(*solid), isReached)) {
            reached.push_back(solid->id);
        }
        return true;
    });
    std::ranges::sort(reached, std::less());
    return reached;
}

} // namespace

bool reachesFloorAbove(const Document& document, const DrawnBlock& drawn) {
    return drawn.fitsStairs && standsUnderFloor(document, *blockFor(document.scene(), drawn));
}

Result<Operation> drawBlock(const Document& document, const DrawnBlock& drawn) {
    std::unique_ptr<Block> block = blockFor(document.scene(), drawn);
    Operation operation{QObject::tr("Draw %1").arg(displayName(*block))};

    // A cutter without a surface leaves that of what it cuts.
    if (!drawn.cuts) {
        coverWithCurrentSurface(document, *block, operation.command);
        lockNewTextures(*block);
    } else if (std::vector<Id> scope = solidsReachedBy(document, drawn); !scope.empty()) {
        block->scope = std::move(scope);
    }

    const Room* room = roomAround(document.scene(), drawn.home);
    if (drawn.fitsStairs && standsUnderFloor(document, *block)) {
        DIORAMA_TRY(addFittedStairs(operation, document, std::move(block), room));
        return operation;
    }

    operation.select = std::vector{block->id};
    operation.command.emplace_back(additionUnder(document, std::move(block), room));
    return operation;
}

} // namespace diorama
