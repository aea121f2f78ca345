#include "editor/tools/reshape_drags.h"

#include "editor/document/number_text.h"
#include "editor/operations/brush_edits.h"
#include "editor/operations/creation.h"
#include "editor/operations/placement.h"
#include "editor/tools/drag_geometry.h"
#include "editor/tools/edit_drag.h"
#include "editor/tools/picking.h"
#include "engine/reflect/codec.h"

namespace diorama {

namespace {

/// In logical pixels.
constexpr double gripReach = 9;
/// More would bury the scene in dots.
constexpr std::size_t maxSolids = 64;

/// Something to take hold of: a face, an edge or a vertex. Positions are in the world.
struct Grip {
    Id solid;
    Vec3 point;
    std::vector<Vec3> corners;
    Vec3 normal{0};
    std::size_t face = 0;
};

Grip gripOf(const Solid& solid, const Facet& facet) {
    return {solid.id, facet.centre(), facet.corners, facet.normal(), facet.index};
}

std::vector<std::pair<const Solid*, Polyhedron>> shapesOfSelection(const Document& document) {
    std::vector<std::pair<const Solid*, Polyhedron>> shapes;
    for (const Solid* solid : selectedSolids(document)) {
        if (std::vector<Polyhedron> pieces = worldPiecesOf(*solid); pieces.size() == 1 && shapes.size() < maxSolids) {
            shapes.emplace_back(solid, std::move(pieces.front()));
        }
    }
    return shapes;
}

std::vector<Grip> gripsOf(const ToolContext& context) {
    const View view = context.view();
    std::vector<Grip> grips;
    for (const auto& [solid, shape] : shapesOfSelection(context.document)) {
        if (context.settings.tool == Tool::Face) {
            for (const Facet& facet : shape) {
                // A face that looks at a flat view could not be dragged in it.
                if (!view.frustum.orthographic || std::abs(dot(facet.normal(), view.forward())) < 0.99) {
                    grips.push_back(gripOf(*solid, facet));
                }
            }
            continue;
        }
        for (const Vec3& vertex : verticesOf(shape)) {
            grips.push_back({solid->id, vertex, {vertex}});
        }
        for (const auto& [a, b] : edgesOf(shape)) {
            grips.push_back({solid->id, (a + b) / 2.0, {a, b}});
        }
    }
    return grips;
}

std::optional<Vec2> pixelOf(const View& view, const Grip& grip) {
    return view.frustum.orthographic ? Vec2(view.project(grip.point)) : view.pixelOf(grip.point);
}

/// The nearest grip, and with it those in the same place, or in a flat view, right behind it.
std::vector<Grip> gripsAt(const ToolContext& context, const Vec2& position) {
    const View view = context.view();
    std::vector<Grip> grips = gripsOf(context);
    const auto gap = [&](const Grip& grip) { return distance(pixelOf(view, grip).value_or(Vec2(infinity)), position); };
    std::erase_if(grips, [&](const Grip& grip) { return gap(grip) > gripReach * context.pane.pixelScale; });
    std::ranges::stable_sort(
        grips, {}, [&](const Grip& grip) { return std::pair(std::round(gap(grip)), view.depthOf(grip.point)); });
    std::erase_if(grips, [&, first = grips.empty() ? Vec3(0) : grips.front().point](const Grip& grip) {
        const Vec3 apart = grip.point - first;
        return length(view.frustum.orthographic ? cross(apart, view.forward()) : apart) > weldDistance;
    });
    return grips;
}

std::optional<Grip> faceAt(const ToolContext& context, const Vec2& position) {
    if (std::vector<Grip> grips = gripsAt(context, position); !grips.empty()) {
        return grips.front();
    }
    const std::optional<Hit> hit = surfaceAt(context, position);
    const auto* solid = hit ? dynamic_cast<const Solid*>(hit->geometry) : nullptr;
    if (!solid || !isEditable(*solid)) {
        return std::nullopt;
    }
    Grip grip = gripOf(*solid, facetTowards(worldPiecesOf(*solid).front(), hit->normal));
    grip.point = hit->point;
    return grip;
}

class FaceDrag final : public EditDrag {
public:
    FaceDrag(const ToolContext& context, const Pointer& start, Grip grip)
        : EditDrag(context, start), m_grip(std::move(grip)), m_extrudes(start.shift()),
          m_geometry(
              context.view(), context.pane.pixelScale,
              {Mat3(m_grip.normal, perpendicular(m_grip.normal), cross(m_grip.normal, perpendicular(m_grip.normal))),
               m_grip.point},
              start.position) {}

    [[nodiscard]] QString hint() const override { return QObject::tr("Ctrl: switch snapping   ·   Esc: cancel"); }

private:
    void update() override {
        // A face that is square to the world lands on the grid. Any other moves by whole steps.
        const double from = maxComponent(abs(m_grip.normal)) == 1 ? dot(m_grip.corners.front(), m_grip.normal) : 0;
        const double moved =
            dot(m_geometry.offset({HandleKind::Axis, 0}, pointer().position).value_or(Vec3(0)), m_grip.normal);
        const double distance = tidy(onGrid(from + moved) - from);
        const RepeatableOperation recipe = [this, distance](const Document& document) {
            return reshape(document, distance);
        };
        show(distance, formatNumber(distance) + " m", distance == 0 ? RepeatableOperation() : recipe);
    }

    [[nodiscard]] Result<Operation> reshape(const Document& document, double distance) const {
        const Solid& solid = *document.scene().find<Solid>(m_grip.solid);
        const Result<Polyhedron> shape = shapeOf(solid);
        DIORAMA_TRY(shape);
        const auto facet = std::ranges::find(*shape, m_grip.face, &Facet::index);
        const double local = dot(solid.world().inverse().vector(m_grip.normal * distance), facet->normal());
        const Result<Polyhedron> result =
            (m_extrudes ? extrusionOf : withFacetMoved)(*shape, facet - shape->begin(), local);
        DIORAMA_TRY(result);
        Operation operation{m_extrudes ? QObject::tr("Extrude Face") : QObject::tr("Move Face"), {}, std::vector<Id>()};
        replaceByBrushes(operation, solid,
                         m_extrudes ? std::vector{*shape, *result} : std::vector<Polyhedron>{*result});
        operation.select = std::vector{operation.select->back()};
        context().settings.face = {operation.select->back(),
                                   static_cast<std::size_t>(&facetTowards(*result, facet->normal()) - result->data())};
        return operation;
    }

    Grip m_grip;
    bool m_extrudes;
    DragGeometry m_geometry;
};

class VertexDrag final : public EditDrag {
public:
    VertexDrag(const ToolContext& context, const Pointer& start, std::vector<Grip> grips)
        : EditDrag(context, start), m_grips(std::move(grips)),
          m_geometry(context.view(), context.pane.pixelScale, Affine::translating(m_grips.front().point),
                     start.position) {}

    bool key(const Key& key) override {
        if (!key.pressed || key.code < Qt::Key_X || key.code > Qt::Key_Z) {
            return EditDrag::key(key);
        }
        m_axis = m_axis == key.code - Qt::Key_X ? std::nullopt : std::optional(key.code - Qt::Key_X);
        update();
        return true;
    }

    [[nodiscard]] QString hint() const override {
        return QObject::tr(
            "Shift: up and down   ·   X Y Z: along an axis   ·   Ctrl: switch snapping   ·   Esc: cancel");
    }

private:
    void update() override {
        Handle handle = context().view().frustum.orthographic ? Handle() : Handle{HandleKind::Plane, 1};
        if (m_axis || pointer().shift()) {
            handle = {HandleKind::Axis, m_axis.value_or(1)};
        }
        Vec3 offset = m_geometry.offset(handle, pointer().position).value_or(Vec3(0));
        const Vec3& from = m_grips.front().corners.front();
        for (int axis = 0; axis < 3; ++axis) {
            offset[axis] = std::abs(offset[axis]) < 1e-9 ? 0 : tidy(onGrid(from[axis] + offset[axis]) - from[axis]);
        }
        const RepeatableOperation recipe = [this, offset](const Document& document) {
            return reshape(document, offset);
        };
        show(
            toValue(offset),
            QString("X %1   Y %2   Z %3 m").arg(formatNumber(offset.x), formatNumber(offset.y), formatNumber(offset.z)),
            offset == Vec3(0) ? RepeatableOperation() : recipe);
    }

    [[nodiscard]] Result<Operation> reshape(const Document& document, const Vec3& offset) const {
        std::map<Id, std::vector<Vec3>> vertices;
        for (const Grip& grip : m_grips) {
            const Affine toLocal = document.scene().find<Solid>(grip.solid)->world().inverse();
            std::ranges::transform(grip.corners, std::back_inserter(vertices[grip.solid]),
                                   [&](const Vec3& corner) { return toLocal.point(corner); });
        }
        Operation operation{m_grips.front().corners.size() == 1 ? QObject::tr("Move Vertex")
                                                                : QObject::tr("Move Edge")};
        for (const auto& [id, moved] : vertices) {
            const Solid& solid = *document.scene().find<Solid>(id);
            const Result<Polyhedron> result =
                withVerticesMoved(*shapeOf(solid), moved, solid.world().inverse().vector(offset));
            DIORAMA_TRY(result);
            replaceByBrushes(operation, solid, std::array{*result});
        }
        return operation;
    }

    std::vector<Grip> m_grips;
    DragGeometry m_geometry;
    std::optional<int> m_axis;
};

} // namespace

std::unique_ptr<Drag> beginReshaping(const ToolContext& context, const Pointer& start) {
    if (context.settings.tool == Tool::Face) {
        std::optional<Grip> grip = faceAt(context, start.position);
        return grip ? std::make_unique<FaceDrag>(context, start, std::move(*grip)) : nullptr;
    }
    std::vector<Grip> grips = gripsAt(context, start.position);
    return grips.empty() ? nullptr : std::make_unique<VertexDrag>(context, start, std::move(grips));
}

bool chooseFaceAt(const ToolContext& context, const Vec2& position) {
    const std::optional<Grip> grip = faceAt(context, position);
    if (grip) {
        context.settings.face = {grip->solid, grip->face};
        context.document.select({grip->solid});
        emit context.document.selectionChanged();
    }
    return grip.has_value();
}

void drawReshapeHandles(Overlay& overlay, const ToolContext& context, const std::optional<Vec2>& hover) {
    for (const auto& [solid, shape] : shapesOfSelection(context.document)) {
        for (const auto& [a, b] : edgesOf(shape)) {
            overlay.line(a, b, withAlpha(colors::selected, 0.55));
        }
        const auto chosen = std::ranges::find(shape, context.settings.face.index, &Facet::index);
        if (context.settings.tool == Tool::Face && solid->id == context.settings.face.solid && chosen != shape.end()) {
            for (std::size_t i = 0; i < chosen->corners.size(); ++i) {
                overlay.line(chosen->corners[i], chosen->corners[(i + 1) % chosen->corners.size()], colors::lit, 2.5);
            }
        }
    }
    const auto drawGrips = [&](const std::vector<Grip>& grips, bool lit) {
        for (const Grip& grip : grips) {
            if (const std::optional<Vec2> pixel = pixelOf(overlay.view(), grip)) {
                const double radius = (grip.corners.size() == 2 ? 2.5 : 4) + (lit ? 1.5 : 0);
                overlay.screenDisc(*pixel, radius + 1, colors::shadow);
                overlay.screenDisc(*pixel, radius, lit ? colors::lit : colors::plain);
            }
        }
    };
    drawGrips(gripsOf(context), false);
    drawGrips(hover ? gripsAt(context, *hover) : std::vector<Grip>(), true);
}

} // namespace diorama
