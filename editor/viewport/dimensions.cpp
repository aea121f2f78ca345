#include "editor/viewport/dimensions.h"

#include "editor/document/number_text.h"
#include "editor/operations/placement.h"
#include "editor/viewport/work_plane.h"

namespace diorama {

namespace {

/// From an edge to its dimension line, in logical pixels.
constexpr double dimensionGap = 10;

Mat3 axesToMeasureAlong(const Document& document) {
    const Mat3& work = document.workPlane().linear();
    const auto axesOfObject = [](const Spatial* object) { return object->world().rigid().linear(); };

    const Mat3 own = axesOfObject(document.selectedTops().front());
    const bool isCommon = std::ranges::all_of(
        document.selectedTops(), [&](const Spatial* object) { return sharesAxes(own, axesOfObject(object)); });
    return isCommon && !sharesAxes(own, work) ? own : work;
}

/// Of a box's four edges along an axis, the start of the one that lies farthest in a direction. Of two that lie equally
/// far, it is the nearer to the eye.
Vec3 outermostEdge(const Box& box, int axis, const Vec3& outwards, const Vec3& towardsEye) {
    constexpr double tieBreak = 1e-6;
    const Vec3 preferred = outwards + tieBreak * towardsEye;

    Vec3 start = box.min;
    for (int other = 0; other < 3; ++other) {
        if (other != axis && preferred[other] > 0) {
            start[other] = box.max[other];
        }
    }
    return start;
}

/// `outwards` is the unit direction in the picture from the edge to its dimension line.
void drawDimension(Overlay& overlay, const Segment& edge, const Vec2& outwards) {
    const View& view = overlay.view();
    const Vec2 offset = outwards * dimensionGap * overlay.pixelScale();
    const Vec2 from = Vec2(view.project(edge[0])) + offset;
    const Vec2 to = Vec2(view.project(edge[1])) + offset;
    const Vec2 middle = (from + to) / 2.0 + offset / 3.0;
    if (!view.viewport.contains(middle)) {
        return;
    }

    overlay.screenLine(from, to, colors::selected);
    for (const Vec2& end : {from, to}) {
        overlay.screenLine(end - offset / 3.0, end + offset / 3.0, colors::selected);
    }

    // The label touches the line with its near side or corner.
    const Vec2 anchor = 0.5 - 0.5 * outwards / std::max(std::abs(outwards.x), std::abs(outwards.y));
    overlay.label(
        {middle, formatNumber(distance(edge[0], edge[1])).toStdString() + " m", colors::selected, anchor, true});
}

} // namespace

Box extentIn(const Affine& frame, std::span<const Spatial* const> spatials) {
    if (frame == Affine()) {
        return extentOf(spatials);
    }

    // Beyond this many vertices, which is what a drag can afford in each frame, a mesh's box stands for it.
    constexpr std::size_t maxVertices = 200'000;
    std::size_t visited = 0;
    const Affine toFrame = frame.inverse();

    Box box;
    for (const Spatial* top : spatials) {
        Box own;
        walk(*top, [&](const Spatial& spatial) {
            const Geometry* geometry = spatial.drawn();
            if (!geometry || geometry->screen != ScreenLayer::Off) {
                return;
            }

            const Affine map = toFrame * geometry->world();
            visited += geometry->data()->positions.size();
            if (visited > maxVertices) {
                own.grow(geometry->data()->box().transformed(map));
                return;
            }
            for (const glm::vec3& position : geometry->data()->positions) {
                own.grow(map.point(position));
            }
        });

        if (own.isEmpty()) {
            own.grow(toFrame.point(top->world().translation()));
        }
        box.grow(own);
    }
    return box;
}

void drawDimensions(Overlay& overlay, const Document& document) {
    // An axis that shows at less than this share of its length is seen end-on.
    constexpr double minForeshortening = 0.1;
    // A shorter size would read as 0.
    constexpr double minSize = 5e-4;
    if (document.selectedTops().empty()) {
        return;
    }

    const View& view = overlay.view();
    const Mat3 axes = axesToMeasureAlong(document);
    const Box box = extentIn({axes, Vec3(0)}, document.selectedTops());
    for (int axis = 0; axis < 3; ++axis) {
        const Vec3 across = cross(axes[axis], view.forward());
        if (length(across) < minForeshortening || box.size()[axis] < minSize) {
            continue;
        }

        // It goes on the side that the gizmo's arrow points away from.
        const Vec3 inWorkPlane = across * document.workPlane().linear();
        const Vec3 outwards = normalize(inWorkPlane[dominantAxis(inWorkPlane)] > 0 ? -across : across);
        const Vec3 start = outermostEdge(box, axis, outwards * axes, -view.forward() * axes);
        const Segment edge{axes * start, axes * (start + unitAxis(axis) * box.size()[axis])};
        drawDimension(overlay, edge, {dot(outwards, view.right()), -dot(outwards, view.up())});
    }
}

} // namespace diorama
