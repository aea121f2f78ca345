#include "editor/tools/transform/transform_drag.h"

#include "editor/document/number_text.h"
#include "editor/operations/animation_edits.h"
#include "editor/operations/copying.h"
#include "editor/operations/elements/element_transforms.h"
#include "editor/viewport/picking.h"
#include "engine/math/rotation.h"
#include "engine/reflect/codec.h"

namespace diorama {

namespace {

/// A smaller offset is only rounding error.
constexpr double minOffset = 1e-9;

QString transformName(TransformKind kind) {
    switch (kind) {
    case TransformKind::Move:
        return QObject::tr("Move");
    case TransformKind::Rotate:
        return QObject::tr("Rotate");
    default:
        return QObject::tr("Scale");
    }
}

} // namespace

std::unique_ptr<Drag> TransformDrag::create(const ToolContext& context, const Start& start) {
    context.document.cancelGesture();
    std::optional<Affine> frame = gizmoFrame(context.document, context.settings, start.kind);
    if (!frame) {
        return nullptr;
    }

    // An object that is dragged directly slides along the work plane's axes, however it is turned.
    if (start.grabbed) {
        frame = Affine(context.document.workPlane().linear(), frame->translation());
    }
    return std::make_unique<TransformDrag>(context, start, *frame);
}

DragFactory transformWithPointer(TransformKind kind, bool copy) {
    return [kind, copy](const ToolContext& context, const Pointer& start) {
        return TransformDrag::create(context, {kind, {}, start.position, copy});
    };
}

TransformDrag::TransformDrag(const ToolContext& context, const Start& start, const Affine& frame)
    : EditDrag(context, {start.position}), m_start(start), m_frame(frame),
      m_geometry(context.pane.viewAt(context.scene(), start.position).value_or(context.view()), context.pane.pixelScale,
                 frame, start.position),
      m_movesElements(!start.copy && !context.document.selection().elements().empty()), m_handle(start.handle) {
    if (m_movesElements) {
        beginWithElements();
    } else {
        beginWithObjects();
    }

    if (start.grabbed) {
        m_geometry.grab(start.grabbed->point);
    }
}

void TransformDrag::beginWithObjects() {
    Document& document = context().document;
    if (m_start.copy) {
        Gesture& gesture = begin(QObject::tr("Copy and %1").arg(transformName(m_start.kind)));
        Result<Operation> copies = duplicateSelection(document);
        if (const Result<> copied = copies ? gesture.attempt(std::move(*copies)) : failure(copies); !copied) {
            abandon(copied.error());
        }
    } else {
        begin(transformName(m_start.kind));
    }

    const std::vector<const Spatial*> movable = movableSelection(document);
    for (const Spatial* spatial : movable) {
        m_placements.push_back(Placement::of(*spatial));
        m_anchor = spatial->world().translation();
    }
    m_extent = extentOf(movable);

    // Corridors and doors stay with the original of a copy.
    if (!m_start.copy) {
        m_followers.emplace(document.scene(), movable);
    }
}

void TransformDrag::beginWithElements() {
    std::vector<Vec3> corners;
    for (const PlacedElement& element : placeElements(context().scene(), context().document.selection().elements())) {
        for (const Vec3& corner : element.worldCorners()) {
            corners.push_back(corner);
            m_extent.grow(corner);
        }
    }

    m_anchor = corners.back();
    if (std::optional<Hit>& grabbed = m_start.grabbed) {
        m_anchor =
            std::ranges::min(corners, {}, [&](const Vec3& each) { return distance(each, grabbed->nearestVertex); });
        grabbed->nearestVertex = m_anchor;
    }
}

bool TransformDrag::key(const Key& key) {
    if (key.code == Qt::Key_Control) {
        return EditDrag::key(key);
    }

    // An element that is dragged directly goes up and down while Shift is held.
    const bool shiftLifts = m_movesElements && m_start.grabbed;
    if (key.code == Qt::Key_Shift && shiftLifts) {
        m_handle = key.pressed ? Handle{HandleKind::Axis, 1} : m_start.handle;
        move(pointer());
        return true;
    }
    if (!key.pressed || key.modifiers.testFlag(Qt::ControlModifier)) {
        return false;
    }

    if (key.code >= Qt::Key_X && key.code <= Qt::Key_Z) {
        // Shift picks the plane across the axis, but it may also still be down from starting a copy.
        const bool picksPlane = key.modifiers.testFlag(Qt::ShiftModifier) && m_start.kind != TransformKind::Rotate &&
                                !m_start.copy && !shiftLifts;
        const Handle chosen{picksPlane ? HandleKind::Plane : HandleKind::Axis, key.code - Qt::Key_X};
        m_handle = m_handle == chosen ? m_start.handle : chosen;
    } else if (!m_typed.key(key)) {
        return false;
    }
    move(pointer());
    return true;
}

void TransformDrag::update() {
    m_geometry.track(pointer().position);

    Step step;
    if (m_start.kind == TransformKind::Move) {
        step = translation();
    } else if (m_start.kind == TransformKind::Rotate) {
        step = rotation();
    } else {
        step = scaling();
    }
    m_motion = step.motion;

    if (m_movesElements) {
        showElementsMoved();
    } else if (showObjectsMoved()) {
        step.readout += QObject::tr("   (nearest shape without shear)");
    }
    setReadout(m_typed.before(step.readout));
}

bool TransformDrag::showObjectsMoved() {
    Command command;
    bool isSheared = false;
    for (const Placement& placement : m_placements) {
        const Decomposition local = placement.moved(m_motion);
        setTransform(command, *context().scene().find<Spatial>(placement.id), local.transform);
        isSheared = isSheared || local.sheared;
    }

    command = withAutomaticKeys(context().document, std::move(command));
    if (m_followers) {
        m_followers->follow(command, context().scene(), m_motion);
    }
    extend(Operation{.command = std::move(command)});
    return isSheared;
}

void TransformDrag::showElementsMoved() {
    const Affine map = m_motion(m_frame);
    RepeatableOperation edit;
    if (map != Affine()) {
        edit = [text = transformName(m_start.kind), motion = m_motion](const Document& document) {
            return transformSelection(document, text, motion);
        };
    }

    const Mat3& linear = map.linear();
    replace(List{toValue(linear[0]), toValue(linear[1]), toValue(linear[2]), toValue(map.translation())}, {}, edit);
}

std::optional<Vec3> TransformDrag::offsetToTarget() {
    const std::optional<Hit> hit = hitBehindSelection(context(), pointer().position);
    if (!hit) {
        return std::nullopt;
    }

    // The selection's box comes to rest on the surface.
    if (context().settings.snapTarget == SnapTarget::Surface) {
        m_snapPoint = hit->point;
        return hit->point + hit->normal * dot(abs(hit->normal), m_extent.size()) / 2.0 - m_extent.centre();
    }

    // The vertex that was grabbed goes to the target, or else the corner of the box that is nearest to it.
    const Vec3& target = hit->nearestVertex;
    m_snapPoint = target;
    if (m_start.grabbed) {
        return target - m_start.grabbed->nearestVertex;
    }
    return target -
           std::ranges::min(m_extent.corners(), {}, [&](const Vec3& corner) { return distance(corner, target); });
}

// Along the work plane's axes the anchor lands on the grid. Along others, the distance is whole steps.
Vec3 TransformDrag::snappedToGrid(const Vec3& offset) const {
    Vec3 result(0);
    for (int axis = 0; axis < 3; ++axis) {
        const Vec3 direction = m_frame.linear()[axis];
        const double from = gridCoordinateOf(context().document.workPlane(), m_anchor, direction);
        const double moved = dot(offset, direction);
        if (m_handle.actsAlong(axis) && std::abs(moved) > minOffset) {
            result += direction * (snapped(from + moved, context().settings.gridStep) - from);
        }
    }
    return result;
}

Vec3 TransformDrag::wantedOffset() {
    m_snapPoint.reset();
    m_offset = m_geometry.offset(m_handle, pointer().position).value_or(m_offset);

    if (const std::optional<double> typed = m_typed.value()) {
        // With no single axis chosen, it goes along the one that the pointer has gone farthest along.
        int axis = m_handle.axis;
        if (m_handle.kind != HandleKind::Axis) {
            axis = dominantAxis(m_geometry.constrained(m_handle, m_offset + Vec3(minOffset)) * m_frame.linear());
        }
        return m_frame.linear()[axis] * *typed;
    }

    if (!snaps()) {
        return m_offset;
    }
    if (context().settings.snapTarget == SnapTarget::Grid) {
        return snappedToGrid(m_offset);
    }

    const std::optional<Vec3> toTarget = offsetToTarget();
    if (!toTarget) {
        return m_offset;
    }
    // Sliding on the ground is only a default, which a surface to land on overrules.
    const bool isFree = m_start.grabbed && m_handle == m_start.handle && !context().view().frustum.orthographic;
    return isFree ? *toTarget : m_geometry.constrained(m_handle, *toTarget);
}

TransformDrag::Step TransformDrag::translation() {
    const Vec3 offset = wantedOffset();
    const Vec3 local = offset * m_frame.linear();

    QStringList parts;
    for (int axis = 0; axis < 3; ++axis) {
        if (m_handle.actsAlong(axis) || std::abs(local[axis]) > minOffset) {
            parts << QString("%1 %2").arg(QChar(axisNames[axis]), formatNumber(local[axis]));
        }
    }
    const QString readout = parts.join("   ") + " m";

    const ToolSettings& settings = context().settings;
    if (settings.localSpace && settings.pivot == PivotMode::OwnOrigins && !m_start.grabbed) {
        return {[local](const Affine& world) { return Affine::translating(world.rigid().vector(local)); }, readout};
    }
    return {rigidMotion(Affine::translating(offset)), readout};
}

TransformDrag::Step TransformDrag::rotation() const {
    const double swept = m_geometry.degrees(m_handle, pointer().position);
    const double degrees = m_typed.value().value_or(snaps() ? snapped(swept, context().settings.angleStep) : swept);

    QString readout = formatNumber(degrees, 1) + "°";
    if (m_handle.kind == HandleKind::Axis) {
        readout.prepend(QString("%1 ").arg(QChar(axisNames[m_handle.axis])));
    }

    const Vec3 axis = tidy(m_geometry.rotationAxis(m_handle) * m_frame.linear());
    return {aboutPivot(rotationMatrix(rotationAbout(axis, degrees))), readout};
}

TransformDrag::Step TransformDrag::scaling() const {
    const double dragged = m_geometry.factor(m_handle, pointer().position);
    const double step = snaps() ? context().settings.scaleStep : 1e-3;
    double factor = m_typed.value().value_or(tidy(1 + snapped(dragged - 1, step)));
    if (factor == 0) {
        // At zero an object loses its axes, and no later drag could bring it back.
        factor = std::copysign(step, dragged);
    }

    Mat3 linear(1);
    QString axes;
    for (int axis = 0; axis < 3; ++axis) {
        if (m_handle.actsAlong(axis)) {
            linear[axis][axis] = factor;
            axes += QChar(axisNames[axis]);
        }
    }
    return {aboutPivot(linear), axes + " × " + formatNumber(factor)};
}

Motion TransformDrag::aboutPivot(const Mat3& linear) const {
    const bool ownOrigins = context().settings.pivot == PivotMode::OwnOrigins;
    const bool ownAxes = ownOrigins && context().settings.localSpace;

    return [linear, ownOrigins, ownAxes, frame = m_frame](const Affine& world) {
        if (linear == Mat3(1)) {
            return Affine();
        }
        const Mat3 axes = ownAxes ? world.rigid().linear() : frame.linear();
        const Vec3& pivot = ownOrigins ? world.translation() : frame.translation();
        return Affine::about(pivot, axes * linear * transpose(axes));
    };
}

void TransformDrag::finish() {
    if (!commit() || !m_motion) {
        return;
    }

    context().document.setRepeatable([start = m_start, motion = m_motion, pivot = m_frame.translation(),
                                      settings = context().settings](const Document& document) {
        // A copy repeats about the same pivot, which makes a ring.
        if (start.copy) {
            return duplicateSelection(document, std::array{motion});
        }

        // Anything else follows the selection to its own pivot.
        Vec3 shift(0);
        if (settings.pivot != PivotMode::OwnOrigins) {
            shift = gizmoFrame(document, settings, start.kind).value_or(Affine()).translation() - pivot;
        }
        return transformSelection(document, transformName(start.kind), [&](const Affine& world) {
            return Affine::translating(shift) * motion(world) * Affine::translating(-shift);
        });
    });
}

void TransformDrag::draw(Overlay& overlay) const {
    const Vec3& pivot = m_frame.translation();
    if (m_handle.kind != HandleKind::Screen) {
        const double far = 1e4 * std::abs(overlay.view().pixelSizeAt(pivot));
        for (int axis = 0; axis < 3; ++axis) {
            if (m_handle.actsAlong(axis)) {
                const Vec3 along = far * m_frame.linear()[axis];
                overlay.line(pivot - along, pivot + along, withAlpha(colors::axes[axis], 0.8), 1.25);
            }
        }
    }

    // Turning and scaling show the lever that the pointer pulls.
    if (m_start.kind != TransformKind::Move) {
        overlay.screenLine(m_geometry.pivotPixel(), m_start.position, withAlpha(colors::plain, 0.4));
        overlay.screenLine(m_geometry.pivotPixel(), pointer().position, colors::plain, 1.25);
        overlay.screenDisc(m_geometry.pivotPixel(), 3, colors::plain);
    }

    if (m_snapPoint) {
        overlay.screenDisc(overlay.view().project(*m_snapPoint), 4.5, colors::lit);
    }
    EditDrag::draw(overlay);
}

QString TransformDrag::hint() const {
    return QObject::tr("X Y Z: along an axis   ·   Type an amount   ·   Ctrl: %1   ·   Enter: finish   ·   Esc or "
                       "right button: cancel")
        .arg(context().settings.snap ? QObject::tr("no snapping") : QObject::tr("snap"));
}

} // namespace diorama
