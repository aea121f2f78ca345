#include "editor/ui/fields/binding.h"

#include "editor/operations/animation_edits.h"

namespace diorama {

std::optional<double> Binding::number(const std::function<double(const Value&)>& part) const {
    std::optional<double> shared;
    bool agree = true;
    subject.read(level.scene(), property.key, [&](const Value& value) {
        if (!value.isNull()) {
            const double own = part(value);
            agree = shared.value_or(own) == own;
            shared = own;
        }
        return agree;
    });
    return agree ? shared : std::nullopt;
}

QString Binding::stepText() const {
    return QObject::tr("Set %1").arg(translated(property.label));
}

bool Binding::edit(const Change& change, bool merge) {
    m_gesture.reset();
    Gesture gesture(level.document(), stepText());
    const bool accepted =
        gesture.update(withAutomaticKeys(level.document(), subject.edit(level.scene(), property.key, change)));
    gesture.commit(merge);
    return accepted;
}

void Binding::drag(const Change& change) {
    if (!m_gesture) {
        m_gesture.emplace(level.document(), stepText());
    }
    m_gesture->update(withAutomaticKeys(level.document(), subject.edit(level.scene(), property.key, change)));
}

void Binding::endDrag(bool accepted) {
    if (m_gesture && accepted) {
        m_gesture->commit();
    }
    m_gesture.reset();
}

} // namespace diorama
