#include "editor/operations/brush_edits.h"
#include "editor/operations/placement.h"
#include "editor/tools/blockout/clip_target.h"
#include "editor/tools/edit_drag.h"
#include "editor/tools/tool.h"
#include "editor/viewport/picking.h"
#include "editor/viewport/work_plane.h"
#include "engine/reflect/codec.h"

namespace diorama {

namespace {

/// A plane to clip by. What lies on the side that `outward` points to goes.
struct ClipPlane {
    Vec3 outward{0, 1, 0};
    Vec3 through{0};
};

/// The plane through a point that holds two directions. It is unset if they are too short or too alike to span one.
std::optional<ClipPlane> planeSpannedBy(const Vec3& a, const Vec3& b, const Vec3& through) {
    const Vec3 normal = cross(a, b);
    if (length(normal) <= minThickness * std::max(length(a), length(b))) {
        return std::nullopt;
    }
    return ClipPlane{normalize(normal), through};
}

void drawDoomedPiece(Overlay& overlay, const Polyhedron& piece) {
    const View& view = overlay.view();
    for (const Facet& facet : piece) {
        std::vector<Vec2> pixels;
        for (const Vec3& corner : facet.corners) {
            if (const std::optional<Vec2> pixel = view.pixelOf(corner)) {
                pixels.push_back(*pixel);
            }
        }
        if (pixels.size() == facet.corners.size() && dot(facet.normal(), view.directionTo(facet.centre())) < 0) {
            overlay.screenFill(pixels, withAlpha(colors::cut, 0.25));
        }
    }
    for (const auto& [from, to] : edgesOf(piece)) {
        overlay.line(from, to, withAlpha(colors::cut, 0.8));
    }
}

void drawClipPoint(Overlay& overlay, const Vec3& point, const Rgba& color) {
    overlay.line(point, point, colors::shadow, 10);
    overlay.line(point, point, color, 8);
}

/// Shows the selection clipped by the plane that a subclass gives, with what goes in red.
class ClipDrag : public EditDrag {
public:
    bool key(const Key& key) override {
        if (key.pressed && key.code == Qt::Key_X) {
            m_isSwapped = !m_isSwapped;
            m_keepsBoth = false;
        } else if (key.pressed && key.code == Qt::Key_B) {
            m_keepsBoth = !m_keepsBoth;
        } else {
            return EditDrag::key(key);
        }
        move(pointer());
        return true;
    }

    void finish() override {
        if (m_hasPlane) {
            commit();
        } else {
            context().messages.refuse(QObject::tr("Nothing was clipped, because those points make no plane."));
        }
    }

    void draw(Overlay& overlay) const override {
        // More would be slow to draw, and would show nothing new.
        constexpr std::size_t maxPiecesShown = 500;
        for (const Polyhedron& piece : std::span(m_doomed).first(std::min(m_doomed.size(), maxPiecesShown))) {
            drawDoomedPiece(overlay, piece);
        }
        EditDrag::draw(overlay);
    }

protected:
    ClipDrag(const ToolContext& context, const Pointer& start, ClipTarget target)
        : EditDrag(context, start), m_target(std::move(target)) {}

    [[nodiscard]] const ClipTarget& target() const { return m_target; }

    static QString hintWithSides(const QString& first) {
        return joinedHints({first, QObject::tr("X: swap the red side, which goes"),
                            QObject::tr("B or Shift: keep both"), QObject::tr("Esc: cancel")});
    }

    void show(std::optional<ClipPlane> plane) {
        m_hasPlane = plane.has_value();
        m_doomed.clear();
        if (!plane) {
            replace(false, {}, {});
            return;
        }

        if (m_isSwapped) {
            plane->outward = -plane->outward;
        }
        const bool keepsBoth = m_keepsBoth || pointer().shift();
        std::vector<Polyhedron> beyond = m_target.partBeyond(plane->outward, plane->through);
        if (beyond.empty() || m_target.partBeyond(-plane->outward, plane->through).empty()) {
            // This plane misses and will be refused, which would otherwise leave the last cut in place.
            replace(false, {}, {});
        } else if (!keepsBoth) {
            m_doomed = std::move(beyond);
        }

        const Value signature = List{toValue(plane->outward), toValue(plane->through), keepsBoth};
        replace(signature, keepsBoth ? QObject::tr("Split") : QObject::tr("Clip"),
                [cut = *plane, keepsBoth](const Document& document) {
                    return clipSelection(document, cut.outward, cut.through, keepsBoth);
                });
    }

private:
    ClipTarget m_target;
    std::vector<Polyhedron> m_doomed;
    bool m_hasPlane = false;
    bool m_isSwapped = false;
    bool m_keepsBoth = false;
};

/// Clips straight into a face or a flat pane, along a line that is dragged on it. What lies left of the line goes.
class ClipLineDrag final : public ClipDrag {
public:
    ClipLineDrag(const ToolContext& context, const Pointer& start, ClipTarget target)
        : ClipDrag(context, start, std::move(target)), m_plane(drawingPlaneAt(context, start.position)),
          m_from(endAt(start.position, m_plane.grid.point(m_plane.start))), m_to(m_from) {}

    void draw(Overlay& overlay) const override {
        const Vec3 beyond = 20.0 * (m_to - m_from);
        overlay.line(m_from - beyond, m_to + beyond, withAlpha(colors::cut, 0.5));
        overlay.line(m_from, m_to, colors::cut, 2.5);
        ClipDrag::draw(overlay);
    }

    [[nodiscard]] QString hint() const override { return hintWithSides(QObject::tr("Release to clip")); }

private:
    [[nodiscard]] Vec3 towardsEye() const {
        return context().pane.isAxisView(context().scene()) ? -context().view().forward()
                                                            : m_plane.grid.vector(m_plane.normal);
    }

    /// An end of the line, in the world. It is `fallback` beyond the horizon.
    [[nodiscard]] Vec3 endAt(const Vec2& position, const Vec3& fallback) const {
        if (const std::optional<Vec3> corner = target().cornerNear(context(), position); corner && snaps()) {
            return *corner;
        }

        const std::optional<Vec3> point = m_plane.under(context().view(), position);
        const double step = snaps() ? context().settings.gridStep : minThickness;
        return point ? m_plane.grid.point(m_plane.snap(*point, step)) : fallback;
    }

    void update() override {
        m_to = endAt(pointer().position, m_to);
        show(planeSpannedBy(towardsEye(), m_to - m_from, m_to));
    }

    DrawingPlane m_plane;
    Vec3 m_from;
    Vec3 m_to;
};

/// Where a click puts a point: on a corner of the target, on the grid in one of its faces, or else where anything else
/// would be placed.
ClipTarget::SurfacePoint clipPointAt(const ToolContext& context, const ClipTarget& target, const Pointer& pointer) {
    const View view = context.view();
    const Affine& grid = context.document.workPlane();
    const bool snaps = context.snaps(pointer);
    const auto onFace = target.cast(view.rayThrough(pointer.position), context.pane.filter(context.document));
    const Vec3 normal = onFace ? onFace->normal : grid.linear()[1];

    if (const std::optional<Vec3> corner = target.cornerNear(context, pointer.position); corner && snaps) {
        return {*corner, normal};
    }
    if (!onFace) {
        ToolSettings settings = context.settings;
        settings.snap = snaps;
        return {placeAt({context.document, settings, context.pane}, pointer.position), normal};
    }

    // The point snaps along two axes, and slides along the third to stay in the face.
    const double step = snaps ? context.settings.gridStep : minThickness;
    const Vec3 local = grid.inverse().point(onFace->point);
    const Vec3 onGrid = grid.point({snapped(local.x, step), snapped(local.y, step), snapped(local.z, step)});
    const Vec3 slide = grid.vector(nearestAxis(normal * grid.linear()));
    return {tidy(onGrid + slide * dot(onFace->point - onGrid, normal) / dot(slide, normal)), normal};
}

/// Clips by the plane through three clicked points. Two points cut straight into a flat pane, or into the first one's
/// face. The smaller side goes.
class ClipPointsDrag final : public ClipDrag {
public:
    ClipPointsDrag(const ToolContext& context, const Pointer& start, ClipTarget target)
        : ClipDrag(context, start, std::move(target)) {
        const ClipTarget::SurfacePoint first = clipPointAt(context, this->target(), start);
        const bool isFlat = context.pane.isAxisView(context.scene());
        m_points = {first.point};
        m_straightIn = isFlat ? context.view().forward() : first.normal;
        m_pointsNeeded = isFlat ? 2 : 3;
    }

    bool click(const Pointer& at) override {
        if (isComplete()) {
            return false;
        }

        move(at);
        if (m_next) {
            m_points.push_back(*m_next);
            move(at);
        } else {
            context().messages.refuse(QObject::tr("That point is in line with the others. Click somewhere else."));
        }
        return true;
    }

    bool confirm() override {
        // The pointer's place counts only once it has been clicked.
        show(planeThrough(m_points));
        return false;
    }

    bool key(const Key& key) override {
        if (key.code != Qt::Key_Backspace) {
            return ClipDrag::key(key);
        }
        if (key.pressed && m_points.size() > 1) {
            m_points.pop_back();
            move(pointer());
        }
        return true;
    }

    [[nodiscard]] bool allowsNavigation() const override { return true; }

    void draw(Overlay& overlay) const override {
        ClipDrag::draw(overlay);
        const std::vector<Vec3> points = pointsWithNext();
        for (std::size_t i = 0; i < points.size(); ++i) {
            overlay.line(points[i], points[(i + 1) % points.size()], colors::cut, 2.5);
        }
        for (std::size_t i = 0; i < points.size(); ++i) {
            drawClipPoint(overlay, points[i], i < m_points.size() ? colors::plain : colors::lit);
        }
    }

    [[nodiscard]] QString hint() const override {
        if (isComplete()) {
            return hintWithSides(QObject::tr("Enter or click: clip"));
        }
        return hintWithSides(QObject::tr("Click point %1 of %2").arg(m_points.size() + 1).arg(m_pointsNeeded));
    }

private:
    [[nodiscard]] bool isComplete() const { return m_points.size() == m_pointsNeeded; }

    [[nodiscard]] std::vector<Vec3> pointsWithNext() const {
        std::vector<Vec3> points = m_points;
        if (m_next) {
            points.push_back(*m_next);
        }
        return points;
    }

    [[nodiscard]] double volumeBeyond(const Vec3& outward, const Vec3& through) const {
        double volume = 0;
        for (const Polyhedron& part : target().partBeyond(outward, through)) {
            volume += volumeOf(part);
        }
        return volume;
    }

    [[nodiscard]] std::optional<ClipPlane> planeThrough(std::span<const Vec3> points) const {
        if (points.size() < 2) {
            return std::nullopt;
        }

        const Vec3 other = points.size() > 2 ? points[2] - points[0] : m_straightIn;
        std::optional<ClipPlane> plane = planeSpannedBy(points[1] - points[0], other, points[0]);
        if (plane && volumeBeyond(plane->outward, plane->through) > volumeBeyond(-plane->outward, plane->through)) {
            plane->outward = -plane->outward;
        }
        return plane;
    }

    /// Whether a point is apart from those so far, and as a third one, off their line.
    [[nodiscard]] bool canFollow(const Vec3& point) const {
        const Vec3 offset = point - m_points.front();
        if (m_points.size() > 1) {
            return planeSpannedBy(m_points[1] - m_points[0], offset, point).has_value();
        }
        return length(m_pointsNeeded == 2 ? cross(offset, m_straightIn) : offset) > minThickness;
    }

    void update() override {
        m_next.reset();
        if (!isComplete()) {
            if (const Vec3 point = clipPointAt(context(), target(), pointer()).point; canFollow(point)) {
                m_next = point;
            }
        }
        show(planeThrough(pointsWithNext()));
    }

    std::vector<Vec3> m_points;
    /// The point that a click would add.
    std::optional<Vec3> m_next;
    Vec3 m_straightIn{0};
    std::size_t m_pointsNeeded = 3;
};

/// Whether a click is on the selection, at one of its corners or in empty space. On anything else it selects.
bool placesClipPoint(const ToolContext& context, const ClipTarget& target, const Pointer& pointer) {
    if (pointer.shift() || pointer.control()) {
        return false;
    }

    const std::vector<const Spatial*> under = selectableAt(context, pointer.position);
    const auto isSelectedPart = [&](const Spatial* spatial) {
        const bool isReachable = context.view().frustum.orthographic || spatial->isWithin(*under.front());
        return isReachable && isInSelection(context.document, *spatial);
    };
    return under.empty() || std::ranges::any_of(under, isSelectedPart) || target.cornerNear(context, pointer.position);
}

class ClipTool final : public Tool {
public:
    ClipTool() : Tool({"tool.clip", QObject::tr("&Clip Tool"), "K", "clip", ToolGroup::Blockout, 60}) {}

    [[nodiscard]] QString hint(const ToolContext& context) const override {
        if (context.document.selection().isEmpty()) {
            return QObject::tr("Left: select what to clip");
        }
        return QObject::tr("Left: drag a line across the selection, or click points on it");
    }

    std::unique_ptr<Drag> drag(const ToolContext& context, const Pointer& start) override {
        Result<ClipTarget> target = ClipTarget::of(context.document);
        if (!target) {
            context.messages.refuse(target.error());
            return nullptr;
        }
        return std::make_unique<ClipLineDrag>(context, start, std::move(*target));
    }

    std::unique_ptr<Drag> click(const ToolContext& context, const Click& click) override {
        if (Result<ClipTarget> target = ClipTarget::of(context.document);
            target && placesClipPoint(context, *target, click)) {
            return std::make_unique<ClipPointsDrag>(context, click, std::move(*target));
        }

        Tool::click(context, click);
        if (const Result<ClipTarget> chosen = ClipTarget::of(context.document);
            !chosen && !context.document.selection().isEmpty()) {
            context.messages.refuse(chosen.error());
        }
        return nullptr;
    }

    void drawHandles(Overlay& overlay, const ToolContext& context, const std::optional<Pointer>& hover) const override {
        if (!hover) {
            return;
        }
        if (const Result<ClipTarget> target = ClipTarget::of(context.document);
            target && placesClipPoint(context, *target, *hover)) {
            drawClipPoint(overlay, clipPointAt(context, *target, *hover).point, colors::lit);
        }
    }
};

[[maybe_unused]] const bool clipToolRegistered = registerTool<ClipTool>();

} // namespace

} // namespace diorama
