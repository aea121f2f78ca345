#include "editor/tools/rooms/outline_drags.h"
#include "editor/tools/rooms/room_handles.h"
#include "editor/tools/tool.h"

namespace diorama {

namespace {

/// Draws outlines, and stands a room, a platform or a wall on each.
class RoomTool final : public Tool {
public:
    RoomTool() : Tool({"tool.room", QObject::tr("&Room Tool"), "Shift+O", "room", ToolGroup::Blockout, 20}) {}

    [[nodiscard]] std::vector<ToolOption> options(ToolSettings& shared) override {
        const auto makesPlatforms = [this] { return m_use == OutlineUse::Platform; };
        const auto hasWalls = [this] { return m_use != OutlineUse::Platform; };
        const ToolOption sides{
            "roundSides", QObject::tr("Sides"), QObject::tr("How many walls go round"), ToolOption::Kind::Count, 3,
            128};

        return {
            choiceOption("outlineShape", QObject::tr("Shape"), QObject::tr("How the outline is drawn"), m_shape,
                         {{"rectangle", QObject::tr("Rectangle")},
                          {"round", QObject::tr("Round")},
                          {"outline", QObject::tr("Outline")},
                          {"corridor", QObject::tr("Corridor")}})
                .inMenu(QObject::tr("Room Sha&pe")),
            choiceOption(
                "outlineUse", QObject::tr("Makes"), QObject::tr("What stands on the outline"), m_use,
                {{"room", QObject::tr("Room")}, {"platform", QObject::tr("Platform")}, {"wall", QObject::tr("Wall")}}),
            lengthOption("roomHeight", QObject::tr("Height"), QObject::tr("From the floor to the ceiling"), m_height)
                .when(hasWalls),
            lengthOption("platformHeight", QObject::tr("Platform height"), QObject::tr("From its base to its top"),
                         m_platformHeight)
                .when(makesPlatforms),
            lengthOption("wall", QObject::tr("Wall"), QObject::tr("The thickness of the walls"), shared.wall)
                .when(hasWalls),
            lengthOption("corridorWidth", QObject::tr("Width"),
                         QObject::tr("Between the middles of the corridor's walls"), m_width)
                .when([this] { return m_shape == OutlineShape::Corridor && m_use != OutlineUse::Wall; }),
            ToolOption(sides).bind(m_sides).when([this] { return m_shape == OutlineShape::Round; })};
    }

    [[nodiscard]] QString hint(const ToolContext& /*context*/) const override {
        switch (m_shape) {
        case OutlineShape::Rectangle:
            return QObject::tr("Drag from corner to corner   ·   Click: select, to get its handles");
        case OutlineShape::Round:
            return QObject::tr("Drag from the centre   ·   Click: select, to get its handles");
        case OutlineShape::Corners:
            return QObject::tr("Click each corner in turn   ·   Drag: a rectangle");
        default:
            return QObject::tr("Click along its middle, from room to room   ·   Drag: a straight one");
        }
    }

    std::unique_ptr<Drag> drag(const ToolContext& context, const Pointer& start) override {
        if (std::unique_ptr<Drag> reshaping =
                showsHandles() ? dragRoomHandle(context, start, HandlePlace::Inset) : nullptr) {
            return reshaping;
        }

        OutlineOptions chosen = chosenOptions(context);
        if (chosen.shape == OutlineShape::Corners) {
            chosen.shape = OutlineShape::Rectangle;
        }
        const std::optional<DrawingFloor> floor = floorOrComplaint(context, start.position);
        return floor ? dragOutline(context, start, *floor, chosen) : nullptr;
    }

    std::unique_ptr<Drag> click(const ToolContext& context, const Click& click) override {
        if (showsHandles()) {
            return clickRoomHandle(context, click, HandlePlace::Inset) ? nullptr : Tool::click(context, click);
        }

        const std::optional<DrawingFloor> floor = floorOrComplaint(context, click.position);
        return floor ? clickOutline(context, click, *floor, chosenOptions(context)) : nullptr;
    }

    void drawHandles(Overlay& overlay, const ToolContext& context, const std::optional<Pointer>& hover) const override {
        const std::optional<Vec2> position = hover ? std::optional(hover->position) : std::nullopt;
        if (showsHandles()) {
            drawRoomHandles(overlay, context, position, HandlePlace::Inset);
        }

        const bool isOnHandle = showsHandles() && roomHandleAt(context, position, HandlePlace::Inset);
        if (const std::optional<DrawingFloor> floor =
                hover && !isOnHandle ? floorAt(context, *position) : std::nullopt) {
            const Vec3 point = floor->toWorld(floor->snap(context, *hover, floor->start()));
            overlay.line(point, point, colors::lit, 8);
        }
    }

private:
    /// Where a click begins a drawing, it cannot also select, and handles would be in its way.
    [[nodiscard]] bool showsHandles() const {
        return m_shape == OutlineShape::Rectangle || m_shape == OutlineShape::Round;
    }

    [[nodiscard]] OutlineOptions chosenOptions(const ToolContext& context) const {
        return {m_shape, m_use,  m_use == OutlineUse::Platform ? m_platformHeight : m_height, context.settings.wall,
                m_width, m_sides};
    }

    [[nodiscard]] std::optional<DrawingFloor> floorAt(const ToolContext& context, const Vec2& position) const {
        return DrawingFloor::at(context, position, m_use,
                                m_shape == OutlineShape::Corridor && m_use == OutlineUse::Room);
    }

    [[nodiscard]] std::optional<DrawingFloor> floorOrComplaint(const ToolContext& context, const Vec2& position) const {
        const std::optional<DrawingFloor> floor = floorAt(context, position);
        if (!floor) {
            context.messages.refuse(
                QObject::tr("An outline lies on the ground. Draw it from above, or in perspective below the horizon."));
        }
        return floor;
    }

    OutlineShape m_shape = OutlineShape::Rectangle;
    OutlineUse m_use = OutlineUse::Room;
    double m_height = 3;
    double m_platformHeight = 1;
    double m_width = 2;
    int m_sides = 24;
};

[[maybe_unused]] const bool roomToolRegistered = registerTool<RoomTool>();

} // namespace

} // namespace diorama
