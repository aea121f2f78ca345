#include "editor/tools/transform_drag.h"

#include "editor/document/number_text.h"
#include "editor/operations/animation_edits.h"
#include "editor/operations/arrangement.h"
#include "editor/operations/copying.h"
#include "editor/tools/picking.h"
#include "engine/math/rotation.h"

namespace diorama {

namespace {

QString stepName(Tool tool, bool copy) {
    const QString name = std::array{QObject::tr("Move"), QObject::tr("Rotate"),
                                    QObject::tr("Scale")}[static_cast<int>(tool) - static_cast<int>(Tool::Move)];
    return copy ? QObject::tr("Copy and %1").arg(name) : name;
}

/// Whether a handle acts along an axis of the gizmo.
bool actsAlong(const Handle& handle, int axis) {
    return handle.kind == HandleKind::Screen || (handle.kind == HandleKind::Axis) == (handle.axis == axis);
}

} // namespace

std::unique_ptr<TransformDrag> TransformDrag::begin(const ToolContext& context, const Start& start) {
    context.document.cancelGesture();
    ToolSettings settings = context.settings;
    settings.tool = start.tool;
    const std::optional<Affine> frame = gizmoFrame(context.document, settings);
    if (!frame) {
        return nullptr;
    }
    // An object that is dragged directly slides along the world's axes, however it is turned.
    return std::unique_ptr<TransformDrag>(
        new TransformDrag(context, start, start.grabbed ? Affine::translating(frame->translation()) : *frame));
}

TransformDrag::TransformDrag(const ToolContext& context, const Start& start, const Affine& frame)
    : m_context(context), m_start(start), m_frame(frame),
      m_geometry(context.pane.viewAt(context.scene(), start.position).value_or(context.view()), context.pane.pixelScale,
                 frame, start.position),
      m_gesture(context.document, stepName(start.tool, start.copy)), m_handle(start.handle), m_pointer{start.position} {
    if (start.copy) {
        if (Result<Operation> copies = duplicateSelection(context.document)) {
            m_gesture.update(std::move(copies->command), copies->select);
        }
    }
    const std::vector<const Spatial*> movable = movableSelection(context.document);
    std::ranges::transform(movable, std::back_inserter(m_placements),
                           [](const Spatial* spatial) { return Placement::of(*spatial); });
    m_extent = extentOf(movable);
    if (start.grabbed) {
        m_geometry.grab(start.grabbed->point);
    }
}

void TransformDrag::move(const Pointer& pointer) {
    m_pointer = pointer;
    m_geometry.track(pointer.position);
    update();
}

bool TransformDrag::key(const Key& key) {
    if (key.code != Qt::Key_Control && (!key.pressed || key.modifiers.testFlag(Qt::ControlModifier))) {
        return false;
    }
    if (key.code == Qt::Key_Control) {
        m_pointer.modifiers.setFlag(Qt::ControlModifier, key.pressed);
    } else if (key.code >= Qt::Key_X && key.code <= Qt::Key_Z) {
        // Shift may still be down from starting a copy.
        const bool plane = key.modifiers.testFlag(Qt::ShiftModifier) && m_start.tool != Tool::Rotate && !m_start.copy;
        const Handle chosen{plane ? HandleKind::Plane : HandleKind::Axis, key.code - Qt::Key_X};
        m_handle = m_handle == chosen ? m_start.handle : chosen;
    } else if (key.code == Qt::Key_Backspace) {
        m_typed.chop(1);
    } else if (key.text.size() == 1 && QStringView(u"0123456789.,+-*/()").contains(key.text.front())) {
        m_typed += key.text;
    } else {
        return false;
    }
    update();
    return true;
}

void TransformDrag::update() {
    if (!isAlive()) {
        return;
    }
    constexpr std::array solvers{&TransformDrag::translation, &TransformDrag::rotation, &TransformDrag::scaling};
    m_motion = std::invoke(solvers[static_cast<int>(m_start.tool) - static_cast<int>(Tool::Move)], this);
    Command command;
    bool sheared = false;
    for (const Placement& placement : m_placements) {
        const Decomposition local = placement.moved(m_motion);
        setTransform(command, *m_context.scene().find<Spatial>(placement.id), local.transform);
        sheared = sheared || local.sheared;
    }
    m_gesture.update(withAutomaticKeys(m_context.document, std::move(command)));
    if (!m_typed.isEmpty()) {
        m_readout = QString("[ %1 ]   %2").arg(m_typed, m_readout);
    }
    if (sheared) {
        m_readout += QObject::tr("   (nearest shape without shear)");
    }
}

std::optional<Vec3> TransformDrag::offsetToTarget() {
    const std::optional<Hit> hit = hitBehindSelection(m_context, m_pointer.position);
    if (!hit) {
        return std::nullopt;
    }
    if (m_context.settings.snapTarget == SnapTarget::Surface) {
        m_snapPoint = hit->point;
        return hit->point + hit->normal * dot(abs(hit->normal), m_extent.size()) / 2.0 - m_extent.centre();
    }
    m_snapPoint = hit->nearestVertex;
    const auto corners = m_extent.corners();
    const Vec3 source = m_start.grabbed ? m_start.grabbed->nearestVertex
                                        : *std::ranges::min_element(corners, {}, [&](const Vec3& corner) {
                                              return distance(corner, hit->nearestVertex);
                                          });
    return hit->nearestVertex - source;
}

Vec3 TransformDrag::snappedToGrid(const Vec3& offset) const {
    // Along the world's axes the active object's origin lands on the grid. Along others, the distance is whole steps.
    const Mat3& axes = m_frame.linear();
    const Vec3 origin = m_placements.back().parentWorld.point(m_placements.back().local.translation);
    Vec3 result(0);
    for (int axis = 0; axis < 3; ++axis) {
        const double from = maxComponent(abs(axes[axis])) == 1 ? dot(origin, axes[axis]) : 0;
        const double moved = dot(offset, axes[axis]);
        if (actsAlong(m_handle, axis) && std::abs(moved) > 1e-9) {
            result += axes[axis] * (snapped(from + moved, m_context.settings.gridStep) - from);
        }
    }
    return result;
}

Motion TransformDrag::translation() {
    m_snapPoint.reset();
    m_offset = m_geometry.offset(m_handle, m_pointer.position).value_or(m_offset);
    Vec3 offset = m_offset;
    if (const std::optional<double> typed = evaluateNumber(m_typed)) {
        // With no single axis chosen, it goes along the one that the pointer has gone farthest along.
        const int axis = m_handle.kind == HandleKind::Axis
                             ? m_handle.axis
                             : dominantAxis(m_geometry.constrained(m_handle, m_offset + Vec3(1e-9)) * m_frame.linear());
        offset = m_frame.linear()[axis] * *typed;
    } else if (isSnapping() && m_context.settings.snapTarget == SnapTarget::Grid) {
        offset = snappedToGrid(m_offset);
    } else if (const std::optional<Vec3> toTarget = isSnapping() ? offsetToTarget() : std::nullopt) {
        // Sliding on the ground is only a default, which a surface to land on overrules.
        const bool free = m_start.grabbed && m_handle == m_start.handle && !m_context.view().frustum.orthographic;
        offset = free ? *toTarget : m_geometry.constrained(m_handle, *toTarget);
    }
    const Vec3 local = offset * m_frame.linear();
    QStringList parts;
    for (int axis = 0; axis < 3; ++axis) {
        if (actsAlong(m_handle, axis) || std::abs(local[axis]) > 1e-9) {
            parts << QString("%1 %2").arg(QChar(axisNames[axis]), formatNumber(local[axis]));
        }
    }
    m_readout = parts.join("   ") + " m";
    if (m_context.settings.localSpace && m_context.settings.pivot == PivotMode::OwnOrigins && !m_start.grabbed) {
        return [local](const Affine& world) { return Affine::translating(world.rigid().vector(local)); };
    }
    return rigidMotion(Affine::translating(offset));
}

Motion TransformDrag::rotation() {
    const double swept = m_geometry.degrees(m_handle, m_pointer.position);
    const double degrees =
        evaluateNumber(m_typed).value_or(isSnapping() ? snapped(swept, m_context.settings.angleStep) : swept);
    m_readout = formatNumber(degrees, 1) + "°";
    if (m_handle.kind == HandleKind::Axis) {
        m_readout.prepend(QString("%1 ").arg(QChar(axisNames[m_handle.axis])));
    }
    return aboutPivot(
        rotationMatrix(rotationAbout(tidy(m_geometry.rotationAxis(m_handle) * m_frame.linear()), degrees)));
}

Motion TransformDrag::scaling() {
    const double dragged = m_geometry.factor(m_handle, m_pointer.position);
    const double step = isSnapping() ? m_context.settings.scaleStep : 1e-3;
    double factor = evaluateNumber(m_typed).value_or(tidy(1 + snapped(dragged - 1, step)));
    // At zero an object loses its axes, and no later drag could bring it back.
    factor = factor == 0 ? std::copysign(step, dragged) : factor;
    Mat3 linear(1);
    m_readout.clear();
    for (int axis = 0; axis < 3; ++axis) {
        linear[axis][axis] = actsAlong(m_handle, axis) ? factor : 1;
        m_readout += actsAlong(m_handle, axis) ? QString(QChar(axisNames[axis])) : QString();
    }
    m_readout += " × " + formatNumber(factor);
    return aboutPivot(linear);
}

Motion TransformDrag::aboutPivot(const Mat3& linear) const {
    const bool ownOrigins = m_context.settings.pivot == PivotMode::OwnOrigins;
    const bool ownAxes = ownOrigins && m_context.settings.localSpace;
    return [linear, ownOrigins, ownAxes, frame = m_frame](const Affine& world) {
        const Mat3 axes = ownAxes ? world.rigid().linear() : frame.linear();
        return linear == Mat3(1) ? Affine()
                                 : Affine::about(ownOrigins ? world.translation() : frame.translation(),
                                                 axes * linear * transpose(axes));
    };
}

void TransformDrag::finish() {
    if (!m_gesture.commit() || !m_motion) {
        return;
    }
    // A copy repeats about the same pivot, which makes a ring. Anything else follows the selection to its own.
    m_context.document.setRepeatable([start = m_start, motion = m_motion, pivot = m_frame.translation(),
                                      settings = m_context.settings](const Document& document) {
        if (start.copy) {
            return duplicateSelection(document, std::array{motion});
        }
        const Vec3 shift = settings.pivot == PivotMode::OwnOrigins
                               ? Vec3(0)
                               : gizmoFrame(document, settings).value_or(Affine()).translation() - pivot;
        return moveSelection(document, stepName(start.tool, false), [&](const Affine& world) {
            return Affine::translating(shift) * motion(world) * Affine::translating(-shift);
        });
    });
}

void TransformDrag::draw(Overlay& overlay) const {
    const Vec3& pivot = m_frame.translation();
    const double far = 1e4 * std::abs(overlay.view().pixelSizeAt(pivot));
    for (int axis = 0; m_handle.kind != HandleKind::Screen && axis < 3; ++axis) {
        if (actsAlong(m_handle, axis)) {
            overlay.line(pivot - far * m_frame.linear()[axis], pivot + far * m_frame.linear()[axis],
                         withAlpha(colors::axes[axis], 0.8), 1.25);
        }
    }
    if (m_start.tool != Tool::Move) {
        overlay.screenLine(m_geometry.pivotPixel(), m_start.position, withAlpha(colors::plain, 0.4));
        overlay.screenLine(m_geometry.pivotPixel(), m_pointer.position, colors::plain, 1.25);
        overlay.screenDisc(m_geometry.pivotPixel(), 3, colors::plain);
    }
    if (m_snapPoint) {
        overlay.screenDisc(overlay.view().project(*m_snapPoint), 4.5, colors::lit);
    }
    if (!m_readout.isEmpty()) {
        overlay.label({m_pointer.position + Vec2(18) * overlay.pixelScale(),
                       m_readout.toStdString(),
                       colors::plain,
                       {0, 0},
                       true});
    }
}

QString TransformDrag::hint() const {
    return QObject::tr("X Y Z: along an axis   ·   Type an amount   ·   Ctrl: %1   ·   Enter: finish   ·   Esc or "
                       "right button: cancel")
        .arg(m_context.settings.snap ? QObject::tr("no snapping") : QObject::tr("snap"));
}

void nudgeSelection(const ToolContext& context, const glm::ivec3& direction) {
    // Each direction takes an axis that the ones before it left, so that no two keys ever do the same.
    const View view = context.view();
    const Vec3 right = nearestAxis(view.right());
    const Vec3 up = nearestAxis(view.up() - right * dot(view.up(), right));
    const Vec3 offset = Mat3(right, up, cross(up, right)) * Vec3(direction) * context.settings.gridStep;
    context.document.perform([offset](const Document& document) {
        return moveSelection(document, QObject::tr("Nudge"), rigidMotion(Affine::translating(offset)));
    });
}

} // namespace diorama
