#include "editor/tools/rooms/opening_drags.h"
#include "editor/tools/rooms/room_handles.h"
#include "editor/tools/tool.h"
#include "editor/tools/transform/transform_drag.h"
#include "editor/viewport/picking.h"

namespace diorama {

namespace {

/// The Move, Rotate and Scale tools, which differ only in their gizmo.
class TransformTool : public Tool {
public:
    TransformTool(ToolDescription description, TransformKind kind) : Tool(std::move(description)), m_kind(kind) {}

    [[nodiscard]] std::vector<ToolOption> options(ToolSettings& shared) override {
        return {switchOption("localSpace", QObject::tr("Local axes"),
                             QObject::tr("Use the axes of the active object or face instead of the work plane's"),
                             shared.localSpace),
                choiceOption("pivot", QObject::tr("Pivot"), QObject::tr("What turning and scaling happen about"),
                             shared.pivot,
                             {{"centre", QObject::tr("Centre")},
                              {"origins", QObject::tr("Own Origins")},
                              {"active", QObject::tr("Active Object")}})};
    }

    [[nodiscard]] QString hint(const ToolContext& context) const override {
        const bool isFlat = context.pane.isAxisView(context.scene());
        return joinedHints(
            {isFlat ? QObject::tr("Left: select, drag to move") : QObject::tr("Left: select, drag a handle"),
             QObject::tr("Shift+drag: copy"), QObject::tr("Ctrl+drag: box")});
    }

    std::unique_ptr<Drag> drag(const ToolContext& context, const Pointer& start) override {
        if (std::unique_ptr<Drag> reshaping =
                showsRoomHandles() ? dragRoomHandle(context, start, HandlePlace::OnOutline) : nullptr) {
            return reshaping;
        }
        if (const std::optional<Handle> handle = handleAt(gizmoIn(context), start.position)) {
            return TransformDrag::create(context, {m_kind, *handle, start.position, start.shift()});
        }
        if (std::unique_ptr<Drag> sliding = showsRoomHandles() ? slideOpening(context, start) : nullptr) {
            return sliding;
        }
        if (std::unique_ptr<Drag> direct = dragObject(context, start)) {
            return direct;
        }
        return Tool::drag(context, start);
    }

    std::unique_ptr<Drag> click(const ToolContext& context, const Click& click) override {
        const bool isOnHandle = showsRoomHandles() && clickRoomHandle(context, click, HandlePlace::OnOutline);
        return isOnHandle ? nullptr : Tool::click(context, click);
    }

    void drawHandles(Overlay& overlay, const ToolContext& context, const std::optional<Pointer>& hover) const override {
        if (const std::optional<Gizmo> gizmo = gizmoIn(context)) {
            gizmo->draw(overlay, hover ? gizmo->handleAt(hover->position) : std::nullopt);
        }
        if (showsRoomHandles()) {
            drawRoomHandles(overlay, context, hover ? std::optional(hover->position) : std::nullopt,
                            HandlePlace::OnOutline);
        }
    }

    [[nodiscard]] bool handlesDiffer(const ToolContext& context, const std::optional<Vec2>& a,
                                     const std::optional<Vec2>& b) const override {
        const std::optional<Gizmo> gizmo = gizmoIn(context);
        return handleAt(gizmo, a) != handleAt(gizmo, b) ||
               roomHandleAt(context, a, HandlePlace::OnOutline) != roomHandleAt(context, b, HandlePlace::OnOutline);
    }

private:
    [[nodiscard]] bool showsRoomHandles() const { return m_kind == TransformKind::Move; }

    [[nodiscard]] std::optional<Gizmo> gizmoIn(const PaneContext& context) const {
        const std::optional<Affine> frame = gizmoFrame(context.document, context.settings, m_kind);
        if (!frame) {
            return std::nullopt;
        }
        return Gizmo(m_kind, *frame, context.view(), context.pane.pixelScale);
    }

    static std::optional<Handle> handleAt(const std::optional<Gizmo>& gizmo, const std::optional<Vec2>& position) {
        return gizmo && position ? gizmo->handleAt(*position) : std::nullopt;
    }

    /// Moves what was pressed, without the gizmo. It is null if the drag should select instead.
    [[nodiscard]] std::unique_ptr<Drag> dragObject(const ToolContext& context, const Pointer& start) const {
        const std::vector<const Spatial*> under = selectableAt(context, start.position);
        if (under.empty() || start.control()) {
            return nullptr;
        }

        // A flat view shows things through each other's outline, so the selection is grabbed even from behind others.
        // In perspective only the Move tool grabs, and only what is selected and in front.
        const auto selected = std::ranges::find_if(
            under, [&](const Spatial* spatial) { return isInSelection(context.document, *spatial); });
        const bool isFlat = context.view().frustum.orthographic;
        const bool isSelectedInFront = selected != under.end() && (*selected)->isWithin(*under.front());
        if (!isFlat && (!isSelectedInFront || m_kind != TransformKind::Move)) {
            return nullptr;
        }

        const Spatial& grabbed = selected == under.end() ? *under.front() : **selected;
        if (selected == under.end()) {
            context.document.select({grabbed.id});
        }

        // An icon has no surface to hold, so it is held by its origin.
        const Vec3& origin = grabbed.world().translation();
        Hit spot{.point = origin, .nearestVertex = origin};
        for (const Hit& hit : hitsAt(context, start.position)) {
            if (hit.geometry->isWithin(grabbed)) {
                spot = hit;
                break;
            }
        }

        const Handle handle = isFlat ? Handle{HandleKind::Screen} : Handle{HandleKind::Plane, 1};
        return TransformDrag::create(context, {TransformKind::Move, handle, start.position, start.shift(), spot});
    }

    TransformKind m_kind;
};

struct MoveTool final : TransformTool {
    MoveTool()
        : TransformTool({"tool.move", QObject::tr("&Move Tool"), "W", "move", ToolGroup::Transform, 20},
                        TransformKind::Move) {}
};

struct RotateTool final : TransformTool {
    RotateTool()
        : TransformTool({"tool.rotate", QObject::tr("&Rotate Tool"), "E", "rotate", ToolGroup::Transform, 30},
                        TransformKind::Rotate) {}
};

struct ScaleTool final : TransformTool {
    ScaleTool()
        : TransformTool({"tool.scale", QObject::tr("S&cale Tool"), "R", "scale", ToolGroup::Transform, 40},
                        TransformKind::Scale) {}
};

[[maybe_unused]] const bool transformToolsRegistered =
    registerTool<MoveTool>() && registerTool<RotateTool>() && registerTool<ScaleTool>();

} // namespace

} // namespace diorama
