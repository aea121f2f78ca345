#include "editor/ui/fields/binding.h"

#include "editor/operations/animation_edits.h"
#include "editor/operations/rooms/followers.h"

namespace diorama {

std::optional<double> Binding::number(const std::function<double(const Value&)>& part) const {
    std::optional<double> shared;
    bool agree = true;
    target.read(level.scene(), property.key, [&](const Value& value) {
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

Result<Command> Binding::commandFor(const Change& change) const {
    Result<Command> command = withFollowers(level.scene(), target.edit(level.scene(), property.key, change));
    DIORAMA_TRY(command);
    return withAutomaticKeys(level.document(), std::move(*command));
}

bool Binding::edit(const Change& change, bool merge) {
    // A drag that is still going on is rolled back first.
    m_gesture.reset();

    Gesture gesture(level.document(), stepText());
    const bool accepted = gesture.update(commandFor(change));
    gesture.commit(merge);
    return accepted;
}

void Binding::drag(const Change& change) {
    if (!m_gesture) {
        m_gesture.emplace(level.document(), stepText());
    }
    m_gesture->update(commandFor(change));
}

void Binding::endDrag(bool accepted) {
    if (m_gesture && accepted) {
        m_gesture->commit();
    }
    m_gesture.reset();
}

} // namespace diorama
