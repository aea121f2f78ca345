#include "editor/document/number_text.h"
#include "editor/tools/edit_drag.h"
#include "editor/tools/rooms/opening_drags.h"
#include "editor/tools/tool.h"
#include "editor/viewport/blockout_overlay.h"
#include "engine/geometry/solids/tolerances.h"
#include "engine/reflect/codec.h"

namespace diorama {

namespace {

enum class OpeningShape : std::uint8_t { Box, Arched, Round };

BlockForm formOf(OpeningShape shape) {
    if (shape == OpeningShape::Arched) {
        return BlockForm::Arched;
    }
    return shape == OpeningShape::Round ? BlockForm::Round : BlockForm::Box;
}

void drawOpeningRect(Overlay& overlay, const WallSpot& spot, const OpeningRect& rect) {
    overlay.edges({Vec3(rect.min, -spot.thickness / 2), Vec3(rect.max, spot.thickness / 2)}, spot.frame, colors::lit,
                  1.5);
}

/// Stretches an opening over a wall. From above it gives only the width, and the height is the standard one.
class OpeningDrag final : public EditDrag {
public:
    OpeningDrag(const ToolContext& context, const Pointer& start, const WallSpot& spot, const OpeningRect& standard,
                BlockForm form)
        : EditDrag(context, start), m_spot(spot), m_standard(standard), m_form(form), m_end(spot.point) {}

    void finish() override {
        if (!commit()) {
            context().messages.refuse(QObject::tr("The drag covered no area, so no opening was made."));
        }
    }

    [[nodiscard]] QString hint() const override {
        return QObject::tr("Release to cut   ·   Ctrl: switch snapping   ·   Esc: cancel");
    }

private:
    [[nodiscard]] Vec2 cornerAt(const Vec2& point) const {
        Vec2 corner(onGrid(point.x), onGrid(point.y));

        // It stops at the floor and the ceiling, but may run round the corner of a wall that is short.
        corner.y = std::clamp(corner.y, std::max(m_spot.min.y, m_spot.floor.value_or(-infinity)), m_spot.max.y);
        if (m_spot.max.x - m_spot.min.x >= m_standard.size().x) {
            corner.x = std::clamp(corner.x, m_spot.min.x, m_spot.max.x);
        }
        return corner;
    }

    void update() override {
        // The pointer is on the wall's face, and not on its middle plane.
        const View view = context().view();
        WallSpot face = m_spot;
        const double side =
            dot(view.directionTo(m_spot.frame.point(Vec3(m_spot.point, 0))), m_spot.frame.linear()[2]) < 0 ? 1 : -1;
        face.frame = m_spot.frame * Affine::translating({0, 0, side * m_spot.thickness / 2});
        m_end = pointOnWall(context(), face, pointer().position).value_or(m_end);

        OpeningRect rect{min(cornerAt(m_spot.point), cornerAt(m_end)), max(cornerAt(m_spot.point), cornerAt(m_end))};
        if (view.frustum.orthographic && std::abs(dot(view.forward(), m_spot.frame.linear()[1])) > minAlignedCosine) {
            rect.min.y = m_standard.min.y;
            rect.max.y = m_standard.max.y;
        }

        RepeatableOperation edit;
        if (rect.size().x > 0 && rect.size().y > 0) {
            edit = [this, rect](const Document& document) { return addOpening(document, m_spot, rect, m_form); };
        }
        replace(List{toValue(rect.min), toValue(rect.max)},
                QString("%1 × %2 m").arg(formatNumber(rect.size().x), formatNumber(rect.size().y)), edit);
    }

    WallSpot m_spot;
    OpeningRect m_standard;
    BlockForm m_form;
    Vec2 m_end;
};

/// Puts doors and windows in walls, and holes in floors. Each is a cutter, which can be moved and changed later.
class OpeningTool final : public Tool {
public:
    OpeningTool() : Tool({"tool.opening", QObject::tr("&Opening Tool"), "O", "opening", ToolGroup::Blockout, 30}) {}

    [[nodiscard]] std::vector<ToolOption> options(ToolSettings& /*shared*/) override {
        return {choiceOption("openingKind", QObject::tr("A click makes"), QObject::tr("Holding Shift makes the other"),
                             m_kind, {{"door", QObject::tr("Door")}, {"window", QObject::tr("Window")}}),
                choiceOption(
                    "openingShape", QObject::tr("Shape"), QObject::tr("The shape of the next opening"), m_shape,
                    {{"box", QObject::tr("Box")}, {"arched", QObject::tr("Arched")}, {"round", QObject::tr("Round")}})};
    }

    [[nodiscard]] QString hint(const ToolContext& /*context*/) const override {
        const bool makesDoors = m_kind == OpeningKind::Door;
        return joinedHints({makesDoors ? QObject::tr("Click a wall: door") : QObject::tr("Click a wall: window"),
                            makesDoors ? QObject::tr("Shift+click: window") : QObject::tr("Shift+click: door"),
                            QObject::tr("Drag: any size, or slide one")});
    }

    std::unique_ptr<Drag> drag(const ToolContext& context, const Pointer& start) override {
        if (std::unique_ptr<Drag> sliding = slideOpening(context, start)) {
            return sliding;
        }

        const std::optional<WallSpot> spot = wallOrComplaint(context, start.position);
        if (!spot) {
            return nullptr;
        }
        return std::make_unique<OpeningDrag>(context, start, *spot, standardAt(context, *spot, start), formOf(m_shape));
    }

    std::unique_ptr<Drag> click(const ToolContext& context, const Click& click) override {
        if (const Solid* existing = openingAt(context, click.position)) {
            context.document.select({carrierOf(*existing).id}, selectModeOfClick(click));
        } else if (const std::optional<WallSpot> spot = wallOrComplaint(context, click.position)) {
            context.document.apply(
                addOpening(context.document, *spot, standardAt(context, *spot, click), formOf(m_shape)));
        }
        return nullptr;
    }

    void drawHandles(Overlay& overlay, const ToolContext& context, const std::optional<Pointer>& hover) const override {
        if (!hover) {
            return;
        }

        if (const Solid* existing = openingAt(context, hover->position)) {
            drawSolidOutline(overlay, *existing, colors::lit, 2);
        } else if (const std::optional<WallSpot> spot = wallSpotAt(context, hover->position)) {
            drawOpeningRect(overlay, *spot, standardAt(context, *spot, *hover));
        }
    }

private:
    static std::optional<WallSpot> wallOrComplaint(const ToolContext& context, const Vec2& position) {
        const std::optional<WallSpot> spot = wallSpotAt(context, position);
        if (!spot) {
            context.messages.refuse(QObject::tr("An opening goes in a room, a block or a brush that is not locked."));
        }
        return spot;
    }

    [[nodiscard]] OpeningRect standardAt(const ToolContext& context, const WallSpot& spot,
                                         const Pointer& pointer) const {
        // A hole in a floor is square, like a window.
        const bool isDoor = spot.floor && (m_kind == OpeningKind::Door) != pointer.shift();
        const OpeningKind kind = isDoor ? OpeningKind::Door : OpeningKind::Window;
        const double step = context.settings.gridStep;

        Vec2 size = standardOpeningSize(context.scene().root().player, kind, formOf(m_shape), step);
        size.y = std::min(size.y, spot.max.y - spot.min.y);
        return openingAt(spot, size, kind, context.snaps(pointer) ? step : unsnappedStep);
    }

    OpeningKind m_kind = OpeningKind::Door;
    OpeningShape m_shape = OpeningShape::Box;
};

[[maybe_unused]] const bool openingToolRegistered = registerTool<OpeningTool>();

} // namespace

} // namespace diorama
