#include "editor/tools/transform/gizmo.h"

#include "editor/operations/elements/element_transforms.h"
#include "editor/operations/placement.h"

namespace diorama {

namespace {

// In logical pixels.
constexpr double armLength = 84;
constexpr double grabDistance = 9;

// These are cosines of the angle between a handle's axis and the line of sight.
constexpr double maxArmFacing = 0.97;
constexpr double minPlaneFacing = 0.2;
constexpr double minWholeRingFacing = 0.93;

double distanceToSegment(const Vec2& point, const Vec2& a, const Vec2& b) {
    const double along = a == b ? 0 : std::clamp(dot(point - a, b - a) / dot(b - a, b - a), 0.0, 1.0);
    return distance(point, mix(a, b, along));
}

bool isInside(const Vec2& point, std::span<const Vec2> polygon) {
    std::size_t leftOf = 0;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Vec2 edge = polygon[(i + 1) % polygon.size()] - polygon[i];
        const Vec2 offset = point - polygon[i];
        leftOf += edge.x * offset.y > edge.y * offset.x ? 1 : 0;
    }
    return !polygon.empty() && (leftOf == 0 || leftOf == polygon.size());
}

std::vector<Vec2> regularPolygon(const Vec2& centre, double radius, int sides) {
    std::vector<Vec2> corners(sides);
    for (int i = 0; i < sides; ++i) {
        const double angle = 2 * pi * (i + 0.5) / sides;
        corners[i] = centre + radius * Vec2(std::cos(angle), std::sin(angle));
    }
    return corners;
}

/// Moves a pivot onto the grid, along each axis on which all the points are on it. Otherwise a quarter turn about it
/// would take them off.
Vec3 centreOnGrid(const Vec3& centre, std::span<const Vec3> points, const Affine& workPlane, double step) {
    constexpr double gridTolerance = 1e-9;

    const Affine toGrid = workPlane.inverse();
    Vec3 onGrid = toGrid.point(centre);
    for (int axis = 0; axis < 3; ++axis) {
        const auto isOnGrid = [&](const Vec3& point) {
            const double position = toGrid.point(point)[axis];
            return std::abs(snapped(position, step) - position) < gridTolerance;
        };
        if (std::ranges::all_of(points, isOnGrid)) {
            onGrid[axis] = snapped(onGrid[axis], step);
        }
    }
    return workPlane.point(onGrid);
}

std::optional<Affine> elementGizmoFrame(const Document& document, const ToolSettings& settings) {
    const std::vector<PlacedElement> elements = placeElements(document.scene(), document.selection().elements());
    if (elements.empty()) {
        return std::nullopt;
    }

    const Mat3 axes = settings.localSpace ? axesOf(elements.back()) : document.workPlane().linear();
    if (settings.pivot != PivotMode::Centre) {
        return Affine(axes, elements.back().worldCentre());
    }

    // The middle is that of their box in the gizmo's own axes.
    Box box;
    for (const PlacedElement& element : elements) {
        for (const Vec3& corner : element.worldCorners()) {
            box.grow(corner * axes);
        }
    }
    return Affine(axes, axes * box.centre());
}

Rgba colorOf(const Handle& handle) {
    return handle.kind == HandleKind::Screen ? colors::plain : colors::axes[handle.axis];
}

} // namespace

double gridCoordinateOf(const Affine& workPlane, const Vec3& point, const Vec3& direction) {
    constexpr double minAxisCosine = 1 - 1e-12;
    const bool isGridAxis = maxComponent(abs(direction * workPlane.linear())) > minAxisCosine;
    return isGridAxis ? dot(point - workPlane.translation(), direction) : 0;
}

std::optional<Affine> gizmoFrame(const Document& document, const ToolSettings& settings, TransformKind kind) {
    if (!document.selection().elements().empty()) {
        return elementGizmoFrame(document, settings);
    }

    const std::vector<const Spatial*> movable = movableSelection(document);
    if (movable.empty()) {
        return std::nullopt;
    }

    const Affine active = movable.back()->world().rigid();
    const Mat3 axes = settings.localSpace ? active.linear() : document.workPlane().linear();
    if (settings.pivot != PivotMode::Centre) {
        return Affine(axes, active.translation());
    }

    const Vec3 centre = extentOf(movable).centre();
    if (!settings.snap || kind != TransformKind::Rotate) {
        return Affine(axes, centre);
    }
    std::vector<Vec3> origins;
    std::ranges::transform(movable, std::back_inserter(origins),
                           [](const Spatial* spatial) { return spatial->world().translation(); });
    return Affine(axes, centreOnGrid(centre, origins, document.workPlane(), settings.gridStep));
}

Gizmo::Gizmo(TransformKind kind, const Affine& frame, const View& view, double pixelScale)
    : m_view(view), m_pixelScale(pixelScale), m_origin(frame.translation()), m_toEye(-view.directionTo(m_origin)),
      m_size(armLength * pixelScale * view.pixelSizeAt(m_origin)) {
    // Any part that reached behind the eye would have no place in the picture.
    if (!view.frustum.orthographic && view.depthOf(m_origin) <= std::max(view.frustum.near, 1.3 * m_size)) {
        return;
    }

    if (kind == TransformKind::Rotate) {
        for (int axis = 0; axis < 3; ++axis) {
            // A ring that is seen edge-on is a line. It stops short of the ring that faces the eye.
            const bool isEdgeOn = view.frustum.orthographic && std::abs(dot(frame.linear()[axis], m_toEye)) < 0.01;
            addRing({HandleKind::Axis, axis}, frame.linear()[axis], isEdgeOn ? 0.65 : 0.9);
        }
        addRing({HandleKind::Screen}, view.forward(), 1.15);
        return;
    }

    // Moving has a disc and arrows, and scaling has squares.
    const bool moves = kind == TransformKind::Move;
    m_shapes.push_back({{HandleKind::Screen}, {}, regularPolygon(pixelOf(Vec3(0)), 9 * pixelScale, moves ? 20 : 4)});
    for (int axis = 0; axis < 3; ++axis) {
        addPlane(axis, frame.linear());
    }
    for (int axis = 0; axis < 3; ++axis) {
        addArm(axis, frame.linear()[axis], moves);
    }
}

void Gizmo::addArm(int axis, const Vec3& direction, bool arrow) {
    if (std::abs(dot(direction, m_toEye)) > maxArmFacing) {
        return;
    }

    const Vec2 tip = pixelOf(direction);
    const Vec2 along = normalize(tip - pixelOf(Vec3(0))) * m_pixelScale;
    const Vec2 across(-along.y, along.x);
    m_shapes.push_back({{HandleKind::Axis, axis},
                        {pixelOf(Vec3(0)) + 12.0 * along, tip},
                        arrow ? std::vector{tip + 13.0 * along, tip - along + 5.0 * across, tip - along - 5.0 * across}
                              : regularPolygon(tip, 7 * m_pixelScale, 4)});
}

void Gizmo::addPlane(int axis, const Mat3& axes) {
    if (std::abs(dot(axes[axis], m_toEye)) < minPlaneFacing) {
        return;
    }

    const auto at = [&](double a, double b) { return pixelOf(a * axes[(axis + 1) % 3] + b * axes[(axis + 2) % 3]); };
    m_shapes.push_back({{HandleKind::Plane, axis}, {}, {at(0.3, 0.3), at(0.55, 0.3), at(0.55, 0.55), at(0.3, 0.55)}});
}

void Gizmo::addRing(const Handle& handle, const Vec3& normal, double radius) {
    // Only the half that faces the eye is drawn, unless the ring is seen nearly flat-on.
    const bool whole = std::abs(dot(normal, m_toEye)) > minWholeRingFacing;
    const Vec3 front = whole ? perpendicular(normal) : normalize(m_toEye - normal * dot(normal, m_toEye));
    const Vec3 side = cross(normal, front);

    constexpr int steps = 28;
    Shape& shape = m_shapes.emplace_back(Shape{handle});
    for (int step = -steps; step <= steps; ++step) {
        const double angle = (whole ? pi : 0.55 * pi) * step / steps;
        shape.line.push_back(pixelOf(radius * (std::cos(angle) * front + std::sin(angle) * side)));
    }
}

std::optional<Handle> Gizmo::handleAt(const Vec2& position) const {
    std::optional<Handle> nearest;
    double minGap = grabDistance * m_pixelScale;
    for (const Shape& shape : m_shapes) {
        double gap = isInside(position, shape.fill) ? 0 : infinity;
        for (const std::vector<Vec2>* points : {&shape.line, &shape.fill}) {
            for (std::size_t i = 1; i < points->size(); ++i) {
                gap = std::min(gap, distanceToSegment(position, (*points)[i - 1], (*points)[i]));
            }
        }

        if (gap < minGap) {
            minGap = gap;
            nearest = shape.handle;
        }
    }
    return nearest;
}

std::optional<Vec2> Gizmo::positionOf(const Handle& handle) const {
    const auto shape = std::ranges::find(m_shapes, handle, &Shape::handle);
    if (shape == m_shapes.end()) {
        return std::nullopt;
    }
    if (shape->line.empty()) {
        return (shape->fill.front() + shape->fill[shape->fill.size() / 2]) / 2.0;
    }

    const auto hits = std::find_if(shape->line.rbegin() + std::ssize(shape->line) / 3, shape->line.rend(),
                                   [&](const Vec2& point) { return handleAt(point) == handle; });
    return hits == shape->line.rend() ? std::nullopt : std::optional(*hits);
}

void Gizmo::draw(Overlay& overlay, const std::optional<Handle>& lit) const {
    for (const Shape& shape : m_shapes) {
        const bool isLit = shape.handle == lit;
        const Rgba color = isLit ? colors::lit : colorOf(shape.handle);
        const double width = (shape.handle.kind == HandleKind::Screen ? 1.5 : 2.5) + (isLit ? 1 : 0);

        // A dark edge keeps it readable on a surface of its own colour.
        for (const auto& [ink, extra] : {std::pair(withAlpha(colors::shadow, 0.6), 1.5), std::pair(color, 0.0)}) {
            for (std::size_t i = 1; i < shape.line.size(); ++i) {
                overlay.screenLine(shape.line[i - 1], shape.line[i], ink, width + extra);
            }
            overlay.screenLoop(shape.fill, ink, 1.5 + extra);
        }
        overlay.screenFill(shape.fill, withAlpha(color, shape.handle.kind == HandleKind::Axis ? 1 : 0.35));
    }
}

} // namespace diorama
