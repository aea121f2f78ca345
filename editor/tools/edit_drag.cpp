#include "editor/tools/edit_drag.h"

#include "editor/operations/placement.h"
#include "engine/geometry/solids/tolerances.h"

namespace diorama {

namespace {

/// From the pointer to its readout, in logical pixels.
constexpr double readoutOffset = 18;
constexpr double readoutLineHeight = 24;
/// It is pale enough to be read on a dark box.
constexpr Rgba refusalColor{1, 0.66, 0.6, 1};

} // namespace

void EditDrag::move(const Pointer& pointer) {
    m_pointer = pointer;
    if (isAlive()) {
        update();
    }
}

bool EditDrag::key(const Key& key) {
    if (key.code != Qt::Key_Shift && key.code != Qt::Key_Control) {
        return false;
    }

    m_pointer.modifiers.setFlag(key.code == Qt::Key_Shift ? Qt::ShiftModifier : Qt::ControlModifier, key.pressed);
    move(m_pointer);
    return true;
}

double EditDrag::onGrid(double value) const {
    return snapped(value, snaps() ? m_context.settings.gridStep : unsnappedStep);
}

bool EditDrag::extend(Result<Operation> operation) {
    const Result<> done = operation ? m_gesture->attempt(std::move(*operation)) : failure(operation);
    m_refusal = done ? QString() : toQString(done.error().message);
    return done.has_value();
}

bool EditDrag::restartWith(const RepeatableOperation& edit) {
    m_gesture.reset();
    m_refusal.clear();
    if (!edit) {
        return true;
    }

    Result<Operation> operation = edit(m_context.document);
    if (operation) {
        begin(operation->text);
    }
    return extend(std::move(operation));
}

void EditDrag::replace(const Value& signature, const QString& readout, const RepeatableOperation& edit) {
    if (std::exchange(m_signature, signature) == signature) {
        return;
    }

    if (restartWith(edit)) {
        m_lastGood = edit;
        m_readout = readout;
    } else {
        const QString reason = m_refusal;
        restartWith(m_lastGood);
        m_refusal = reason;
    }
}

void EditDrag::abandon(const Error& cause) {
    m_gesture->cancel();
    m_context.messages.refuse(cause);
}

bool EditDrag::commit() {
    const bool changed = m_gesture && m_gesture->commit();
    if (!m_refusal.isEmpty()) {
        m_context.messages.refuse(m_refusal.front().toUpper() + m_refusal.mid(1));
    }
    return changed;
}

void EditDrag::finish() {
    commit();
}

void EditDrag::draw(Overlay& overlay) const {
    // The reason for a refusal goes below the readout, which may hold what is being typed.
    Vec2 position = m_pointer.position + Vec2(readoutOffset) * overlay.pixelScale();
    const auto addLine = [&](const QString& text, const Rgba& color) {
        if (!text.isEmpty()) {
            overlay.label(
                {.position = position, .text = text.toStdString(), .color = color, .anchor = {0, 0}, .boxed = true});
            position.y += readoutLineHeight * overlay.pixelScale();
        }
    };
    addLine(m_readout, colors::plain);
    addLine(m_refusal, refusalColor);
}

} // namespace diorama
