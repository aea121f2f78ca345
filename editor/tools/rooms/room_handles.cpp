#include "editor/tools/rooms/room_handles.h"

#include "editor/operations/rooms/corridors.h"
#include "editor/operations/rooms/wall_edits.h"
#include "editor/tools/rooms/reshape_drags.h"

namespace diorama {

namespace {

// These are in logical pixels.
constexpr double handleGrabPixels = 8;
constexpr double insetPixels = 15;
/// A shorter wall has no room for a handle between its corners, and a shorter one than the second none for a new
/// corner.
constexpr double minWallPixels = 22;
constexpr double minSplitWallPixels = 70;

/// With more rooms selected, the designer is moving them, and their handles would hide the level.
constexpr std::size_t maxRoomsWithHandles = 8;

/// Lists the handles of one object as one pane shows them.
class HandleLister {
public:
    HandleLister(const PaneContext& context, const Outlined& outlined, HandlePlace place,
                 std::vector<RoomHandle>& handles)
        : m_view(context.view()), m_scale(context.pane.pixelScale), m_outlined(outlined),
          m_world(outlined.object->world()), m_inset(place == HandlePlace::Inset ? insetPixels * m_scale : 0),
          m_handles(handles) {}

    void run() {
        const Vec3 up = m_world.normal({0, 1, 0});
        const double facing = std::abs(dot(m_view.directionTo(m_world.translation()), up));
        const bool seesPlan = !m_view.frustum.orthographic || facing > 0.1;
        const bool isCircle = m_outlined.isClosed && isRound(m_outlined.outline);
        const std::optional<CorridorLine> line = CorridorLine::of(*m_outlined.object);

        if (seesPlan && line) {
            addBends(*line);
        } else if (seesPlan && !isCircle) {
            addCorners();
        }

        // A circle has one handle for its radius in each quarter, and a corridor's ends go by its line.
        const std::size_t stride = isCircle ? m_outlined.edgeCount() / 4 : 1;
        for (std::size_t edge = stride - 1; edge < m_outlined.edgeCount(); edge += stride) {
            const bool isCorridorEnd = line && (edge + 1) % line->points.size() == 0;
            if (!isCorridorEnd || !seesPlan) {
                addWall(edge, isCircle, seesPlan && !isCircle && !line);
            }
        }

        if (!m_view.frustum.orthographic || facing < 0.9) {
            addHeight();
        }
    }

private:
    [[nodiscard]] std::optional<Vec2> pixelOf(const Vec3& point) const {
        return m_view.frustum.orthographic ? Vec2(m_view.project(point)) : m_view.pixelOf(point);
    }

    /// How a world direction runs on the screen at a point. It is 0 if it runs along the line of sight.
    [[nodiscard]] Vec2 onScreen(const Vec3& point, const Vec3& direction) const {
        constexpr double minSlope = 0.2;
        const Vec2 step =
            Vec2(m_view.project(point + direction * m_view.pixelSizeAt(point))) - Vec2(m_view.project(point));
        return length(step) > minSlope ? normalize(step) : Vec2(0);
    }

    void add(RoomHandle::Kind kind, std::size_t index, const Vec3& point, const Vec2& direction, double inset) {
        if (const std::optional<Vec2> pixel = pixelOf(point)) {
            m_handles.push_back({m_outlined.object->id, kind, index, point, *pixel - direction * inset, direction});
        }
    }

    [[nodiscard]] Vec3 outwardOf(std::size_t edge) const {
        return m_world.normal(atHeight(m_outlined.normalOf(edge), 0));
    }

    void addCorners() {
        const std::size_t edges = m_outlined.edgeCount();
        for (std::size_t i = 0; i < m_outlined.outline.size(); ++i) {
            const Vec3 corner = m_outlined.worldCorner(i);
            const Vec3 outward =
                normalizeOr(outwardOf(std::min(i, edges - 1)) + outwardOf((i + edges - 1) % edges), Vec3(0));
            add(RoomHandle::Kind::Corner, i, corner, onScreen(corner, outward), m_inset * std::numbers::sqrt2);
        }
    }

    void addBends(const CorridorLine& line) {
        for (std::size_t i = 0; i < line.points.size(); ++i) {
            add(RoomHandle::Kind::Bend, i, m_world.point(atHeight(line.points[i], 0)), {}, 0);
        }
    }

    void addWall(std::size_t edge, bool isCircle, bool takesCorners) {
        const Vec3 from = m_outlined.worldCorner(edge);
        const Vec3 to = m_outlined.worldCorner(m_outlined.cornerAfter(edge));
        const Vec3 middle = mix(from, to, 0.5) + m_world.vector({0, m_outlined.height / 2, 0});
        const double pixels = distance(from, to) / std::abs(m_view.pixelSizeAt(middle)) / m_scale;

        // In a flat pane, a wall that faces the eye could not be dragged.
        const Vec2 direction = onScreen(middle, outwardOf(edge));
        if ((direction != Vec2(0) || !m_view.frustum.orthographic) && (isCircle || pixels >= minWallPixels)) {
            add(RoomHandle::Kind::Wall, edge, middle, direction, m_inset);
        }
        if (takesCorners && pixels >= minSplitWallPixels) {
            add(RoomHandle::Kind::NewCorner, edge, mix(from, to, 0.25), direction, m_inset);
        }
    }

    /// It stands above the middle of the top, clear of the gizmo's arrow.
    void addHeight() {
        Box top;
        for (const Vec2& corner : m_outlined.outline) {
            top.grow(atHeight(corner, m_outlined.height));
        }
        const Vec3 point =
            m_world.point(mix(top.centre(), atHeight(m_outlined.outline.front(), m_outlined.height), 0.5));
        add(RoomHandle::Kind::Height, 0, point, onScreen(point, m_world.normal({0, 1, 0})), 0);
    }

    View m_view;
    double m_scale;
    const Outlined& m_outlined;
    const Affine& m_world;
    double m_inset;
    std::vector<RoomHandle>& m_handles;
};

std::vector<RoomHandle> roomHandlesIn(const PaneContext& context, HandlePlace place) {
    std::vector<RoomHandle> handles;
    const Selection& selection = context.document.selection();
    if (selection.ids().size() > maxRoomsWithHandles || !selection.elements().empty()) {
        return handles;
    }

    for (const Id id : selection.ids()) {
        const Spatial& object = *context.scene().find<Spatial>(id);
        const std::optional<Outlined> outlined = Outlined::of(object);
        if (outlined && !object.isLocked() && object.world().isInvertible() &&
            context.pane.filter(context.document).shows(object)) {
            HandleLister(context, *outlined, place, handles).run();
        }
    }
    return handles;
}

void drawRoomHandle(Overlay& overlay, const RoomHandle& handle, const Rgba& color) {
    const double scale = overlay.pixelScale();
    const Vec2 along = (handle.direction == Vec2(0) ? Vec2(0, -1) : handle.direction) * scale;
    const Vec2 across(-along.y, along.x);
    const Vec2& at = handle.pixel;

    std::vector<Vec2> shape;
    switch (handle.kind) {
    case RoomHandle::Kind::NewCorner:
        overlay.screenDisc(at, 6, colors::shadow);
        overlay.screenLine(at - Vec2(3.5 * scale, 0), at + Vec2(3.5 * scale, 0), color, 1.5);
        overlay.screenLine(at - Vec2(0, 3.5 * scale), at + Vec2(0, 3.5 * scale), color, 1.5);
        return;
    case RoomHandle::Kind::Wall:
        shape = {at + 8.0 * along, at + 5.0 * across, at - 8.0 * along, at - 5.0 * across};
        break;
    case RoomHandle::Kind::Height:
        shape = {at + 8.0 * along, at - 4.0 * along + 7.0 * across, at - 4.0 * along - 7.0 * across};
        break;
    default:
        shape = {at + Vec2(-4, -4) * scale, at + Vec2(4, -4) * scale, at + Vec2(4, 4) * scale,
                 at + Vec2(-4, 4) * scale};
    }
    overlay.screenLoop(shape, Rgba(glm::vec3(colors::shadow), 0.9), 3);
    overlay.screenFill(shape, color);
}

QString handleTip(const RoomHandle& handle) {
    switch (handle.kind) {
    case RoomHandle::Kind::Corner:
        return QObject::tr("Drag the corner, or double-click to remove it");
    case RoomHandle::Kind::Bend:
        return QObject::tr("Drag the corridor's line");
    case RoomHandle::Kind::Wall:
        return QObject::tr("Drag the wall");
    case RoomHandle::Kind::NewCorner:
        return QObject::tr("Drag out a new corner");
    default:
        return QObject::tr("Drag the height");
    }
}

} // namespace

std::optional<RoomHandle> roomHandleAt(const PaneContext& context, const std::optional<Vec2>& position,
                                       HandlePlace place) {
    std::optional<RoomHandle> nearest;
    double minGap = handleGrabPixels * context.pane.pixelScale;
    for (const RoomHandle& handle : position ? roomHandlesIn(context, place) : std::vector<RoomHandle>()) {
        if (const double gap = distance(handle.pixel, *position); gap < minGap) {
            minGap = gap;
            nearest = handle;
        }
    }
    return nearest;
}

void drawRoomHandles(Overlay& overlay, const PaneContext& context, const std::optional<Vec2>& hover,
                     HandlePlace place) {
    const std::optional<RoomHandle> lit = roomHandleAt(context, hover, place);
    for (const RoomHandle& handle : roomHandlesIn(context, place)) {
        drawRoomHandle(overlay, handle, handle == lit ? colors::lit : colors::plain);
    }

    if (lit) {
        overlay.label({.position = lit->pixel + Vec2(14) * overlay.pixelScale(),
                       .text = handleTip(*lit).toStdString(),
                       .color = colors::plain,
                       .anchor = {0, 0},
                       .boxed = true});
    }
}

std::unique_ptr<Drag> dragRoomHandle(const ToolContext& context, const Pointer& start, HandlePlace place) {
    const std::optional<RoomHandle> handle = roomHandleAt(context, start.position, place);
    return handle ? reshapeBy(context, start, *handle) : nullptr;
}

bool clickRoomHandle(const ToolContext& context, const Click& click, HandlePlace place) {
    const std::optional<RoomHandle> handle = roomHandleAt(context, click.position, place);
    if (handle && handle->kind == RoomHandle::Kind::Corner && click.isRepeat) {
        const Outlined outlined = *Outlined::of(*context.scene().find<Spatial>(handle->object));
        context.document.apply(
            withCornersRemoved(outlined, std::array{handle->index}).and_then([&](const OutlineEdit& edit) {
                return reshapeOutlines(context.scene(), QObject::tr("Remove Corner"), std::array{edit});
            }));
    }
    return handle.has_value();
}

} // namespace diorama
