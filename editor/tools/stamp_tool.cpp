#include "editor/tools/stamp_tool.h"

#include "editor/document/number_text.h"
#include "editor/operations/placement.h"
#include "editor/operations/prefab_edits.h"
#include "editor/tools/edit_drag.h"
#include "editor/tools/rooms/opening_drags.h"
#include "editor/tools/toolbox.h"
#include "editor/viewport/picking.h"
#include "engine/format/open_file.h"
#include "engine/geometry/solids/room.h"
#include "engine/geometry/solids/tolerances.h"
#include "engine/math/rotation.h"
#include "engine/scene/nodes/prefab.h"

namespace diorama {

namespace {

enum class Stamping : std::uint8_t {
    /// The tool's own preview, which comes again after each click.
    Repeatedly,
    Once,
};

void turnStamp(StampTool& tool, const Key& key, const ToolSettings& settings) {
    const double step = key.modifiers.testFlag(Qt::ShiftModifier) ? settings.angleStep : 90;
    tool.turn = std::fmod(tool.turn + step, 360);
}

/// The hole that a piece such as a door brings along. It is null if it has none, or if it is a whole room.
const Block* openingOf(const Spatial& piece) {
    const Block* opening = nullptr;
    walk(piece, [&](const Spatial& part) {
        const auto* block = dynamic_cast<const Block*>(&part);
        if (!opening && block && block->cuts && &carrierOf(*block) == &piece &&
            block->world().normal({0, 1, 0}).y > minAlignedCosine) {
            opening = block;
        }
    });
    return opening;
}

class StampDrag final : public EditDrag {
public:
    StampDrag(const ToolContext& context, const Pointer& start, StampTool& tool, Stamping stamping)
        : EditDrag(context, start), m_tool(tool), m_piece(tool.piece), m_stamping(stamping) {
        Gesture& gesture = begin(QObject::tr("Place %1").arg(toQString(pieceName(m_piece->file))));

        Result<Operation> placing = placePrefab(context.document, *m_piece, {}, m_id);
        const Result<> placed = placing ? gesture.attempt(std::move(placing->command)) : failure(placing);
        if (placed) {
            move(start);
        } else {
            abandon(placed.error());
        }
    }

    bool key(const Key& key) override {
        if (key.code != Qt::Key_R || !key.pressed) {
            return EditDrag::key(key);
        }

        turnStamp(m_tool, key, context().settings);
        move(pointer());
        return true;
    }

    void escape() override {
        if (isPreview()) {
            context().toolbox.takeDefault();
        }
    }

    void finish() override {
        if (m_stamping == Stamping::Once && isAlive()) {
            extend(Operation{.select = std::vector{m_id}});
        }
        commit();
    }

    [[nodiscard]] bool isPreview() const override { return m_stamping == Stamping::Repeatedly; }

    [[nodiscard]] QString hint() const override {
        return QObject::tr(
            "Click: place   ·   R: quarter turn   ·   Shift+R: small turn   ·   Ctrl: switch snapping   ·   Esc: stop");
    }

private:
    /// Turns a door or a window to the wall under the pointer, and sets it in. Returns whether it did.
    bool setInWall(const Spatial& placed) {
        const Block* opening = openingOf(placed);
        if (!opening) {
            return false;
        }

        // The pointer would look through the piece's own hole.
        extend(Operation{.command = commandOf(SetValue{m_id, "visible", false})});
        const std::optional<WallSpot> wall = wallSpotAt(context(), pointer().position);
        extend(Operation{.command = commandOf(SetValue{m_id, "visible", true})});
        const bool isWall = wall && wall->floor;

        // A cutter cuts every room, but another solid only if it lists that.
        const bool needsScope = isWall && !context().scene().find<Room>(wall->owner);
        Value scope = originalValue(*opening, *opening->type().find("scope"));
        if (needsScope) {
            List ids = scope.as<List>();
            ids.emplace_back(wall->owner);
            scope = std::move(ids);
        }
        extend(Operation{.command = commandOf(SetValue{opening->id, "scope", std::move(scope)})});
        if (!isWall) {
            return false;
        }

        const WallSpot own{.frame = opening->world().rigid()};
        const Vec2 size = rectOf(*opening, own).size();
        const bool isDoor = size.y >= context().scene().root().player.height;
        const OpeningRect rect = openingAt(*wall, size, isDoor ? OpeningKind::Door : OpeningKind::Window,
                                           snaps() ? context().settings.gridStep : unsnappedStep);
        extend(Operation{.command = moveOpening(context().document, *opening, own, *wall, rect).command});
        return true;
    }

    void update() override {
        const auto* placed = context().scene().find<Spatial>(m_id);
        if (!placed || setInWall(*placed)) {
            return;
        }

        ToolSettings settings = context().settings;
        settings.snap = snaps();
        const Vec3 place = placeAt({context().document, settings, context().pane}, pointer().position, placed);
        const Mat3& axes = context().document.workPlane().linear();
        const Transform world{place + axes[1] * liftOf(*m_piece),
                              tidyRotation(glm::quat_cast(axes) * rotationAbout({0, 1, 0}, m_tool.turn))};

        Transform local = decompose(placed->parent()->world().inverse() * world.affine(), world).transform;
        local.translation = tidy(local.translation);
        Operation moving;
        setTransform(moving.command, *placed, local);
        extend(std::move(moving));
    }

    StampTool& m_tool;
    PrefabHandle m_piece;
    Stamping m_stamping;
    Id m_id = Id::random();
};

[[maybe_unused]] const bool stampToolRegistered = registerTool<StampTool>();

} // namespace

StampTool::StampTool() : Tool({"tool.stamp", QObject::tr("&Stamp Tool"), "N", "stamp", ToolGroup::Prefab}) {}

QString StampTool::hint(const ToolContext& /*context*/) const {
    if (!piece) {
        return QObject::tr("Choose a piece in Assets");
    }

    // No piece shows until the pointer moves, so the hint is what tells of a turn.
    const QString name = toQString(pieceName(piece->file));
    return joinedHints({QObject::tr("Move the pointer to place %1, turned by %2°").arg(name, formatNumber(turn)),
                        QObject::tr("R: quarter turn"), QObject::tr("Shift+R: small turn"), QObject::tr("Esc: stop")});
}

bool StampTool::claimsKey(const Key& key) const {
    if (key.modifiers.testAnyFlags(Qt::ControlModifier | Qt::AltModifier | Qt::MetaModifier)) {
        return false;
    }
    return key.code == Qt::Key_Escape || (key.code == Qt::Key_R && piece);
}

bool StampTool::key(const ToolContext& context, const Key& key) {
    if (!key.pressed || !claimsKey(key)) {
        return Tool::key(context, key);
    }

    if (key.code == Qt::Key_Escape) {
        context.toolbox.takeDefault();
    } else {
        turnStamp(*this, key, context.settings);
    }
    return true;
}

std::unique_ptr<Drag> StampTool::hover(const ToolContext& context, const Pointer& pointer) {
    if (!piece) {
        return nullptr;
    }

    auto preview = std::make_unique<StampDrag>(context, pointer, *this, Stamping::Repeatedly);
    if (!preview->isAlive()) {
        // The level has refused the piece, and would say so again at every move of the pointer.
        piece = nullptr;
    }
    return preview;
}

std::unique_ptr<Drag> StampTool::beginDrop(const ToolContext& context, const Pointer& start) {
    return std::make_unique<StampDrag>(context, start, *this, Stamping::Once);
}

double liftOf(const PrefabFile& piece) {
    const Box box = piece.scene.root().worldBound().box();
    const bool isAroundItsMiddle = !box.isEmpty() && std::abs(box.centre().y) < box.size().y / 10;
    return isAroundItsMiddle ? snapped(-box.min.y, 1e-3) : 0;
}

} // namespace diorama
