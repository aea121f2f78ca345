#pragma once

#include "editor/document/gesture.h"
#include "editor/operations/edit_target.h"
#include "editor/ui/state/open_level.h"

namespace diorama {

/// Ties a control to one property of everything that a panel edits.
class Binding {
public:
    using Change = std::function<Value(const Value&)>;

    Binding(OpenLevel& owner, EditTarget edited, Property described)
        : level(owner), subject(std::move(edited)), property(std::move(described)) {}

    /// Nothing if the objects differ.
    [[nodiscard]] std::optional<Value> value() const { return subject.common(level.scene(), property.key); }
    /// What `part` makes of the values that are not null, if they all agree.
    [[nodiscard]] std::optional<double> number(const std::function<double(const Value&)>& part) const;

    /// One undo step. With `merge`, it joins the step before if that changed the same thing. It returns false if
    /// the level refuses the change.
    bool edit(const Change& change, bool merge = false);
    void set(const Value& value) {
        edit([&](const Value&) { return value; });
    }

    /// Shows at once, and becomes one undo step at endDrag().
    void drag(const Change& change);
    void endDrag(bool accepted);

    OpenLevel& level;
    const EditTarget subject;
    const Property property;

private:
    [[nodiscard]] QString stepText() const;

    std::optional<Gesture> m_gesture;
};

using BindingPtr = std::shared_ptr<Binding>;

} // namespace diorama
