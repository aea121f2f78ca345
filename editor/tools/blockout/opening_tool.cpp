#include "editor/operations/brush_edits.h"
#include "editor/tools/blockout/sheet_drag.h"
#include "editor/tools/tool.h"
#include "editor/viewport/picking.h"
#include "engine/reflect/codec.h"

namespace diorama {

namespace {

/// How thick a wall is behind a point on it, with any walls that stand right against its back.
double wallThickness(const Scene& scene, const Hit& hit) {
    constexpr double thickestTogether = 2;
    double depth = 0;
    for (bool grew = true; grew;) {
        grew = false;
        const Vec3 inside = hit.point - hit.normal * (depth + 2 * minThickness);
        scene.index().visit([&](const IndexEntry& entry) {
            const bool reached = entry.box.distance(inside) == 0;
            const auto* solid = reached ? dynamic_cast<const Solid*>(entry.geometry) : nullptr;
            for (const Polyhedron& piece : solid ? worldPiecesOf(*solid) : std::vector<Polyhedron>()) {
                BrushFace front;
                front.setPlane(hit.normal, hit.point);
                const double behind = depthBehind(piece, front);
                if (behind > depth && (depth == 0 || behind <= thickestTogether) &&
                    std::ranges::all_of(piece, [&](const Facet& facet) { return facet.heightOf(inside) <= 0; })) {
                    depth = behind;
                    grew = true;
                }
            }
            return reached;
        });
    }
    return depth;
}

Result<Operation> cutOpening(const Document& document, const Mat3& axes, const Vec3& from, const Vec3& to,
                             double thickness) {
    const Box box{min(from, to) - Vec3(0, 0, thickness), max(from, to)};
    return cutOut(document, QObject::tr("Cut Opening"), std::array{transformed(convexOf(box), {axes, Vec3(0)})});
}

class OpeningDrag final : public SheetDrag {
public:
    OpeningDrag(const ToolContext& context, const Pointer& start, const Hit& hit)
        : SheetDrag(context, start, Sheet::facing(hit.normal, hit.point)),
          m_thickness(wallThickness(context.scene(), hit)) {}

    [[nodiscard]] QString hint() const override {
        return QObject::tr("Release to cut   ·   Ctrl: switch snapping   ·   Esc: cancel");
    }

private:
    void update() override {
        followPointer();
        const RepeatableOperation cut = [this, to = end()](const Document& document) {
            return cutOpening(document, sheet().axes, sheet().start, to, m_thickness);
        };
        replace(toValue(end()), sizeInWords(abs(end() - sheet().start) + Vec3(0, 0, m_thickness)),
                spansArea() ? cut : RepeatableOperation());
    }

    double m_thickness;
};

std::optional<Hit> wallAt(const ToolContext& context, const Vec2& position) {
    const std::optional<Hit> hit = surfaceAt(context, position);
    if (const auto* solid = hit ? dynamic_cast<const Solid*>(hit->geometry) : nullptr; solid && isEditable(*solid)) {
        return hit;
    }
    context.messages.refuse(QObject::tr("Start on a brush or a block."));
    return std::nullopt;
}

/// Cuts a door that the player fits through into the wall under the pointer, or with Shift, a window.
void cutStandardOpening(const ToolContext& context, const Pointer& pointer) {
    const std::optional<Hit> hit = wallAt(context, pointer.position);
    if (!hit) {
        return;
    }
    const PlayerMetrics& player = context.scene().root().player;
    const double step = std::min(context.settings.gridStep, 0.5);
    const auto roundedUp = [step](double length) { return std::ceil(length / step - 1e-9) * step; };
    const Sheet sheet = Sheet::facing(hit->normal, hit->point);
    const double width = roundedUp(3 * player.radius);
    const Vec3 size(width, pointer.shift() ? width : roundedUp(1.15 * player.height), 0);
    Vec3 from(snapped(sheet.start.x - size.x / 2, step), snapped(sheet.start.y - size.y / 2, step), sheet.start.z);
    if (!pointer.shift() && sheet.axes[1].y > 0.999) {
        // A door stands on the floor in front of the wall, but never below the wall.
        const auto floor =
            context.document.picker().cast(context.scene(), {hit->point + hit->normal * 0.05, {0, -1, 0}});
        from.y = tidy(std::max(floor ? floor->point.y : -infinity, hit->geometry->worldBound().box().min.y));
    }
    context.document.apply(
        cutOpening(context.document, sheet.axes, from, from + size, wallThickness(context.scene(), *hit)));
}

class OpeningTool final : public Tool {
public:
    OpeningTool() : Tool({"tool.opening", QObject::tr("&Opening Tool"), "O", "opening", ToolGroup::Blockout, 30}) {}

    [[nodiscard]] QString hint(const ToolContext& /*context*/) const override {
        return QObject::tr("Drag on a wall: opening   ·   Click: door   ·   Shift+click: window");
    }

    std::unique_ptr<Drag> drag(const ToolContext& context, const Pointer& start) override {
        const std::optional<Hit> hit = wallAt(context, start.position);
        return hit ? std::make_unique<OpeningDrag>(context, start, *hit) : nullptr;
    }

    std::unique_ptr<Drag> click(const ToolContext& context, const Click& click) override {
        cutStandardOpening(context, click);
        return nullptr;
    }
};

[[maybe_unused]] const bool openingToolRegistered = registerTool<OpeningTool>();

} // namespace

} // namespace diorama
