#include "editor/tools/blockout/clip_target.h"

#include "editor/operations/brush_edits.h"
#include "engine/geometry/solids/room.h"

namespace diorama {

namespace {

/// How near to a corner the pointer snaps, in logical pixels.
constexpr double cornerSnapPixels = 10;

QString whyNothingCanBeClipped(const Document& document) {
    if (document.selectedTops().empty()) {
        return QObject::tr("Select the blocks or brushes to clip first.");
    }

    const Spatial& object = *document.selectedTops().back();
    if (object.isLocked()) {
        return QObject::tr("“%1” is locked.").arg(displayName(object));
    }
    if (object.fromPrefab || object.asPrefab()) {
        return QObject::tr("“%1” comes from a prefab. Edit that in place, or unpack it, to clip it.")
            .arg(displayName(object));
    }
    if (roomOf(object)) {
        return QObject::tr("“%1” is a room. Move its corners, or convert it to brushes to clip it.")
            .arg(displayName(object));
    }
    return QObject::tr("“%1” holds no block or brush that can be clipped.").arg(displayName(object));
}

} // namespace

Result<ClipTarget> ClipTarget::of(const Document& document) {
    ClipTarget target;
    for (const Solid* solid : selectedSolids(document)) {
        for (Polyhedron& piece : worldPiecesOf(*solid)) {
            std::ranges::copy(verticesOf(piece), std::back_inserter(target.m_corners));
            target.m_pieces.push_back(std::move(piece));
        }
    }

    // Whoever selects only rooms does not mean their doors and furniture.
    const auto isRoom = [](const Spatial* top) { return roomOf(*top) != nullptr; };
    if (target.m_pieces.empty() || std::ranges::all_of(document.selectedTops(), isRoom)) {
        return refusal(whyNothingCanBeClipped(document));
    }
    return target;
}

std::optional<ClipTarget::SurfacePoint> ClipTarget::cast(const Ray& ray, const ViewFilter& filter) const {
    std::optional<SurfacePoint> nearest;
    double minDistance = infinity;
    for (const Polyhedron& piece : m_pieces) {
        for (const Facet& facet : piece) {
            const double approach = -dot(facet.normal(), ray.direction);
            const double t = approach > 0 ? facet.heightOf(ray.origin) / approach : infinity;
            if (t < 0 || t >= minDistance) {
                continue;
            }

            const Vec3 point = ray.at(t);
            const auto holdsPoint = [&](const Facet& other) { return other.heightOf(point) < weldDistance; };
            if (std::ranges::all_of(piece, holdsPoint) && filter.keeps(point)) {
                minDistance = t;
                nearest = SurfacePoint{point, facet.normal()};
            }
        }
    }
    return nearest;
}

std::optional<Vec3> ClipTarget::cornerNear(const PaneContext& context, const Vec2& position) const {
    const View view = context.view();
    const ViewFilter filter = context.pane.filter(context.document);
    const auto isHidden = [&](const Vec3& corner, const Vec2& pixel) {
        const std::optional<SurfacePoint> front = cast(view.rayThrough(pixel), filter);
        return front && view.depthOf(front->point) < view.depthOf(corner) - minThickness;
    };

    std::optional<Vec3> nearest;
    double minGap = cornerSnapPixels * context.pane.pixelScale;
    for (const Vec3& corner : m_corners) {
        const std::optional<Vec2> pixel = view.pixelOf(corner);
        if (pixel && distance(*pixel, position) < minGap && filter.keeps(corner) &&
            (view.frustum.orthographic || !isHidden(corner, *pixel))) {
            minGap = distance(*pixel, position);
            nearest = corner;
        }
    }
    return nearest;
}

std::vector<Polyhedron> ClipTarget::partBeyond(const Vec3& outward, const Vec3& through) const {
    std::vector<Polyhedron> parts;
    for (const Polyhedron& piece : m_pieces) {
        if (std::optional<Polyhedron> part = clipped(piece, -outward, through)) {
            parts.push_back(std::move(*part));
        }
    }
    return parts;
}

} // namespace diorama
