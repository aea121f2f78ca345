#include "editor/tools/draw_drags.h"

#include "editor/document/number_text.h"
#include "editor/operations/brush_edits.h"
#include "editor/operations/placement.h"
#include "editor/tools/drag_geometry.h"
#include "editor/tools/edit_drag.h"
#include "editor/tools/picking.h"
#include "engine/reflect/codec.h"

namespace diorama {

namespace {

/// The plane that is drawn on. Positions on it are world points measured along its three axes.
struct Sheet {
    /// Across, up and out.
    Mat3 axes;
    Vec3 start;

    static Sheet facing(const Vec3& normal, const Vec3& point) {
        const Vec3 across = std::abs(normal.y) > 0.999 ? Vec3(1, 0, 0) : normalize(cross(Vec3(0, 1, 0), normal));
        const Mat3 axes(tidy(across), tidy(cross(normal, across)), tidy(normal));
        return {axes, point * axes};
    }

    [[nodiscard]] std::optional<Vec3> under(const View& view, const Vec2& position) const {
        const Ray ray = view.rayThrough(position);
        const std::optional<double> t = Plane{axes[2], -start.z}.intersect(ray);
        return t && (view.frustum.orthographic || (*t > 0 && *t < 1e4)) ? std::optional(ray.at(*t) * axes)
                                                                        : std::nullopt;
    }
};

QString sizeInWords(const Vec3& size) {
    return QString("%1 × %2 × %3 m").arg(formatNumber(size.x), formatNumber(size.y), formatNumber(size.z));
}

class SheetDrag : public EditDrag {
protected:
    SheetDrag(const ToolContext& context, const Pointer& start, const Sheet& sheet)
        : EditDrag(context, start), m_sheet(sheet), m_end(m_sheet.start = onSheetGrid(sheet.start)) {}

    void followPointer() { m_end = onSheetGrid(m_sheet.under(context().view(), pointer().position).value_or(m_end)); }
    [[nodiscard]] const Sheet& sheet() const { return m_sheet; }
    /// In the sheet's axes.
    [[nodiscard]] const Vec3& end() const { return m_end; }
    [[nodiscard]] bool spansArea() const { return end().x != m_sheet.start.x && end().y != m_sheet.start.y; }

private:
    [[nodiscard]] Vec3 onSheetGrid(const Vec3& point) const {
        return {onGrid(point.x), onGrid(point.y), tidy(m_sheet.start.z)};
    }

    Sheet m_sheet;
    Vec3 m_end;
};

/// Draws a block or a room.
class BoxDrag final : public SheetDrag {
public:
    BoxDrag(const ToolContext& context, const Pointer& start, const Sheet& sheet, double depth, bool onSurface)
        : SheetDrag(context, start, sheet), m_depth(depth), m_onSurface(onSurface), m_last(start.position) {}

    void finish() override {
        ToolSettings& settings = context().settings;
        if (m_raising) {
            (settings.tool == Tool::Room ? settings.roomHeight : settings.drawHeight) = std::abs(m_depth);
        }
        EditDrag::finish();
    }

    [[nodiscard]] QString hint() const override {
        return QObject::tr("Hold Shift: set the height   ·   Ctrl: switch snapping   ·   Esc: cancel");
    }

private:
    void update() override {
        if (pointer().shift() && spansArea() && !m_raising) {
            const Vec3 top = sheet().axes * (end() + Vec3(0, 0, m_depth));
            m_raising.emplace(DragGeometry(context().view(), context().pane.pixelScale, {sheet().axes, top}, m_last),
                              m_depth);
        }
        if (m_raising) {
            const Vec3 offset = m_raising->first.offset({HandleKind::Axis, 2}, pointer().position).value_or(Vec3(0));
            const double depth = onGrid(m_raising->second + dot(offset, sheet().axes[2]));
            m_depth = depth == 0 ? m_depth : depth;
        } else {
            followPointer();
        }
        m_last = pointer().position;

        Box box;
        box.grow(sheet().axes * sheet().start);
        box.grow(sheet().axes * (end() + Vec3(0, 0, m_depth)));
        const Vec3 heading = nearestAxis(sheet().axes * (end() - sheet().start) * Vec3(1, 0, 1) + Vec3(0, 0, -1e-9));
        show(List{toValue(box.min), toValue(box.max)}, sizeInWords(box.size()),
             spansArea() ? recipeFor(box, heading) : RepeatableOperation());
    }

    [[nodiscard]] RepeatableOperation recipeFor(Box box, const Vec3& heading) const {
        const ToolSettings& settings = context().settings;
        if (settings.tool == Tool::Draw) {
            return [=, &settings](const Document& document) {
                return drawBlock(document, settings.form, box, heading, settings.surface);
            };
        }
        // The height is that of the inside. On the ground, the top of the floor is where it was drawn.
        box.min.y -= m_onSurface ? 0 : settings.wall;
        box.max.y += (m_onSurface ? 2 : 1) * settings.wall;
        return [=, &settings](const Document& document) {
            return drawRoom(document, box, settings.wall, settings.surface);
        };
    }

    double m_depth;
    bool m_onSurface;
    Vec2 m_last;
    /// From when Shift went down, with the depth at that moment.
    std::optional<std::pair<DragGeometry, double>> m_raising;
};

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
        show(toValue(end()), sizeInWords(abs(end() - sheet().start) + Vec3(0, 0, m_thickness)),
             spansArea() ? cut : RepeatableOperation());
    }

    double m_thickness;
};

class ClipDrag final : public SheetDrag {
public:
    ClipDrag(const ToolContext& context, const Pointer& start, const Sheet& sheet) : SheetDrag(context, start, sheet) {}

    void draw(Overlay& overlay) const override {
        const Vec3 from = sheet().axes * sheet().start;
        const Vec3 to = sheet().axes * end();
        overlay.line(from - 20.0 * (to - from), to + 20.0 * (to - from), withAlpha(colors::cut, 0.5));
        overlay.line(from, to, colors::cut, 2.5);
        EditDrag::draw(overlay);
    }

    [[nodiscard]] QString hint() const override {
        return QObject::tr("What lies left of the line goes   ·   Shift: keep both sides   ·   Esc: cancel");
    }

private:
    void update() override {
        followPointer();
        const Vec3 left = sheet().axes * cross(Vec3(0, 0, 1), end() - sheet().start);
        const RepeatableOperation clip = [left, through = sheet().axes * end(),
                                          both = pointer().shift()](const Document& document) {
            return clipSelection(document, normalize(left), through, both);
        };
        show(List{toValue(end()), pointer().shift()}, pointer().shift() ? QObject::tr("Split") : QObject::tr("Clip"),
             left == Vec3(0) ? RepeatableOperation() : clip);
    }
};

std::optional<Hit> wallAt(const ToolContext& context, const Vec2& position) {
    const std::optional<Hit> hit = surfaceAt(context, position);
    if (const auto* solid = hit ? dynamic_cast<const Solid*>(hit->geometry) : nullptr; solid && isEditable(*solid)) {
        return hit;
    }
    emit context.document.refused(QObject::tr("Start on a brush or a block."));
    return std::nullopt;
}

/// A flat view says nothing about depth. A block takes it from the selection, as a way to draw one beside another.
std::unique_ptr<Drag> beginFlatBox(const ToolContext& context, const Pointer& start, double height) {
    const View view = context.view();
    const int axis = dominantAxis(view.forward());
    const Box like = context.settings.tool == Tool::Draw ? extentOf(context.document.selectedTops()) : Box();
    const bool follows = !like.isEmpty() && like.size()[axis] >= 0.01;
    Vec3 point = view.rayThrough(start.position).origin;
    point[axis] = follows ? like.min[axis] : 0;
    return std::make_unique<BoxDrag>(context, start, Sheet::facing(unitAxis(axis), point),
                                     follows ? tidy(like.size()[axis]) : height, false);
}

} // namespace

std::unique_ptr<Drag> beginDrawing(const ToolContext& context, const Pointer& start) {
    const ToolSettings& settings = context.settings;
    if (settings.tool == Tool::Opening) {
        const std::optional<Hit> hit = wallAt(context, start.position);
        return hit ? std::make_unique<OpeningDrag>(context, start, *hit) : nullptr;
    }
    const bool flat = context.pane.isAxisView(context.scene());
    const std::optional<Hit> hit = flat ? std::nullopt : surfaceAt(context, start.position);
    const Vec3 point = pointAt(context, start.position);
    if (settings.tool == Tool::Clip) {
        const Vec3 normal = flat ? -context.view().forward() : hit.value_or(Hit()).normal;
        return std::make_unique<ClipDrag>(context, start, Sheet::facing(normal, point));
    }
    const double height = settings.tool == Tool::Room ? settings.roomHeight : settings.drawHeight;
    if (flat) {
        return beginFlatBox(context, start, height);
    }
    const Vec3 normal = hit ? nearestAxis(hit->normal) : Vec3(0, 1, 0);
    const Vec3 base = snapped(dot(point, normal), 1e-4) * normal + point * (1.0 - abs(normal));
    return std::make_unique<BoxDrag>(context, start, Sheet::facing(normal, base),
                                     normal.y > 0 || settings.tool == Tool::Room ? height : settings.gridStep,
                                     hit.has_value());
}

void cutStandardOpening(const ToolContext& context, const Pointer& pointer) {
    const std::optional<Hit> hit = wallAt(context, pointer.position);
    if (!hit) {
        return;
    }
    const PlayerMetrics& player = context.scene().root().player;
    const double step = std::min(context.settings.gridStep, 0.5);
    const auto atLeast = [step](double length) { return std::ceil(length / step - 1e-9) * step; };
    const Sheet sheet = Sheet::facing(hit->normal, hit->point);
    const double width = atLeast(3 * player.radius);
    const Vec3 size(width, pointer.shift() ? width : atLeast(1.15 * player.height), 0);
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

} // namespace diorama
