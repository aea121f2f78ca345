#include "editor/tools/rooms/opening_drags.h"

#include "editor/document/number_text.h"
#include "editor/operations/copying.h"
#include "editor/operations/storey_edits.h"
#include "editor/tools/edit_drag.h"
#include "editor/tools/typed_amount.h"
#include "editor/viewport/picking.h"
#include "engine/geometry/skin/skin.h"
#include "engine/geometry/solids/room.h"
#include "engine/geometry/solids/tolerances.h"
#include "engine/reflect/codec.h"

namespace diorama {

namespace {

/// From above, a wall is this many logical pixels wider than it is drawn.
constexpr double wallGrabPixels = 8;

bool looksAlong(const View& view, const Vec3& axis) {
    return view.frustum.orthographic && std::abs(dot(view.forward(), axis)) > minAlignedCosine;
}

/// A roof or an upper floor hides the walls from above, so they are found by their outlines.
std::optional<WallSpot> wallFromAbove(const PaneContext& context, const Vec2& position) {
    const View view = context.view();
    const Ray ray = view.rayThrough(position);
    const double slack = wallGrabPixels * context.pane.pixelScale * view.pixelSizeAt(ray.origin);
    const ViewFilter filter = context.pane.filter(context.document);

    constexpr double far = 1e6;
    Box column = looseBoxOf(std::array{ray.at(-far), ray.at(far)});
    column = {column.min - slack, column.max + slack};

    // Where storeys have a wall in one place, the selected room has the say, and otherwise the lowest that shows.
    std::optional<WallSpot> best;
    std::tuple<bool, bool, double, double> bestRank;
    for (const Room* room : roomsIn(context.scene(), column)) {
        const Vec3 up = room->world().normal({0, 1, 0});
        if (!looksAlong(view, up) || room->isLocked() || !filter.shows(*room) ||
            !isOnCurrentStorey(context.document, room->world().translation().y)) {
            continue;
        }

        const Vec3 eyeLevel = room->world().point({0, std::min(room->height / 2, 1.5), 0});
        const Vec3 point = ray.at(dot(eyeLevel - ray.origin, ray.direction));
        const double gap = distanceToOutline(room->outline, onGround(room->world().inverse().point(point)));
        const bool isChosen = context.document.active() && context.document.active()->isWithin(*room);
        const std::tuple rank(!isChosen, !filter.showsPlace(point - up * 0.5), snapped(eyeLevel.y, 1.0), gap);
        if (gap <= room->wall / 2 + slack && filter.keeps(point - up * 0.5) && (!best || rank < bestRank)) {
            const Outlined outlined = *Outlined::of(*room);
            best = WallSpot::onWall(context.scene(), outlined, nearestEdgeOf(outlined, point), point);
            bestRank = rank;
        }
    }
    return best;
}

class SlideDrag final : public EditDrag {
public:
    SlideDrag(const ToolContext& context, const Pointer& start, const Solid& cutter, const WallSpot& spot)
        : EditDrag(context, start), m_cutter(cutter.id), m_from(spot), m_wall(spot), m_start(rectOf(cutter, spot)),
          m_grip(m_start.centre() - pointOnWall(context, spot, start.position).value_or(m_start.centre())),
          m_kind(m_start.min.y <= spot.floor.value_or(infinity) + minThickness ? OpeningKind::Door
                                                                               : OpeningKind::Window),
          m_copies(start.shift()) {
        context.document.select({carrierOf(cutter).id});
    }

    bool key(const Key& key) override {
        if (!m_typed.key(key)) {
            return EditDrag::key(key);
        }
        move(pointer());
        return true;
    }

    [[nodiscard]] Backdrop backdrop() const override { return Backdrop::NoHandles; }

    [[nodiscard]] QString hint() const override {
        return QObject::tr(
            "Along the wall, or on to another   ·   Type a distance   ·   Ctrl: switch snapping   ·   Esc: cancel");
    }

private:
    /// The pointer is mostly over the hole, where a ray meets no wall. So the wall that the opening is in is kept for
    /// as long as the pointer is within its plane's extent.
    void followPointer() {
        const std::optional<Vec2> point = pointOnWall(context(), m_wall, pointer().position);
        const bool isFromAbove = looksAlong(context().view(), m_wall.frame.linear()[1]);
        const bool staysInWall = point && !isFromAbove && point->x >= m_wall.min.x - m_wall.thickness &&
                                 point->x <= m_wall.max.x + m_wall.thickness;

        const std::optional<WallSpot> other = staysInWall ? std::nullopt : wallSpotAt(context(), pointer().position);
        if (other && other->floor && context().scene().find<Room>(other->owner) &&
            context().scene().find<Room>(m_from.owner)) {
            // The far side of a shared wall is the same wall, and the opening stays its own room's.
            const bool isSameWall =
                std::abs(m_wall.frame.inverse().point(other->frame.point(Vec3(other->point, 0))).z) < minThickness &&
                point && point->x >= m_wall.min.x && point->x <= m_wall.max.x;
            if (!isSameWall) {
                m_wall = *other;
                m_wall.point.y = m_start.centre().y;
                return;
            }
        }

        if (point) {
            m_wall.point = *point + m_grip;
            if (isFromAbove) {
                m_wall.point.y = m_start.centre().y;
            }
        }
    }

    [[nodiscard]] OpeningRect wantedRect() const {
        const double step = snaps() ? context().settings.gridStep : unsnappedStep;
        OpeningRect rect = openingAt(m_wall, m_start.size(), m_kind, step);

        // A window that is slid sideways keeps its sill, even if that is off the grid.
        Vec2 shift(0);
        if (m_kind == OpeningKind::Door || std::abs(m_wall.point.y - m_start.centre().y) < step / 2) {
            shift.y = m_start.min.y - rect.min.y;
        }
        if (const std::optional<double> typed = m_typed.value(); typed && m_wall.frame == m_from.frame) {
            shift.x = m_start.min.x + std::copysign(1.0, m_wall.point.x - m_start.centre().x) * *typed - rect.min.x;
        }
        return {rect.min + shift, rect.max + shift};
    }

    void update() override {
        followPointer();
        const OpeningRect rect = wantedRect();

        QString readout = formatNumber(rect.min.x - m_start.min.x) + " m";
        if (std::isfinite(m_wall.min.x)) {
            readout = QObject::tr("%1 m and %2 m from the corners")
                          .arg(formatNumber(rect.min.x - m_wall.min.x), formatNumber(m_wall.max.x - rect.max.x));
        }
        replace(List{toValue(m_wall.frame.point(Vec3(rect.min, 0))), m_typed.before({}).toStdString()},
                m_typed.before(readout),
                [this, wall = m_wall, rect](const Document& document) { return slide(document, wall, rect); });
    }

    [[nodiscard]] Result<Operation> slide(const Document& document, const WallSpot& wall,
                                          const OpeningRect& rect) const {
        const Solid& cutter = *document.scene().find<Solid>(m_cutter);
        Operation moving = moveOpening(document, cutter, m_from, wall, rect);
        if (!m_copies) {
            return moving;
        }

        // The copy is made where the original stands, and the same edits then take it on.
        Result<Operation> copying = duplicateSelection(document);
        DIORAMA_TRY(copying);
        for (Edit& edit : moving.command) {
            if (auto* set = std::get_if<SetValue>(&edit)) {
                set->object = copying->select->front();
            } else {
                std::get<Reparent>(edit).object = copying->select->front();
            }
        }
        append(copying->command, std::move(moving.command));
        return copying;
    }

    Id m_cutter;
    WallSpot m_from;
    /// The wall that it is in now.
    WallSpot m_wall;
    OpeningRect m_start;
    /// From the pointer to the opening's middle.
    Vec2 m_grip;
    OpeningKind m_kind;
    bool m_copies;
    TypedAmount m_typed;
};

} // namespace

std::optional<WallSpot> wallSpotAt(const PaneContext& context, const Vec2& position) {
    if (context.view().frustum.orthographic) {
        if (const std::optional<WallSpot> spot = wallFromAbove(context, position)) {
            return spot;
        }
    }

    const std::optional<Hit> hit = surfaceAt(context, position);
    return hit ? WallSpot::ofHit(context.document, onSideOfCap(*hit)) : std::nullopt;
}

std::optional<Vec2> pointOnWall(const PaneContext& context, const WallSpot& spot, const Vec2& position) {
    const View view = context.view();
    const Ray ray = spot.frame.inverse().ray(view.rayThrough(position));
    if (looksAlong(view, spot.frame.linear()[1])) {
        return Vec2(ray.origin.x, spot.point.y);
    }

    // A wall that is seen nearly edge-on would send the point far off for every pixel.
    constexpr double minSlope = 0.02;
    const double t = -ray.origin.z / ray.direction.z;
    if (std::abs(ray.direction.z) < minSlope || (t < 0 && !view.frustum.orthographic)) {
        return std::nullopt;
    }
    return Vec2(ray.at(t));
}

const Solid* openingAt(const PaneContext& context, const Vec2& position) {
    for (const Spatial* object : selectableAt(context, position)) {
        // Groups that are picked as one come before their parts.
        if (object->asNode() && !roomOf(*object)) {
            continue;
        }
        const auto* solid = dynamic_cast<const Solid*>(object);
        return solid && solid->cuts && wallSpotOf(context.document, *solid) ? solid : nullptr;
    }
    return nullptr;
}

std::unique_ptr<Drag> slideOpening(const ToolContext& context, const Pointer& start) {
    const Solid* cutter = start.control() ? nullptr : openingAt(context, start.position);
    if (!cutter) {
        return nullptr;
    }

    const Selection& selection = context.document.selection();
    if (selection.ids().size() > 1 && selection.contains(carrierOf(*cutter).id)) {
        return nullptr;
    }
    return std::make_unique<SlideDrag>(context, start, *cutter, *wallSpotOf(context.document, *cutter));
}

} // namespace diorama
