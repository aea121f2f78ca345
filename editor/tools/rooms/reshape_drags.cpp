#include "editor/tools/rooms/reshape_drags.h"

#include "editor/document/number_text.h"
#include "editor/operations/rooms/corridors.h"
#include "editor/operations/rooms/wall_edits.h"
#include "editor/tools/drag_geometry.h"
#include "editor/tools/edit_drag.h"
#include "editor/tools/tool.h"
#include "editor/tools/typed_amount.h"
#include "engine/geometry/skin/skin.h"
#include "engine/geometry/solids/room.h"
#include "engine/geometry/solids/tolerances.h"
#include "engine/reflect/codec.h"

namespace diorama {

namespace {

const Spatial& objectOf(const Document& document, Id id) {
    return *document.scene().find<Spatial>(id);
}

/// A drag along one direction, whose amount can be typed.
class PushDrag : public EditDrag {
public:
    PushDrag(const ToolContext& context, const Pointer& start, const Vec3& point, const Vec3& direction)
        : EditDrag(context, start), m_direction(direction),
          m_geometry(context.view(), context.pane.pixelScale,
                     {Mat3(direction, perpendicular(direction), cross(direction, perpendicular(direction))), point},
                     start.position) {}

    bool key(const Key& key) override {
        if (!m_typed.key(key)) {
            return EditDrag::key(key);
        }
        move(pointer());
        return true;
    }

    [[nodiscard]] Backdrop backdrop() const override { return Backdrop::NoHandles; }

protected:
    /// How far the pointer has gone along the direction.
    [[nodiscard]] double dragged() {
        m_dragged = dot(m_geometry.offset({HandleKind::Axis, 0}, pointer().position).value_or(m_direction * m_dragged),
                        m_direction);
        return m_dragged;
    }

    [[nodiscard]] const Vec3& direction() const { return m_direction; }
    [[nodiscard]] const TypedAmount& typed() const { return m_typed; }

private:
    Vec3 m_direction;
    DragGeometry m_geometry;
    TypedAmount m_typed;
    double m_dragged = 0;
};

class WallDrag final : public PushDrag {
public:
    WallDrag(const ToolContext& context, const Pointer& start, const RoomHandle& handle, const Outlined& outlined)
        : PushDrag(context, start, handle.point,
                   outlined.object->world().normal(atHeight(outlined.normalOf(handle.index), 0))),
          m_wall{handle.object, handle.index} {
        // A wall that is square to the work plane lands on its grid. Any other moves by whole steps.
        const Affine toPlane = context.document.workPlane().inverse();
        if (const Vec3 normal = toPlane.vector(direction());
            maxComponent(abs(normal)) > minAlignedCosine && !CorridorLine::of(*outlined.object)) {
            m_from = dot(toPlane.point(handle.point), normal);
        }
    }

    [[nodiscard]] QString hint() const override {
        return QObject::tr(
            "Shift: leave the other rooms' walls   ·   Type a distance   ·   Ctrl: switch snapping   ·   Esc: cancel");
    }

private:
    void update() override {
        const double pointed = dragged();
        const double distance =
            typed().value() ? *typed().value() * std::copysign(1.0, pointed) : tidy(onGrid(m_from + pointed) - m_from);
        const QString readout = typed().before(formatNumber(distance) + " m");

        RepeatableOperation edit;
        if (distance != 0) {
            edit = [wall = m_wall, offset = direction() * distance,
                    isAlone = pointer().shift()](const Document& document) {
                const Scene& scene = document.scene();
                return wallsPushed(scene, isAlone ? std::vector{wall} : wallsSharedWith(scene, wall), offset)
                    .and_then([&](const std::vector<OutlineEdit>& edits) {
                        return reshapeOutlines(scene, QObject::tr("Move Wall"), edits);
                    });
            };
        }
        replace(List{distance, pointer().shift(), readout.toStdString()}, readout, edit);
    }

    WallOf m_wall;
    double m_from = 0;
};

class HeightDrag final : public PushDrag {
public:
    HeightDrag(const ToolContext& context, const Pointer& start, const RoomHandle& handle, const Outlined& outlined)
        : PushDrag(context, start, handle.point, outlined.object->world().normal({0, 1, 0})), m_height(outlined.height),
          m_scale(length(outlined.object->world().vector({0, 1, 0}))) {
        // Every selected room takes the height.
        for (const Id id : context.document.selection().ids()) {
            if (const std::optional<Outlined> other = Outlined::of(objectOf(context.document, id));
                other && !other->object->isLocked() && other->height == m_height) {
                m_edits.push_back(OutlineEdit::of(*other));
            }
        }
    }

    [[nodiscard]] QString hint() const override {
        return QObject::tr("Type a height   ·   Ctrl: switch snapping   ·   Esc: cancel");
    }

private:
    void update() override {
        const double height = typed().value().value_or(onGrid(m_height + dragged() / m_scale));
        const QString readout = typed().before(QObject::tr("Height %1 m").arg(formatNumber(height)));

        std::vector<OutlineEdit> edits = m_edits;
        for (OutlineEdit& edit : edits) {
            edit.height = height;
        }
        replace(readout.toStdString(), readout, [edits](const Document& document) {
            return reshapeOutlines(document.scene(), QObject::tr("Change Height"), edits);
        });
    }

    double m_height;
    double m_scale;
    std::vector<OutlineEdit> m_edits;
};

/// Moves a corner, a new corner or a point of a corridor's line, within the object's floor.
class CornerDrag final : public EditDrag {
public:
    CornerDrag(const ToolContext& context, const Pointer& start, const RoomHandle& handle, const Outlined& outlined)
        : EditDrag(context, start), m_handle(handle), m_world(outlined.object->world()),
          m_geometry(context.view(), context.pane.pixelScale, {m_world.rigid().linear(), handle.point},
                     start.position) {}

    [[nodiscard]] Backdrop backdrop() const override { return Backdrop::NoHandles; }

    [[nodiscard]] QString hint() const override {
        return QObject::tr("Onto the next corner: remove it   ·   Shift: leave the other rooms' corners   ·   Ctrl: "
                           "switch snapping   ·   Esc: cancel");
    }

private:
    /// A room that is square to the work plane has its corners on that grid, and a turned one on its own.
    [[nodiscard]] Vec2 snappedCorner(const Vec3& point) const {
        const Affine& plane = context().document.workPlane();
        const bool isSquare = maxComponent(abs(plane.inverse().normal(m_world.vector({1, 0, 0})))) > minAlignedCosine &&
                              std::abs(dot(m_world.normal({0, 1, 0}), plane.linear()[1])) > minAlignedCosine;
        const Affine& grid = isSquare ? plane : m_world;

        const Vec3 inGrid = grid.inverse().point(point);
        return onGround(tidy(m_world.inverse().point(grid.point({onGrid(inGrid.x), inGrid.y, onGrid(inGrid.z)}))));
    }

    void update() override {
        m_offset = m_geometry.offset({HandleKind::Plane, 1}, pointer().position).value_or(m_offset);
        const Vec2 corner = snappedCorner(m_handle.point + m_offset);
        const Vec2 moved = corner - onGround(m_world.inverse().point(m_handle.point));

        replace(List{toValue(corner), pointer().shift()},
                QString("X %1   Z %2 m").arg(formatNumber(moved.x), formatNumber(moved.y)),
                [this, corner, isAlone = pointer().shift()](const Document& document) {
                    return reshape(document, corner, isAlone);
                });
    }

    [[nodiscard]] Result<Operation> reshape(const Document& document, const Vec2& corner, bool isAlone) const {
        const Scene& scene = document.scene();
        const Outlined outlined = *Outlined::of(objectOf(document, m_handle.object));
        if (m_handle.kind == RoomHandle::Kind::NewCorner) {
            return reshapeOutlines(scene, QObject::tr("Add Corner"),
                                   std::array{withCornerAdded(outlined, m_handle.index, corner)});
        }
        if (m_handle.kind == RoomHandle::Kind::Bend) {
            return bend(scene, outlined, corner);
        }

        Result<OutlineEdit> own = withCornerMoved(outlined, m_handle.index, corner);
        DIORAMA_TRY(own);
        std::vector<OutlineEdit> edits{std::move(*own)};

        // Rooms beside and above it that have a corner there keep it there, so that their shared walls stay shared.
        const Room* leader = isAlone ? nullptr : roomOf(*outlined.object);
        std::vector<const Room*> others;
        if (leader) {
            others = roomsStandingOn(scene, *leader);
            std::ranges::copy_if(roomsIn(scene, Box::around(m_handle.point, Vec3(outlined.wall))),
                                 std::back_inserter(others),
                                 [above = others](const Room* room) { return std::ranges::count(above, room) == 0; });
        }
        for (const Room* room : others) {
            const Affine toRoom = room->world().inverse();
            const Vec2 old = onGround(toRoom.point(m_handle.point));
            const auto same = std::ranges::find_if(
                room->outline, [&](const Vec2& each) { return distance(each, old) < minThickness; });
            if (room->id != m_handle.object && same != room->outline.end() && mayFollow(*room, *leader)) {
                Result<OutlineEdit> other =
                    withCornerMoved(*Outlined::of(*room), static_cast<std::size_t>(same - room->outline.begin()),
                                    onGround(toRoom.point(m_world.point(atHeight(corner, 0)))));
                DIORAMA_TRY(other);
                edits.push_back(std::move(*other));
            }
        }
        return reshapeOutlines(scene, QObject::tr("Move Corner"), edits);
    }

    [[nodiscard]] Result<Operation> bend(const Scene& scene, const Outlined& outlined, const Vec2& point) const {
        CorridorLine line = *CorridorLine::of(*outlined.object);
        line.points[m_handle.index] = point;
        DIORAMA_TRY(line.outline());
        settleEnds(line, scene, m_world, outlined.wall, m_handle.object);

        Result<Outline> band = line.outline();
        DIORAMA_TRY(band);
        OutlineEdit edit = OutlineEdit::of(outlined);
        edit.outline = std::move(*band);
        return reshapeOutlines(scene, QObject::tr("Move Corridor"), std::array{edit});
    }

    RoomHandle m_handle;
    Affine m_world;
    DragGeometry m_geometry;
    Vec3 m_offset{0};
};

} // namespace

std::unique_ptr<Drag> reshapeBy(const ToolContext& context, const Pointer& start, const RoomHandle& handle) {
    const Outlined outlined = *Outlined::of(objectOf(context.document, handle.object));
    if (handle.kind == RoomHandle::Kind::Wall) {
        return std::make_unique<WallDrag>(context, start, handle, outlined);
    }
    if (handle.kind == RoomHandle::Kind::Height) {
        return std::make_unique<HeightDrag>(context, start, handle, outlined);
    }
    return std::make_unique<CornerDrag>(context, start, handle, outlined);
}

} // namespace diorama
