#include "editor/viewport/work_plane.h"

#include "editor/operations/placement.h"
#include "editor/operations/storey_edits.h"
#include "editor/viewport/picking.h"
#include "engine/geometry/solids/block.h"
#include "engine/geometry/solids/room.h"

namespace diorama {

namespace {

/// Unit vectors that differ by less than this are parallel. It allows for normals that come from a mesh's floats.
constexpr double parallelSlack = 1e-4;
/// The normal of a wall rises or falls by less than this, which is the sine of 15 degrees.
constexpr double maxWallLean = 0.26;
/// The normal of a slope of 45 degrees or less rises by more than this.
constexpr double minSlopeRise = 0.7;

bool runsAlongAnAxis(const Mat3& axes, const Vec3& direction) {
    const Vec3 local = direction * axes;
    return distance(local, nearestAxis(local)) < parallelSlack;
}

/// Renames a frame's axes so that Y is `up`, which is along one of them, and X is the nearest to the world's.
Mat3 withUpAxis(const Mat3& axes, const Vec3& up) {
    // At 45 degrees two axes are equally near. The frame then keeps its own X, instead of leaving it to rounding.
    const Vec3 favourOwnX(1 + parallelSlack, 1, 1);
    const Vec3 east = (Vec3(1, 0, 0) * axes) * favourOwnX;

    const Vec3 y = nearestAxis(up * axes);
    const Vec3 x = nearestAxis(normalizeOr(east - y * dot(east, y), perpendicular(y)));
    return axes * Mat3(x, y, cross(x, y));
}

Mat3 uprightAxes(const Mat3& axes) {
    const Vec3 favourOwnY(1, 1 + parallelSlack, 1);
    return withUpAxis(axes, axes * nearestAxis((Vec3(0, 1, 0) * axes) * favourOwnY));
}

/// Axes whose Z is a normal that is not vertical, and whose X is level.
Mat3 axesFacing(const Vec3& normal) {
    const Vec3 across = normalize(cross(Vec3(0, 1, 0), normal));
    return {across, cross(normal, across), normal};
}

/// The facet of a solid that a point lies in the plane of, in the solid's space. It is null if there is none.
const Facet* facetAt(const Solid& solid, const FacePoint& face) {
    const Affine toLocal = solid.world().inverse();
    const Vec3 point = toLocal.point(face.point);
    const Vec3 normal = toLocal.normal(face.normal);

    const std::span<const Polyhedron> air = solid.asShell() ? solid.asShell()->air() : std::span<const Polyhedron>();
    for (const std::span<const Polyhedron> pieces : {solid.ownPieces(), air}) {
        for (const Polyhedron& piece : pieces) {
            for (const Facet& facet : piece) {
                if (length(cross(facet.normal(), normal)) < parallelSlack &&
                    std::abs(facet.heightOf(point)) < minThickness) {
                    return &facet;
                }
            }
        }
    }
    return nullptr;
}

/// The corner of a room's outline at which the wall that is nearest to a point begins.
Vec3 startOfWallNear(const Room& room, const Vec3& point) {
    const Vec2 spot = onGround(room.world().inverse().point(point));
    Vec2 start(0);
    double minGap = infinity;
    for (std::size_t i = 0; i < room.outline.size(); ++i) {
        const Vec2 from = room.outline[i];
        const Vec2 along = room.outline[(i + 1) % room.outline.size()] - from;
        const Vec2 nearest = from + along * std::clamp(dot(spot - from, along) / dot(along, along), 0.0, 1.0);
        if (distance(nearest, spot) < minGap) {
            minGap = distance(nearest, spot);
            start = from;
        }
    }
    return room.world().point(atHeight(start, 0));
}

/// A face without the rounding error of its mesh, and the point that its grid starts from.
struct ExactFace : FacePoint {
    /// It is the same wherever on the face the pointer is, and need not lie in the face.
    Vec3 anchor{0};
};

ExactFace exactFaceOf(const FacePoint& face) {
    ExactFace exact{face, face.object->world().translation()};
    const auto* solid = dynamic_cast<const Solid*>(face.object->drawn());
    const Facet* facet = solid ? facetAt(*solid, face) : nullptr;
    if (!facet) {
        return exact;
    }

    // The anchor is the lowest corner.
    exact.anchor = solid->world().point(facet->corners.front());
    for (const Vec3& corner : facet->corners) {
        if (const Vec3 world = solid->world().point(corner); world.y < exact.anchor.y - weldDistance) {
            exact.anchor = world;
        }
    }

    const Vec3 normal = solid->world().normal(facet->normal());
    exact.normal = dot(normal, face.normal) < 0 ? -normal : normal;
    exact.point -= normal * dot(face.point - exact.anchor, normal);

    // A room's grid goes by its outline, so that what is drawn on the grid shares its walls.
    if (const Room* room = roomOf(*face.object)) {
        const bool isWall = std::abs(facet->normal().y) < maxWallLean;
        exact.anchor = isWall ? startOfWallNear(*room, face.point) : room->world().translation();
    }
    return exact;
}

/// Upright axes of which one is the face's normal. They are its object's if the face is square to that.
Mat3 axesOf(const FacePoint& face) {
    if (const Mat3 own = face.object->world().rigid().linear(); runsAlongAnAxis(own, face.normal)) {
        return sharesAxes(own, Mat3(1)) ? Mat3(1) : uprightAxes(own);
    }
    if (runsAlongAnAxis(Mat3(1), face.normal)) {
        return Mat3(1);
    }

    const Mat3 facing = axesFacing(face.normal);
    if (std::abs(face.normal.y) > minSlopeRise) {
        return withUpAxis(facing, face.normal.y > 0 ? face.normal : -face.normal);
    }
    return uprightAxes(facing);
}

DrawingPlane planeIn(const Affine& grid, const Vec3& point, const Vec3& normal) {
    return {grid, nearestAxis(normal * grid.linear()), tidy(grid.inverse().point(point))};
}

} // namespace

std::optional<Vec3> DrawingPlane::under(const View& view, const Vec2& position) const {
    // Near the horizon, one pixel would stretch a drawing for kilometres.
    constexpr double maxDistance = 1e4;

    const Ray ray = grid.inverse().ray(view.rayThrough(position));
    const std::optional<double> t = Plane::through(start, normal).intersect(ray);
    if (!t || (!view.frustum.orthographic && (*t <= 0 || *t >= maxDistance))) {
        return std::nullopt;
    }
    return ray.at(*t);
}

Vec3 DrawingPlane::snap(const Vec3& point, double step) const {
    Vec3 result(snapped(point.x, step), snapped(point.y, step), snapped(point.z, step));
    result[dominantAxis(normal)] = start[dominantAxis(normal)];
    return result;
}

DrawingPlane drawingPlaneOn(const Document& document, const FacePoint& face) {
    const ExactFace exact = exactFaceOf(face);
    const Mat3 axes = axesOf(exact);

    Affine grid;
    if (hasWorkPlane(document) && runsAlongAnAxis(document.workPlane().linear(), exact.normal)) {
        grid = document.workPlane();
    } else if (axes != Mat3(1)) {
        grid = {axes, exact.anchor};
    }

    // A mesh holds floats, whose noise is taken out if the face is that near to a round number.
    constexpr double roundStep = 1e-4;
    DrawingPlane plane = planeIn(grid, exact.point, exact.normal);
    double& level = plane.start[dominantAxis(plane.normal)];
    if (std::abs(snapped(level, roundStep) - level) < weldDistance) {
        level = snapped(level, roundStep);
    }
    return plane;
}

DrawingPlane drawingPlaneAt(const PaneContext& context, const Vec2& position) {
    const Affine& workPlane = context.document.workPlane();
    if (context.pane.isAxisView(context.scene())) {
        const View view = context.view();
        DrawingPlane plane = planeIn(workPlane, view.rayThrough(position).origin, view.forward());
        plane.normal = abs(plane.normal);
        plane.start[dominantAxis(plane.normal)] = 0;
        if (plane.normal.y > 0 && !hasWorkPlane(context.document)) {
            plane.start.y = currentFloorOf(context.document).value_or(0);
        }
        return plane;
    }

    if (const std::optional<Hit> hit = surfaceAt(context, position)) {
        return drawingPlaneOn(context.document, FacePoint::of(*hit));
    }
    return planeIn(workPlane, pointAt(context, position), workPlane.linear()[1]);
}

Affine workPlaneFrom(const FacePoint& face, OnWalls onWalls) {
    const ExactFace exact = exactFaceOf(face);
    const Vec3& normal = exact.normal;
    const Vec3 inFace = tidy(exact.anchor - normal * dot(exact.anchor - exact.point, normal));

    // Under a ceiling or an overhang, up is still up.
    if (std::abs(normal.y) >= maxWallLean) {
        return {withUpAxis(axesOf(exact), normal.y > 0 ? normal : -normal), inFace};
    }
    if (onWalls == OnWalls::StayLevel) {
        return {uprightAxes(axesFacing(normalize(normal * Vec3(1, 0, 1)))), tidy(exact.anchor)};
    }

    // With -Z up the wall, the Top pane shows the wall upright.
    const Mat3 facing = axesFacing(normal);
    return {Mat3(facing[0], normal, -facing[1]), inFace};
}

Affine workPlaneFrom(const Spatial& object) {
    const Mat3 axes = uprightAxes(object.world().rigid().linear());
    Vec3 origin = object.world().translation();

    // A block's origin is its centre, but it is its sides that others line up with.
    if (const auto* block = dynamic_cast<const Block*>(&object)) {
        const Affine toAxes = Affine(transpose(axes), Vec3(0)) * object.world();
        origin = axes * Box::around(Vec3(0), block->size / 2.0).transformed(toAxes).min;
    }
    return {axes, tidy(origin)};
}

bool sharesAxes(const Mat3& a, const Mat3& b) {
    return runsAlongAnAxis(a, b[0]) && runsAlongAnAxis(a, b[1]);
}

} // namespace diorama
