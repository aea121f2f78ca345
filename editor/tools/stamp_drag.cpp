#include "editor/tools/stamp_drag.h"

#include "editor/operations/placement.h"
#include "editor/operations/prefab_edits.h"
#include "editor/tools/picking.h"
#include "engine/format/open_file.h"
#include "engine/math/rotation.h"

namespace diorama {

double liftOf(const PrefabFile& piece) {
    const Box box = piece.scene.root().worldBound().box();
    return !box.isEmpty() && std::abs(box.centre().y) < box.size().y / 10 ? snapped(-box.min.y, 1e-3) : 0;
}

StampDrag::StampDrag(const ToolContext& context, PrefabHandle piece, const Pointer& start, bool selects)
    : m_context(context), m_piece(std::move(piece)), m_selects(selects),
      m_gesture(context.document, QObject::tr("Place %1").arg(toQString(pieceName(m_piece->file)))) {
    Result<Operation> placed = placePrefab(context.document, *m_piece, {}, m_id);
    if (!placed) {
        emit context.document.refused(toQString(placed.error().message));
    }
    if (placed && m_gesture.update(std::move(placed->command))) {
        move(start);
    } else {
        m_gesture.cancel();
    }
}

void StampDrag::move(const Pointer& pointer) {
    m_pointer = pointer;
    const auto* placed = isAlive() ? m_context.scene().find<Spatial>(m_id) : nullptr;
    if (!placed) {
        return;
    }
    ToolSettings settings = m_context.settings;
    settings.snap = settings.snap != pointer.control();
    const Vec3 place = placeAt({m_context.document, settings, m_context.pane}, pointer.position, placed);
    const Transform world{place + Vec3(0, liftOf(*m_piece), 0), rotationAbout({0, 1, 0}, settings.stampTurn)};
    Transform local = decompose(placed->parent()->world().inverse() * world.affine(), world).transform;
    local.translation = tidy(local.translation);
    Command command;
    setTransform(command, *placed, local);
    m_gesture.update(std::move(command));
}

bool StampDrag::key(const Key& key) {
    if (key.code != Qt::Key_R || !key.pressed) {
        return false;
    }
    double& turn = m_context.settings.stampTurn;
    turn = std::fmod(turn + (key.modifiers.testFlag(Qt::ShiftModifier) ? m_context.settings.angleStep : 90), 360);
    move(m_pointer);
    return true;
}

void StampDrag::finish() {
    if (m_selects) {
        m_gesture.update({}, std::vector{m_id});
    }
    m_gesture.commit();
}

QString StampDrag::hint() const {
    return QObject::tr(
        "Click: place   ·   R: quarter turn   ·   Shift+R: small turn   ·   Ctrl: switch snapping   ·   Esc: stop");
}

} // namespace diorama
