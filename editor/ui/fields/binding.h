#pragma once

#include "editor/document/gesture.h"
#include "editor/operations/edit_target.h"
#include "editor/ui/state/open_level.h"

namespace diorama {

/// Ties a control to one property of everything that a panel edits. The slots of the control share it, so it lives as
/// long as the control does. A drag that has not ended by then is rolled back.
class Binding {
public:
    /// A change works out one object's new value from its old one.
    using Change = std::function<Value(const Value&)>;

    Binding(OpenLevel& owner, EditTarget edited, Property described)
        : level(owner), target(std::move(edited)), property(std::move(described)) {}

    /// The value is unset if the objects differ.
    [[nodiscard]] std::optional<Value> value() const { return target.common(level.scene(), property.key); }
    /// Gives the number that `part` reads from each value. Null values are skipped. It is unset if the others differ.
    [[nodiscard]] std::optional<double> number(const std::function<double(const Value&)>& part) const;

    /// Applies a change as one undo step. With `merge`, it joins the step before if that changed the same thing. It
    /// returns false if the level refuses the change.
    bool edit(const Change& change, bool merge = false);
    void set(const Value& value) {
        edit([&](const Value&) { return value; });
    }

    /// Applies a change at once. All the changes up to endDrag() become one undo step.
    void drag(const Change& change);
    void endDrag(bool accepted);

    OpenLevel& level;
    const EditTarget target;
    const Property property;

private:
    [[nodiscard]] QString stepText() const;
    [[nodiscard]] Result<Command> commandFor(const Change& change) const;

    std::optional<Gesture> m_gesture;
};

using BindingPtr = std::shared_ptr<Binding>;

} // namespace diorama
