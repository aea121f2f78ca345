#include "editor/tools/edit_drag.h"

#include "editor/operations/placement.h"

namespace diorama {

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
    return snapped(value, m_context.settings.snap != m_pointer.control() ? m_context.settings.gridStep : 1e-3);
}

bool EditDrag::attempt(const RepeatableOperation& recipe) {
    m_gesture.reset();
    if (!recipe) {
        return true;
    }
    Result<Operation> operation = recipe(m_context.document);
    if (!operation) {
        m_refusal = toQString(operation.error().message);
        return false;
    }
    return m_gesture.emplace(m_context.document, operation->text)
        .update(std::move(operation->command), operation->select);
}

void EditDrag::show(const Value& signature, const QString& readout, const RepeatableOperation& recipe) {
    if (std::exchange(m_signature, signature) == signature) {
        return;
    }
    m_refusal.clear();
    if (attempt(recipe)) {
        m_lastGood = recipe;
        m_readout = readout;
    } else {
        attempt(m_lastGood);
    }
}

void EditDrag::finish() {
    if (m_gesture) {
        m_gesture->commit();
    }
    if (!m_refusal.isEmpty()) {
        emit m_context.document.refused(m_refusal.front().toUpper() + m_refusal.mid(1));
    }
}

void EditDrag::draw(Overlay& overlay) const {
    if (const QString& text = m_refusal.isEmpty() ? m_readout : m_refusal; !text.isEmpty()) {
        overlay.label({m_pointer.position + Vec2(18) * overlay.pixelScale(),
                       text.toStdString(),
                       m_refusal.isEmpty() ? colors::plain : colors::cut,
                       {0, 0},
                       true});
    }
}

} // namespace diorama
