#include "editor/document/number_text.h"
#include "editor/operations/block_drawing.h"
#include "editor/operations/rooms/room_edits.h"
#include "editor/operations/storey_edits.h"
#include "editor/tools/drag_geometry.h"
#include "editor/tools/edit_drag.h"
#include "editor/tools/toolbox.h"
#include "editor/tools/typed_amount.h"
#include "editor/viewport/dimensions.h"
#include "editor/viewport/picking.h"
#include "editor/viewport/work_plane.h"
#include "engine/geometry/skin/skin.h"
#include "engine/reflect/codec.h"

namespace diorama {

namespace {

/// The min size of a block, in metres.
constexpr double minBlockSize = 0.01;
/// A point this far in front of a face, in metres, is in the room that the face looks into.
constexpr double stepIntoRoom = 0.01;

struct DrawToolOptions {
    BlockForm form = BlockForm::Box;
    double height = 1;
    bool cuts = false;
    bool fitsStairs = true;
};

/// What a drag starts from.
struct BlockStart {
    DrawingPlane plane;
    /// Along the plane's normal. It is negative for a cutter that goes into a face.
    double depth = 1;
    /// Whether the depth is the tool's height, which then follows it.
    bool usesHeight = true;
    Id drawnOn;
    /// Whether it is drawn on a plan, where a room under it decides how high it stands.
    bool isOnPlan = false;
};

/// How thick an object is behind a point on one of its faces. It is unset for a model.
std::optional<double> thicknessBehind(const Hit& hit) {
    const auto* solid = dynamic_cast<const Solid*>(hit.geometry);
    if (!solid) {
        return std::nullopt;
    }

    const Affine toLocal = solid->world().inverse();
    BrushFace face;
    face.setPlane(toLocal.normal(hit.normal), toLocal.point(hit.point));

    double thickness = 0;
    if (const Shell* shell = solid->asShell()) {
        thickness = shell->room().wall;
    } else {
        for (const Polyhedron& piece : solid->ownPieces()) {
            thickness = std::max(thickness, depthBehind(piece, face));
        }
    }

    // Rounding up takes out the noise of the hit, and leaves no film over the far end of a hole.
    const double inWorld = thickness * std::abs(dot(solid->world().vector(face.normal()), hit.normal));
    return tidy(std::ceil(inWorld / minThickness - 0.01) * minThickness);
}

/// Rooms and stairs are as high as a storey, which a block that is drawn after them is seldom meant to be.
bool isStoreyHighSelected(const Document& document) {
    bool found = false;
    for (const Spatial* top : document.selectedTops()) {
        walk(*top, [&](const Spatial& spatial) {
            const auto* block = dynamic_cast<const Block*>(&spatial);
            found = found || roomOf(spatial) ||
                    (block && (block->form == BlockForm::Stairs || block->form == BlockForm::Spiral));
            return !found;
        });
    }
    return found;
}

BlockStart blockStartAt(const ToolContext& context, const Vec2& position, const DrawToolOptions& options) {
    BlockStart start{.plane = drawingPlaneAt(context, position), .depth = options.height};
    const int axis = dominantAxis(start.plane.normal);

    // A flat view says nothing about depth. A block takes it from the selection, as a way to draw one beside another.
    if (context.pane.isAxisView(context.scene())) {
        start.isOnPlan = axis == 1 && start.plane.grid.linear()[1].y > 1 - 1e-9;
        const Box beside = extentIn(start.plane.grid, context.document.selectedTops());
        if (!beside.isEmpty() && beside.size()[axis] >= minBlockSize &&
            !(axis == 1 &&
              (isStoreyHighSelected(context.document) || !isOnCurrentStorey(context.document, beside.min.y)))) {
            constexpr double meshNoise = 1e-5;
            start.plane.start[axis] = snapped(beside.min[axis], meshNoise);
            start.depth = snapped(beside.size()[axis], meshNoise);
            start.usesHeight = false;
        }
        return start;
    }

    const std::optional<Hit> hit = surfaceAt(context, position);
    if (!hit) {
        return start;
    }

    start.drawnOn = hit->geometry->object().id;
    if (options.cuts) {
        start.depth = -thicknessBehind(*hit).value_or(options.height);
        start.usesHeight = false;
    } else if (start.plane.normal.y <= 0) {
        start.depth = context.settings.gridStep;
        start.usesHeight = false;
    }
    return start;
}

/// The rooms whose floors a pane shows above and below a point, lowest first.
std::vector<const Room*> storeysAt(const Scene& scene, const ViewFilter& filter, const Vec3& point) {
    const Box level = scene.root().worldBound().box();
    if (level.isEmpty()) {
        return {};
    }

    std::vector<const Room*> rooms = roomsIn(scene, {{point.x, level.min.y, point.z}, {point.x, level.max.y, point.z}});
    std::erase_if(rooms, [&](const Room* room) {
        const Vec3 onFloor(point.x, room->world().translation().y, point.z);
        return !filter.shows(*room) || !filter.keeps(onFloor) ||
               !encloses(room->outline, onGround(room->world().inverse().point(onFloor)));
    });
    std::ranges::stable_sort(rooms, {}, [](const Room* room) { return room->world().translation().y; });
    return rooms;
}

/// Stands a block that was drawn on a plan on the floor of a room under it, if there is one, with the height `height`.
DrawnBlock landedInRoom(const Document& document, const ViewFilter& filter, const DrawnBlock& drawn, double height,
                        bool followsSelection) {
    std::vector<const Room*> rooms = storeysAt(document.scene(), filter, drawn.home);
    std::erase_if(rooms, [&](const Room* room) { return !isOnCurrentStorey(document, room->world().translation().y); });
    if (rooms.empty()) {
        return drawn;
    }

    const auto standingIn = [&](const Room* room) {
        DrawnBlock landed = drawn;
        const double floorHeight = room->world().translation().y;
        landed.box.min.y = tidy(floorHeight - drawn.grid.translation().y);
        landed.box.max.y = landed.box.min.y + height;
        landed.home.y = floorHeight + stepIntoRoom;
        return landed;
    };

    // The plan shows the highest room, but a selected one goes before it.
    const Room* highest = rooms.back();
    const auto selected =
        std::ranges::find_if(rooms, [&](const Room* room) { return document.selection().contains(room->id); });
    const Room* chosen = selected == rooms.end() ? highest : *selected;

    // Stairs start from the lowest room that has a floor above, unless a section or the selection points at another.
    if (chosen != highest || !filter.section.empty()) {
        rooms.insert(rooms.begin(), chosen);
    }
    for (const Room* room : rooms) {
        if (reachesFloorAbove(document, standingIn(room))) {
            return standingIn(room);
        }
    }

    if (followsSelection && roomAround(document.scene(), drawn.home)) {
        return drawn;
    }
    return standingIn(chosen);
}

/// Drags out a rectangle, and then with Shift, its height. Typed sizes go before what the pointer says.
class BlockDrag final : public EditDrag {
public:
    BlockDrag(const ToolContext& context, const Pointer& start, DrawToolOptions& options)
        : EditDrag(context, start), m_options(options), m_start(blockStartAt(context, start.position, options)),
          m_depth(m_start.depth), m_last(start.position) {
        m_start.plane.start = onPlaneGrid(m_start.plane.start);
        m_pointed = m_end = m_start.plane.start;
    }

    bool key(const Key& key) override {
        const bool isNext = key.code == Qt::Key_X || key.code == Qt::Key_Space;
        if (isNext && key.pressed) {
            m_field = (m_field + 1) % m_typed.size();
        } else if (!m_typed[m_field].key(key)) {
            return EditDrag::key(key);
        }
        move(pointer());
        return true;
    }

    void finish() override {
        if (!spansArea()) {
            context().messages.refuse(
                QObject::tr("Nothing was drawn, because the drag has no area. Drag both ways, or use a finer grid."));
            return;
        }

        const bool hasOwnDepth = m_raising || m_typed.back().value();
        if (commit() && hasOwnDepth && m_start.usesHeight) {
            m_options.height = std::abs(depth());
            context().toolbox.noteOptionsChanged();
        }
    }

    [[nodiscard]] QString hint() const override {
        return joinedHints({QObject::tr("Hold Shift: set the height"), QObject::tr("Type sizes, such as 4x2x3"),
                            QObject::tr("Ctrl: switch snapping"), QObject::tr("Esc: cancel")});
    }

private:
    /// The second half of the drag, from when Shift went down.
    struct Raising {
        DragGeometry geometry;
        double startDepth = 0;
    };

    [[nodiscard]] const DrawingPlane& plane() const { return m_start.plane; }
    [[nodiscard]] int normalAxis() const { return dominantAxis(plane().normal); }
    /// The two axes in the plane, in the order in which their sizes are typed. On a wall, the level one is first.
    [[nodiscard]] int firstAxis() const { return normalAxis() == 0 ? 2 : 0; }
    [[nodiscard]] int secondAxis() const { return normalAxis() == 1 ? 2 : 1; }
    [[nodiscard]] double lengthAlong(int axis) const { return std::abs(m_end[axis] - plane().start[axis]); }
    [[nodiscard]] bool spansArea() const { return lengthAlong(firstAxis()) > 0 && lengthAlong(secondAxis()) > 0; }

    [[nodiscard]] Vec3 onPlaneGrid(const Vec3& point) const {
        return plane().snap(point, snaps() ? context().settings.gridStep : minThickness);
    }

    /// A typed size goes the way that the pointer has gone, and a negative one the other way.
    static double typedOr(const TypedAmount& typed, double pointed) {
        const std::optional<double> value = typed.value();
        if (!value) {
            return pointed;
        }
        return pointed < 0 ? -*value : *value;
    }

    [[nodiscard]] double depth() const { return typedOr(m_typed.back(), m_depth); }

    void followPointer() {
        if (pointer().shift() && spansArea() && !m_raising) {
            const Affine top(plane().grid.linear(), plane().grid.point(m_end + plane().normal * m_depth));
            m_raising = {DragGeometry(context().view(), context().pane.pixelScale, top, m_last), m_depth};
        }
        m_last = pointer().position;

        if (!m_raising) {
            m_pointed = plane().under(context().view(), pointer().position).value_or(m_pointed);
            return;
        }

        const Vec3 offset = m_raising->geometry.offset({HandleKind::Axis, normalAxis()}, m_last).value_or(Vec3(0));
        const double raised = onGrid(m_raising->startDepth + dot(offset, plane().grid.vector(plane().normal)));
        if (raised != 0) {
            m_depth = raised;
        }
    }

    void placeEnd() {
        m_end = onPlaneGrid(m_pointed);
        const auto applyTyped = [&](const TypedAmount& typed, int axis) {
            if (typed.value()) {
                m_end[axis] = plane().start[axis] + typedOr(typed, m_pointed[axis] - plane().start[axis]);
            }
        };
        applyTyped(m_typed[0], firstAxis());
        applyTyped(m_typed[1], secondAxis());
    }

    [[nodiscard]] DrawnBlock drawnBlock() const {
        DrawnBlock drawn{.form = m_options.form,
                         .grid = plane().grid,
                         .axis = m_start.drawnOn ? normalAxis() : 1,
                         .drawnOn = m_start.drawnOn,
                         .cuts = m_options.cuts,
                         .fitsStairs = m_options.fitsStairs};
        drawn.box.grow(plane().start);
        drawn.box.grow(m_end + plane().normal * depth());

        // The tiny step decides for -Z when the drag went equally far both ways.
        const Vec3 level = (m_end - plane().start) * Vec3(1, 0, 1);
        drawn.heading = nearestAxis(level + Vec3(0, 0, -1e-9));

        const Vec3 beforeFace = mix(plane().start, m_end, 0.5) + plane().normal * stepIntoRoom;
        const bool standsOnPlane = m_start.drawnOn || normalAxis() == 1;
        drawn.home = plane().grid.point(standsOnPlane ? beforeFace : drawn.box.centre());
        return drawn;
    }

    /// Such as "2 × [1] × 3 m", with brackets around the size that is being typed.
    [[nodiscard]] QString readout() const {
        QStringList sizes{formatNumber(lengthAlong(firstAxis())), formatNumber(lengthAlong(secondAxis())),
                          formatNumber(std::abs(depth()))};
        if (m_field > 0 || m_typed.front().value()) {
            QString& current = sizes[static_cast<qsizetype>(m_field)];
            current = QString("[%1]").arg(current);
        }
        return sizes.join(" × ") + " m";
    }

    void update() override {
        followPointer();
        placeEnd();

        // In a room, a depth that came from a selection elsewhere gives way to the tool's height.
        const bool followsSelection = !m_start.usesHeight;
        const double height = followsSelection && depth() == m_start.depth ? m_options.height : std::abs(depth());
        const RepeatableOperation draw = [drawn = drawnBlock(), isOnPlan = m_start.isOnPlan, height, followsSelection,
                                          filter =
                                              context().pane.filter(context().document)](const Document& document) {
            return drawBlock(document,
                             isOnPlan ? landedInRoom(document, filter, drawn, height, followsSelection) : drawn);
        };
        replace(List{toValue(m_end), depth(), static_cast<double>(m_field), readout().toStdString()}, readout(),
                spansArea() ? draw : RepeatableOperation());
    }

    DrawToolOptions& m_options;
    BlockStart m_start;
    double m_depth;
    /// Where the pointer is on the plane, and the corner that follows from it. Both are in the grid's space.
    Vec3 m_pointed{0};
    Vec3 m_end{0};
    Vec2 m_last;
    std::optional<Raising> m_raising;
    std::array<TypedAmount, 3> m_typed;
    std::size_t m_field = 0;
};

class DrawTool final : public Tool {
public:
    DrawTool() : Tool({"tool.draw", QObject::tr("&Draw Tool"), "D", "draw", ToolGroup::Blockout, 10}) {}

    [[nodiscard]] std::vector<ToolOption> options(ToolSettings& /*shared*/) override {
        // The forms after the spiral are those of doors and windows.
        QList<ToolOption::Entry> forms;
        for (const Choice& choice : Block::staticType().find("form")->choices) {
            if (forms.size() <= static_cast<qsizetype>(BlockForm::Spiral)) {
                forms.append({toQString(choice.key), translated(choice.label)});
            }
        }

        const auto drawsStairs = [this] {
            return !m_options.cuts && (m_options.form == BlockForm::Stairs || m_options.form == BlockForm::Spiral);
        };
        return {
            choiceOption("form", QObject::tr("Form"), QObject::tr("What the Draw tool draws"), m_options.form, forms)
                .inMenu(QObject::tr("&Form to Draw")),
            lengthOption("drawHeight", QObject::tr("Height"), QObject::tr("The height of the next block"),
                         m_options.height),
            switchOption("drawCutter", QObject::tr("Cutter"), QObject::tr("Draw a hole instead of a solid"),
                         m_options.cuts),
            switchOption("fitStairs", QObject::tr("Fit to floor above"),
                         QObject::tr("Stairs under an upper floor reach up to it, and get their hole"),
                         m_options.fitsStairs)
                .when(drawsStairs)};
    }

    [[nodiscard]] QString hint(const ToolContext& /*context*/) const override {
        if (m_options.cuts) {
            return QObject::tr("Left: drag out a cutter, then Shift for its depth");
        }
        return QObject::tr("Left: drag out a block, then Shift for its height");
    }

    std::unique_ptr<Drag> drag(const ToolContext& context, const Pointer& start) override {
        return std::make_unique<BlockDrag>(context, start, m_options);
    }

    /// Marks where a drag would start, with a cross along the lines of the grid that it would use.
    void drawHandles(Overlay& overlay, const ToolContext& context, const std::optional<Pointer>& hover) const override {
        if (!hover) {
            return;
        }

        const double step = context.settings.gridStep;
        const DrawingPlane plane = drawingPlaneAt(context, hover->position);
        const Vec3 corner = plane.grid.point(context.snaps(*hover) ? plane.snap(plane.start, step) : plane.start);
        for (int axis = 0; axis < 3; ++axis) {
            if (axis != dominantAxis(plane.normal)) {
                const Vec3 arm = plane.grid.linear()[axis] * step;
                overlay.line(corner - arm, corner + arm, withAlpha(colors::lit, 0.6));
            }
        }
        overlay.screenDisc(overlay.view().project(corner), 4, colors::lit);
    }

private:
    DrawToolOptions m_options;
};

[[maybe_unused]] const bool drawToolRegistered = registerTool<DrawTool>();

} // namespace

} // namespace diorama
